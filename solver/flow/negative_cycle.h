#pragma once

#include "solver/flow/residual.h"
#include "solver/flow/weights.h"

#include <optional>
#include <stop_token>

namespace flowfront {

/// Either a residual cycle whose cost is a gain (see Weights::isGain), or the proof that there is none.
struct CycleSearch {
    std::optional<Walk> cycle;
    /// Without a cycle: distances d such that cost + d[tail] − d[head] is a gain on no edge with residual capacity.
    std::vector<CostPair> distance;

    CostPair reduced(const Residual& graph, Edge edge) const {
        return graph.cost(edge) + distance[graph.tail(edge).index()] - distance[graph.head(edge).index()];
    }
};

/// Bellman-Ford with Tarjan's subtree disassembly, which sees a cycle as soon as it closes. Every distance is the
/// cost of a simple path, and so cannot overflow. Throws Stopped.
CycleSearch findNegativeCycle(const Residual& graph, const Weights& weights, TieBreak tie, const std::stop_token& stop);

} // namespace flowfront
