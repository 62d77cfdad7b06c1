#pragma once

// Changing what a time step is, with the rates and times that depend on it. Each of these returns sentences for the
// user on what it rescaled and rounded. It throws InputError for a result past a limit, and may then leave the network
// half changed. A number of steps that is not positive throws std::invalid_argument.

#include "solver/model/network.h"

namespace flowfront {

/// Sets or removes the horizon. Where a static network says what span its capacities are for, they become capacities
/// for one step, and its travel time becomes elapsed time. A static network has no elapsed time.
std::vector<std::string> setHorizon(Network& network, std::optional<Time> horizon);

/// Makes one step as long as `ratio` of the present ones. Transit times, the horizon and the times of changes are
/// rounded up, and whole capacities down, so that no plan promises more than the roads can do. Network::step is
/// left for the caller to set.
std::vector<std::string> rescaleSteps(Network& network, const Fraction& ratio);

/// Takes capacities and lower bounds as being for so many steps, and makes them those of one. Stocks stay as they are.
std::vector<std::string> spreadCapacities(Network& network, const Fraction& steps);

} // namespace flowfront
