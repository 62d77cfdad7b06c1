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

/// Makes one step as long as `ratio` of the present ones. Where values change within a new step, the plan is promised
/// no more than the roads can do: the step is closed if any part of it is, and has the longest transit, the highest
/// cost and the mean rate of its parts. The horizon is rounded up. Network::step is left for the caller to set.
std::vector<std::string> rescaleSteps(Network& network, const Fraction& ratio);

/// Rescales a network that has a time step to another one, and sets Network::step. Throws InputError between months or
/// years and the shorter units.
std::vector<std::string> changeStep(Network& network, const TimeStep& step);

/// Takes capacities and lower bounds as being for so many steps, and makes them those of one. Stocks stay as they are.
std::vector<std::string> spreadCapacities(Network& network, const Fraction& steps);

/// Rounds all true values again, by these rules. TimeRounding::Routes depends on where the demands are, so this is
/// also what to call after they have moved.
void setRounding(Network& network, const StepRounding& rounding);

/// What rounding does to whole routes: how long the quickest ones take with the transit times, and how long they truly
/// take. Empty if no travel time is rounded.
std::optional<std::string> describeRouteRounding(const Network& network);

/// An arc's travel time before rounding. It is the transit itself where nothing was rounded, or that was edited since.
TrueProfile<Fraction> trueTransitOf(const Arc& arc);
/// An arc's rate before rounding, with the closures that its capacity has been given since. It is the capacity itself
/// where nothing was rounded, or that was edited in any other way.
TrueCapacity trueCapacityOf(const Network& network, const Arc& arc);
/// Gives an arc this rate, and the capacity that the network's rule and horizon make of it.
void setTrueCapacity(const Network& network, Arc& arc, const TrueCapacity& rate);

} // namespace flowfront
