#pragma once

// Why a network has no frontier, in the user's own names.

#include "solver/expand/scaled_network.h"

#include <functional>
#include <stop_token>

namespace flowfront {

/// Changes that are proven to make a network feasible. See applyFix().
struct Fix {
    std::vector<NodeId> waitingAt{}; ///< The nodes that get a waiting loop.
    std::vector<NodeId> exits{};     ///< The nodes that become exits, and so take any amount.
    bool demandsAreLimits = false;   ///< Every demand becomes "up to".
    std::optional<Time> horizon{};   ///< The longer horizon to set, if any.
    std::string text{};              ///< The fix in words: "let flow wait at town and set the horizon to 9".
    std::vector<NodeId> unlimited{}; ///< The nodes that lose their through limit.
    friend bool operator==(const Fix&, const Fix&) = default;
};

/// Why a network is infeasible or unbounded, or has no flow within the limits that were asked for.
struct Diagnosis {
    enum class Cause { Unbalanced, ContradictoryBounds, Bottleneck, NegativeCycle, Limits };

    Cause cause = Cause::Bottleneck;
    std::string reason{}; ///< Whole sentences, fit to show.
    /// The places to mark: the nodes left with a surplus or a shortfall, and the arcs that block or form the cycle.
    std::vector<NodeId> nodes{};
    std::vector<ArcId> arcs{};
    /// The smallest longer horizon with which the network is feasible, where one was found.
    std::optional<Time> sufficientHorizon{};
    /// If the cause is a bottleneck: the start of `reason`, which says how much cannot get where.
    std::string shortfall{};
    /// The fixes that are proven to work; see addFixes().
    std::vector<Fix> mends{};
    /// `reason` without the sentence that lists the fixes. It is set by addFixes().
    std::string finding{};
    /// The members of `nodes` whose through limit blocks the flow.
    std::vector<NodeId> throughLimits{};
};

/// The check that precedes every method; empty if the network passes. Such a network is bounded and has consistent
/// bounds and totals, but may still be infeasible. The network is not expanded unless it fails. `scaled` must be the
/// scaled form of `network`, and the diagnosis uses the ids of `network`. Throws Stopped.
std::optional<Diagnosis> screen(const Network& network, const ScaledNetwork& scaled, const std::stop_token& stop = {});

/// Explains why the network is infeasible; empty if a feasible flow exists. The arguments are as for screen(). Throws
/// Stopped.
std::optional<Diagnosis> findInfeasibility(const Network& network, const ScaledNetwork& scaled,
                                           const std::stop_token& stop = {});

/// Calls `diagnose` on the lowered form of a network that is not plain (see isPlain()), and translates the answer back
/// to the network's own ids.
std::optional<Diagnosis> diagnoseLowered(const Network& network,
                                         const std::function<std::optional<Diagnosis>(const Network&)>& diagnose);

// Kept for compatibility; new code has no use for what follows.

using Mend = Fix;

} // namespace flowfront
