#pragma once

// Why a network has no frontier, in the user's own names.

#include "solver/expand/scaled_network.h"

#include <stop_token>

namespace flowfront {

struct Diagnosis {
    enum class Cause { Unbalanced, ContradictoryBounds, Bottleneck, NegativeCycle, Limits };

    Cause cause = Cause::Bottleneck;
    std::string reason{};
    /// The places to mark: the nodes left with a surplus or a shortfall, and the arcs that block or form the cycle.
    std::vector<NodeId> nodes{};
    std::vector<ArcId> arcs{};
    /// The smallest longer horizon with which the network is feasible, where one was found.
    std::optional<Time> sufficientHorizon{};
};

/// The step that precedes every method. A network that passes is bounded and has consistent bounds and totals, but
/// may still be infeasible. It is not expanded unless it fails. Throws Stopped.
std::optional<Diagnosis> screen(const Network& network, const ScaledNetwork& scaled, const std::stop_token& stop = {});

/// Empty if a feasible flow exists. Throws Stopped.
std::optional<Diagnosis> findInfeasibility(const Network& network, const ScaledNetwork& scaled,
                                           const std::stop_token& stop = {});

} // namespace flowfront
