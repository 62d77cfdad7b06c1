#pragma once

#include "solver/model/network.h"

namespace flowfront::test {

/// Small enough for brute force, with every feature of the model: loops, parallel arcs, values that change, zero
/// transits, lower bounds, negative and tied costs, windows and limits. Many are infeasible or unbounded.
Network tinyNetwork(std::uint64_t seed);

/// A few nodes over time with constant costs and waiting, so that many flows tie.
Network symmetricNetwork(std::uint64_t seed);

/// Every cost times `factor`, plus a random part of up to `noise`.
Network withScaledCosts(Network network, const Decimal& factor, int noise = 0);

} // namespace flowfront::test
