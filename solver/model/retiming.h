#pragma once

// Changing what a time step is, with the rates and times that depend on it.
//
// Every change starts from the arcs' true values (true_values.h) and rounds them by Network::rounding, so a series of
// changes gives what the last one alone would. A function that returns strings returns sentences for the user on what
// it rescaled and rounded. All throw InputError for a result past a limit, and may then leave the network half changed.
// A number of steps that is not positive throws std::invalid_argument.

#include "solver/model/network.h"

namespace flowfront {

/// Sets or removes the horizon, and spreads fractional rates up to it. Where a static network says what span its
/// capacities are for, they become capacities for one step, and its travel time becomes elapsed time. A static network
/// has no elapsed time.
std::vector<std::string> setHorizon(Network& network, std::optional<Time> horizon);

/// Makes one step as long as `ratio` of the present ones. Where values change within a new step, they are combined
/// conservatively: the step is closed if any part of it is, and has the longest transit, the highest cost and the mean
/// rate of its parts. The horizon is rounded up. Network::step is left for the caller to set.
std::vector<std::string> rescaleSteps(Network& network, const Fraction& ratio);

/// Rescales a network from its present time step to `step`, and sets Network::step. Throws InputError if the change is
/// between months or years and a shorter unit, which have no fixed ratio.
std::vector<std::string> changeStep(Network& network, const TimeStep& step);

/// Converts capacities and lower bounds that are given for `steps` steps into those for one step. The bounds of waiting
/// loops are stocks, and stay as they are.
std::vector<std::string> spreadCapacities(Network& network, const Fraction& steps);

/// Rounds all true values again, by these rules. TimeRounding::Routes depends on where the demands are, so this is
/// also what to call after they have moved.
void setRounding(Network& network, const StepRounding& rounding);

/// Describes what rounding does to whole routes: how long the quickest ones take with the transit times, and how long
/// they truly take. Empty if no travel time is rounded.
std::optional<std::string> describeRouteRounding(const Network& network);

/// An arc's travel time before rounding. This is Arc::transit itself if nothing was rounded, or if the transit was
/// edited since.
TrueProfile<Fraction> trueTransitOf(const Arc& arc);
/// An arc's rate before rounding, with any closures that were added to its capacity since. This is Arc::capacity itself
/// if nothing was rounded, or if the capacity was edited in any other way.
TrueCapacity trueCapacityOf(const Network& network, const Arc& arc);
/// Sets an arc's true rate, and derives its capacity from that by the network's rounding rule and horizon.
void setTrueCapacity(const Network& network, Arc& arc, const TrueCapacity& rate);

} // namespace flowfront
