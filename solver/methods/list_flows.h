#pragma once

// Streams of flows, where solve() gives one for each point. Both throw InputError as solve() does, and for
// fractional amounts. Two flows count as different only where they differ on one of the network's own arcs.

#include "solver/model/network.h"
#include "solver/result/frontier.h"

#include <functional>

namespace flowfront {

/// An integer flow with its total costs, in the user's units.
struct ListedFlow {
    Decimal cost1;
    Decimal cost2;
    Flow flow;
};
/// Receives each listed flow, on the caller's thread. It may throw Stopped, which ends the listing as partial.
using FlowVisitor = std::function<void(const ListedFlow&)>;

/// How a listing ended.
struct FlowListing {
    /// Partial if the listing was stopped. Reaching the number of flows that was asked for counts as complete.
    Status status = Status::Complete;
    std::optional<Diagnosis> diagnosis; ///< Why the network is infeasible or unbounded.
    std::uint64_t count = 0;            ///< The number of flows that were visited.
    bool limitReached = false;          ///< The listing ended at its limit; more flows may or may not exist.
};

/// Every integer flow that is optimal for some λ strictly between 0 and 1, each once, edge by edge, through
/// zero-cost cycles. Without a limit, a network with infinitely many is refused.
FlowListing listSupportedFlows(const Network& network, std::optional<std::uint64_t> limit, const FlowVisitor& visit,
                               const std::stop_token& stop = {});

/// The `count` best integer flows for (1−λ)·cost1 + λ·cost2, best first. λ is within 0..1 and has a denominator
/// of at most 10^9, else std::invalid_argument is thrown.
FlowListing rankFlows(const Network& network, const Fraction& lambda, std::uint64_t count, const FlowVisitor& visit,
                      const std::stop_token& stop = {});

} // namespace flowfront
