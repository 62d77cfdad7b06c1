#pragma once

// Why a network has no frontier, in the user's own names.

#include "solver/expand/scaled_network.h"

#include <functional>
#include <stop_token>

namespace flowfront {

/// Changes that are proven to make a network feasible. See applyFix().
struct Fix {
    std::vector<NodeId> waitingAt{}; ///< Each gets a waiting loop.
    std::vector<NodeId> exits{};     ///< Each then takes any amount.
    bool demandsAreLimits = false;   ///< Every demand becomes "up to".
    std::optional<Time> horizon{};   ///< A longer one.
    std::string text{};              ///< "let flow wait at town and set the horizon to 9".
    std::vector<NodeId> unlimited{}; ///< Each loses its through limit.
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
    /// Of a bottleneck: the start of the reason, which says how much cannot get where.
    std::string shortfall{};
    std::vector<Fix> mends{};
    /// With fixes: the reason without the sentence that lists them.
    std::string finding{};
    /// Those of `nodes` whose through limit is in the way.
    std::vector<NodeId> throughLimits{};
};

/// The step that precedes every method. A network that passes is bounded and has consistent bounds and totals, but
/// may still be infeasible. It is not expanded unless it fails. `scaled` is that of the network, and the places to mark
/// are the network's own. Throws Stopped.
std::optional<Diagnosis> screen(const Network& network, const ScaledNetwork& scaled, const std::stop_token& stop = {});

/// Empty if a feasible flow exists. Its arguments are as for screen(). Throws Stopped.
std::optional<Diagnosis> findInfeasibility(const Network& network, const ScaledNetwork& scaled,
                                           const std::stop_token& stop = {});

/// Has a network that is not plain diagnosed as its lowering, and puts the answer in the network's own ids.
std::optional<Diagnosis> diagnoseLowered(const Network& network,
                                         const std::function<std::optional<Diagnosis>(const Network&)>& diagnose);

// Kept for compatibility; new code has no use for what follows.

using Mend = Fix;

} // namespace flowfront
