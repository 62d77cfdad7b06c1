#pragma once

// A spanning tree for a given flow, of the graph's own links: one tree for each connected part.

#include "solver/flow/residual.h"
#include "solver/flow/weights.h"

#include <optional>

namespace flowfront {

struct SpanningTree {
    std::vector<std::optional<Edge>> up; ///< By vertex: the edge to its parent.
    std::vector<VertexId> order;         ///< Parents come before their children.
    /// By vertex: zero at a root, and such that cost − potential(tail) + potential(head) is zero on the tree.
    std::vector<CostPair> potential;
    std::vector<bool> holds; ///< By link: whether it is in the tree.
};

inline CostPair reducedCostIn(const SpanningTree& tree, const Residual& graph, Edge edge) {
    return graph.cost(edge) + (tree.potential[graph.head(edge).index()] - tree.potential[graph.tail(edge).index()]);
}

/// How strongly a link is wanted in the tree. A required link is left out only if it closes a cycle of such links.
enum class TreeClaim : std::uint8_t { None, Preferred, Required };

/// Potentials that show a flow to be optimal for these weights and this tie-break.
struct OptimalityProof {
    std::vector<CostPair> potential;
    Weights weights;
    TieBreak tie = TieBreak::None;
};

/// A claim for each link: Required where its flow is strictly between its bounds.
std::vector<TreeClaim> claimsOfFreeLinks(const Residual& graph);

/// A spanning tree that follows the claims. Given a proof, and with the free links required, the tree's own potentials
/// are a proof too. As far as the flow allows, every vertex can send flow to its root along the tree. Takes time
/// O(m log m).
SpanningTree spanningTree(const Residual& graph, VertexId root, std::span<const TreeClaim> claims,
                          const std::optional<OptimalityProof>& proof = {});

/// The first vertex with a supply, where the papers root their trees.
VertexId usualRoot(const Problem& problem);

} // namespace flowfront
