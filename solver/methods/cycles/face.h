#pragma once

#include "solver/flow/negative_cycle.h"

namespace flowfront::cycles {

/// The part of a residual graph in which an optimal flow can change and stay optimal: the links of reduced cost zero
/// that lie on cycles. Every cycle in it has the weighted cost zero.
struct Face {
    /// `whole` holds a flow that is optimal for each of the weights.
    Face(const Residual& whole, std::span<const Weights> weights, const std::stop_token& stop);

    /// The current flow less the one that the face was made from, in the whole graph's links.
    std::vector<LinkAmount> flowChange() const;
    Edge inWhole(Edge edge) const { return {origin[edge.link().index()], edge.forward()}; }

    Residual graph;
    std::vector<LinkId> origin; ///< For each link, its id in the whole graph; rising.
    std::vector<Amount> startingFlow;
};

/// The links of the graph that may still lie on a proper cycle.
std::vector<bool> movableLinks(const Residual& graph);

} // namespace flowfront::cycles
