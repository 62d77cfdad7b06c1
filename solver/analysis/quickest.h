#pragma once

// How soon everything can arrive.

#include "solver/model/network.h"
#include "solver/result/frontier.h"

namespace flowfront {

/// The answer of quickest().
struct Quickest {
    /// Complete if a horizon was found, Infeasible if none is enough, and Partial if the search was stopped or longer
    /// horizons are too large to try.
    Status status = Status::Complete;
    std::optional<Time> horizon{};
    std::string reason{}; ///< Why there is no horizon.
};

/// The least horizon with which the network is feasible, whatever its own is. Throws InputError as solve() does.
Quickest quickest(const Network& network, const std::stop_token& stop = {});
/// The same, and tells `progress` of the share of the search that is done, from 0 to 1, on the calling thread.
Quickest quickest(const Network& network, const std::function<void(double)>& progress, const std::stop_token& stop);

/// The last time at which any of the flow reaches a node from another; empty if none travels, or without a horizon.
std::optional<Time> lastArrival(const Network& network, const Flow& flow);

} // namespace flowfront
