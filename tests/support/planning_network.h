#pragma once

#include "solver/model/network.h"

namespace flowfront::test {

/// A few nodes with what planners use: plants, shelters, exits, through limits, closures, windows, limits of waiting
/// and elapsed time. A node may have several terms. About half are infeasible, and none is unbounded.
Network planningNetwork(std::uint64_t seed);

} // namespace flowfront::test
