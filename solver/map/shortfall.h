#pragma once

// How many cannot get out.

#include "solver/model/network.h"

#include <stop_token>

namespace flowfront {

struct Shortfall {
    /// The least amount of the supplies that no flow can deliver by the horizon.
    Decimal total{};
    /// The part of it at homes from which no open street leads to a demand, and those homes.
    Decimal cutOff{};
    std::vector<NodeId> cutOffHomes{};
};

/// For a network whose supplies may all wait where they are. This is a maximum flow over time, and exact. Throws
/// InputError past a limit on size, and Stopped.
Shortfall shortfallOf(const Network& network, const std::stop_token& stop);

} // namespace flowfront
