#pragma once

// Networks that are small enough to be solved by hand.

#include "solver/model/network.h"

namespace flowfront::test {

/// Six units are at "town" at time 0, and a bridge takes two in each step to "camp", which has the given supply (as
/// JSON). The network is infeasible as it stands, since flow cannot wait.
Network bridgeQueue(const std::string& demand = "-6", int horizon = 4);

/// Four units go from "a" to the exit "c": in two steps by way of "b", or in four steps at a lower second cost.
Network townWithExit();

/// One unit goes from "a" to "b", in a static network with an arc for each pair of costs.
Network parallelArcs(const std::vector<std::pair<std::int64_t, std::int64_t>>& costs);

} // namespace flowfront::test
