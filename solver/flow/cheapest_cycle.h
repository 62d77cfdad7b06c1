#pragma once

#include "solver/flow/negative_cycle.h"

namespace flowfront {

/// Finds proper cycles, which never use a link in both directions, in the residual graph of an optimal flow.
class CheapestCycles {
public:
    struct Cycle {
        Walk walk; ///< It starts with the edge that was asked for.
        Wide cost = 0;
    };

    /// The flow must be optimal for the weights, and the graph may change only by losing residual capacity while this
    /// is in use.
    CheapestCycles(const Residual& graph, const Weights& weights, const std::stop_token& stop);

    /// Not negative on an edge with residual capacity.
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

/// More than any cycle costs, and small enough to add to.
inline constexpr Wide kNoCostLimit = Wide{1} << 125;

} // namespace flowfront
