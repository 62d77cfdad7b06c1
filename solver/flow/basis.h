#pragma once

// A strongly feasible spanning-tree basis, with the potentials of both objectives.
//
// The tree hangs from an artificial root, vertex number vertexCount. Vertex v has the artificial link number
// linkCount + v to or from it, which may be in the tree at the start and never enters later.
//
// Invariants:
//   - a link outside the tree is empty or full;
//   - cost − potential(tail) + potential(head) is zero in both objectives on every tree link;
//   - every vertex can send flow to the root along the tree (Cunningham), so no sequence of pivots repeats.
// By the last, artificial links that are all empty stay empty: a cycle through the root would lower one of them.
//
// A pivot takes time linear in its cycle plus the smaller side of its cut.

#include "solver/flow/problem.h"

#include <cassert>
#include <memory>
#include <optional>

namespace flowfront {

class Basis {
public:
    /// The value is the direction in which the link's flow can leave its bound.
    enum class Status : std::int8_t { Upper = -1, Tree = 0, Lower = 1 };

    /// One exchange, worked out but not yet made.
    struct Pivot {
        Edge entering;
        Edge leaving; ///< As the cycle travels it. The entering edge itself if that only changes bounds.
        Amount amount = 0;
        VertexId apex;
        VertexId belowLeaving;     ///< The top of the subtree that is cut off.
        bool cutsHeadSide = false; ///< That subtree holds the head of the entering edge, else its tail.
    };

    /// A guess at a basis. It need not be feasible: what a vertex cannot pass on to its parent stays on its artificial
    /// link. Any list may be empty.
    struct Guess {
        std::vector<std::optional<Edge>> up; ///< By vertex: the edge to its parent. These close no cycle.
        std::vector<Amount> flow;            ///< By link. Outside the tree, all but a full link are emptied.
        /// Vertices without supply or parent from which no link leads on. Their artificial links cost the penalty, so
        /// that no link into them ever looks like a gain.
        std::vector<VertexId> deadEnds;
        /// The tree is feasible, and stays whole even where that gives up strong feasibility.
        bool isBinding = false;
    };

    /// Without a guess, all supply starts on artificial links. They cost `penalty`, which must weigh more than any path
    /// in whatever is then minimised. The problem must outlive the basis and its copies.
    Basis(const Problem& problem, CostPair penalty, const Guess& guess);
    Basis(const Problem& problem, CostPair penalty) : Basis(problem, penalty, Guess()) {}

    std::size_t linkCount() const { return linkCount_; }
    VertexId root() const { return VertexId(vertices_.size() - 1); }
    /// The link with this id, which may be an artificial one.
    const Link& link(LinkId id) const {
        return id.index() < linkCount_ ? links_[id.index()] : (*artificialLinks_)[id.index() - linkCount_];
    }
    Amount flow(LinkId id) const { return flow_[id.index()]; }
    Status status(LinkId id) const { return status_[id.index()]; }
    std::span<const Amount> flows() const { return {flow_.data(), linkCount_}; }
    bool isFeasible() const;

    /// The potentials of a vertex in both objectives. Those of the root are zero.
    CostPair potential(VertexId vertex) const { return potential_[vertex.index()] - potential_.back(); }
    /// The reduced costs of a link. This and enteringCost() do not take artificial links.
    CostPair reducedCost(LinkId id) const {
        assert(id.index() < linkCount_);
        const Link& arc = links_[id.index()];
        return arc.cost + (potential_[arc.head.index()] - potential_[arc.tail.index()]);
    }
    /// What a unit costs that moves the link off its bound; zero for a tree link.
    CostPair enteringCost(LinkId id) const {
        const CostPair cost = reducedCost(id);
        const auto sign = static_cast<Cost>(status(id));
        return {sign * cost.first, sign * cost.second};
    }
    Amount residualCapacity(Edge edge) const {
        // Without a branch, since the edges of a cycle point either way at random.
        const Amount amount = flow(edge.link()), spare = link(edge.link()).capacity - amount;
        return amount + ((spare - amount) & -static_cast<Amount>(edge.forward()));
    }
    /// The former name of residualCapacity(), kept for compatibility.
    Amount room(Edge edge) const { return residualCapacity(edge); }

    /// For any vertex but the root: its parent, and the tree edge that leads there.
    VertexId parent(VertexId vertex) const { return VertexId(vertices_[vertex.index()].parent); }
    Edge edgeToParent(VertexId vertex) const { return vertices_[vertex.index()].up; }
    std::vector<VertexId> preorder() const;

    Pivot plan(LinkId entering) const;
    /// A copy of `pivot` in which another of its blocking links leaves, which may give up strong feasibility.
    Pivot withLeaving(const Pivot& pivot, LinkId leaving) const;
    /// The pivot's cycle in the order of travel, starting and ending at the apex.
    Walk cycle(const Pivot& pivot) const;
    void pushFlow(const Pivot& pivot);
    /// Swaps the two links and restores the potentials. Returns the vertices whose potentials moved, which stay
    /// valid until the next call: reduced costs changed on exactly the links with one end among them.
    std::span<const VertexId> exchange(const Pivot& pivot);

    /// Calls visit(edge) for the edges of the cycle, in no particular order.
    template <class Visit>
    void forEachCycleEdge(const Pivot& pivot, Visit visit) const {
        visit(pivot.entering);
        for (std::uint32_t at = from(pivot.entering); at != pivot.apex.index(); at = vertices_[at].parent)
            visit(vertices_[at].up.reversed());
        for (std::uint32_t at = to(pivot.entering); at != pivot.apex.index(); at = vertices_[at].parent)
            visit(vertices_[at].up);
    }

private:
    static constexpr std::uint32_t kNone = ~std::uint32_t{0};

    struct TreeVertex {
        std::uint32_t parent = kNone;
        std::uint32_t size = 1; ///< The number of vertices in its subtree.
        Edge up;
        std::uint32_t previousSibling = kNone;
    };
    /// All that a walk through a subtree reads. It is kept apart, so that more of it fits in the cache.
    struct Successors {
        std::uint32_t firstChild = kNone;
        std::uint32_t nextSibling = kNone;
    };

    std::uint32_t to(Edge edge) const {
        return (edge.forward() ? link(edge.link()).head : link(edge.link()).tail).index();
    }
    std::uint32_t from(Edge edge) const { return to(edge.reversed()); }
    std::vector<Amount> takeGuess(const Problem& problem, const Guess& guess);
    void attach(std::uint32_t vertex, Edge up);
    void detach(std::uint32_t vertex);
    void rehang(const Pivot& pivot, Edge up);
    void shiftPotentials(std::uint32_t top, CostPair shift);

    std::size_t linkCount_;
    const Link* links_;
    std::shared_ptr<const std::vector<Link>> artificialLinks_;
    std::vector<Amount> flow_;
    std::vector<Status> status_;
    std::vector<TreeVertex> vertices_;
    std::vector<Successors> successors_;
    std::vector<CostPair> potential_; // Up to a common offset, so that either side of a cut can be the one to move.
    std::vector<VertexId> moved_;
};

} // namespace flowfront
