#pragma once

#include "solver/flow/negative_cycle.h"

namespace flowfront {

/// Finds proper cycles, which never use a link in both directions, in the residual graph of an optimal flow.
class CheapestCycles {
public:
    struct Cycle {
        Walk walk; ///< Starts with the edge that was passed to through().
        Wide cost = 0;
    };

    /// The flow must be optimal for the weights, and the graph may change only by losing residual capacity while this
    /// is in use.
    CheapestCycles(const Residual& graph, const Weights& weights, const std::stop_token& stop);

    /// The weighted reduced cost of an edge. It is never negative where the edge has residual capacity.
    Wide reducedCost(Edge edge) const {
        return weights_.of(graph_.cost(edge)) + potential_[graph_.tail(edge).index()] -
               potential_[graph_.head(edge).index()];
    }
    /// The cheapest proper cycle through an edge with residual capacity, if it costs no more than `limit`.
    std::optional<Cycle> through(Edge edge, Wide limit);

private:
    const Residual& graph_;
    Weights weights_;
    std::vector<Wide> potential_;
    std::vector<Wide> distance_;
    std::vector<Edge> via_;
    std::vector<std::uint32_t> seenIn_;
    std::uint32_t search_ = 0;
};

/// A limit above the cost of any cycle, and small enough to add to.
inline constexpr Wide kNoCostLimit = Wide{1} << 125;

} // namespace flowfront
