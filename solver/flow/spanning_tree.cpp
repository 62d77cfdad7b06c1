#include "solver/flow/spanning_tree.h"

#include <queue>

namespace flowfront {
namespace {

/// Grows the tree as Dijkstra would. All vertices outside it shift their potentials together, until an edge across
/// the cut has the reduced cost zero; that edge joins.
class TreeGrower {
public:
    TreeGrower(const Residual& graph, std::span<const TreeClaim> claims, const std::optional<OptimalityProof>& proof)
        : graph_(graph), claims_(claims), proof_(proof), isInside_(graph.vertexCount()),
          queue_(ComesLater{proof ? &*proof : nullptr}) {
        tree_.up.resize(graph.vertexCount());
        tree_.potential.resize(graph.vertexCount());
        tree_.holds.resize(graph.linkCount());
    }

    void growFrom(VertexId root) {
        if (isInside_[root.index()])
            return;
        add(root);
        while (!queue_.empty()) {
            const Edge up = queue_.top().up;
            queue_.pop();
            if (const VertexId vertex = graph_.tail(up); !isInside_[vertex.index()]) {
                tree_.up[vertex.index()] = up;
                tree_.holds[up.link().index()] = true;
                tree_.potential[vertex.index()] = tree_.potential[graph_.head(up).index()] + graph_.cost(up);
                add(vertex);
            }
        }
    }
    SpanningTree take() { return std::move(tree_); }

private:
    /// A shift that tightens the edges towards the tree only slackens those away from it, so the first go first.
    enum class Kind { Required, Towards, Away, WithoutResidual };
    struct Candidate {
        Kind kind;
        CostPair slack; ///< Its reduced cost, but for the shift.
        TreeClaim claim;
        std::size_t arrival;
        Edge up;
    };
    struct ComesLater {
        const OptimalityProof* proof;

        bool operator()(const Candidate& a, const Candidate& b) const {
            if (a.kind != b.kind)
                return a.kind > b.kind;
            if (proof && a.slack != b.slack) {
                if (proof->weights.isGain(b.slack - a.slack, proof->tie))
                    return true;
                if (proof->weights.isGain(a.slack - b.slack, proof->tie))
                    return false;
            }
            return a.claim != b.claim ? a.claim < b.claim : a.arrival > b.arrival;
        }
    };

    void add(VertexId vertex) {
        isInside_[vertex.index()] = true;
        tree_.order.push_back(vertex);
        for (const Edge down : graph_.edgesFrom(vertex)) {
            const VertexId outer = graph_.head(down);
            if (isInside_[outer.index()])
                continue;
            const Edge up = down.reversed();
            const TreeClaim claim = claims_[up.link().index()];
            const Kind kind = claim == TreeClaim::Required        ? Kind::Required
                              : graph_.residualCapacity(up) > 0   ? Kind::Towards
                              : graph_.residualCapacity(down) > 0 ? Kind::Away
                                                                  : Kind::WithoutResidual;
            const CostPair slack =
                proof_ ? graph_.cost(up) + tree_.potential[vertex.index()] - proof_->potential[outer.index()]
                       : CostPair{};
            queue_.push({kind, kind == Kind::Away ? -slack : slack, claim, ++arrivals_, up});
        }
    }

    const Residual& graph_;
    std::span<const TreeClaim> claims_;
    const std::optional<OptimalityProof>& proof_;
    std::vector<bool> isInside_;
    std::priority_queue<Candidate, std::vector<Candidate>, ComesLater> queue_;
    std::size_t arrivals_ = 0;
    SpanningTree tree_;
};

} // namespace

std::vector<TreeClaim> claimsOfFreeLinks(const Residual& graph) {
    std::vector<TreeClaim> claims(graph.linkCount());
    for (const LinkId link : graph.linkIds())
        if (graph.residualCapacity(Edge(link, true)) > 0 && graph.residualCapacity(Edge(link, false)) > 0)
            claims[link.index()] = TreeClaim::Required;
    return claims;
}

SpanningTree spanningTree(const Residual& graph, VertexId root, std::span<const TreeClaim> claims,
                          const std::optional<OptimalityProof>& proof) {
    TreeGrower grower(graph, claims, proof);
    if (root.index() < graph.vertexCount())
        grower.growFrom(root);
    for (const VertexId vertex : graph.vertexIds())
        grower.growFrom(vertex);
    return grower.take();
}

VertexId usualRoot(const Problem& problem) {
    for (const VertexId vertex : problem.vertexIds())
        if (problem.supply[vertex.index()] > 0)
            return vertex;
    return {};
}

} // namespace flowfront
