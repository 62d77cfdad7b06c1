#pragma once

// The few links of an expansion that a sifting simplex works on, with their flow and their spanning forest.
//
// Nearly all of them lie in series, along a route or a wait, or in a pendant tree whose flow the supplies fix. The
// simplex gets the *core*: the set without its pendant trees, and with each series of links contracted to one *chain*.
// Its cycles are shorter and its subtrees smaller, and those are what a pivot takes time in.
//
// The *anchors* are the vertices that the basis cannot do without: those that are pinned or have flow, and their
// ancestors. Their potentials are given to the pricing, which works out all others.

#include "solver/engine/extreme/time_ordered.h"
#include "solver/flow/basis.h"

namespace flowfront::engine {

class WorkingSet {
public:
    /// Which end of a link hangs on it in the spanning forest. A vertex that hangs on no link hangs on the root.
    enum class Hanging : std::uint8_t { Neither, Tail, Head };

    struct Member {
        Link link;
        Amount flow = 0;
        LinkId id;
        std::uint16_t idleRounds = 0; ///< Since its chain was last in the tree.
        Hanging hanging = Hanging::Neither;
        /// During a contraction: where its ends are in vertices_. The first is kNone once the link is peeled off.
        std::uint32_t tailSlot = 0;
        std::uint32_t headSlot = 0;
    };

    /// A link of the set, without what can be looked up. A list of these is all that it takes to make the set again.
    struct SavedLink {
        Amount flow;
        LinkId id;
        Hanging hanging;
    };

    /// A set without links. `graph` must outlive this.
    explicit WorkingSet(const TimeOrdered& graph);

    std::span<const Member> members() const { return members_; }
    bool contains(LinkId link) const { return isMember_[link.index()]; }
    bool contains(VertexId vertex) const { return slots_[vertex.index()] != kNone; }
    /// The link must be new, and a vertex may hang on one link only.
    void add(LinkId link, Hanging hanging, Amount flow = 0);

    /// The links that have flow or are in the forest.
    std::vector<SavedLink> saved() const;

    /// Makes the core of the present links, and returns a basis for it. Earlier bases are invalid from here on.
    Basis contract(CostPair penalty);
    const Problem& core() const { return core_; }

    /// Takes over the flow and the tree of a basis of the core. No link may have been added since the contraction, here
    /// and in the two functions that follow.
    void expand(const Basis& basis);
    /// After expand(): writes each anchor's weighted potential, by vertex, and lists the anchors.
    template <class Number>
    void weighAnchors(const Basis& basis, CostPair weights, std::span<Number> potentials,
                      std::vector<VertexId>& anchors) const;
    /// After expand(): drops the chains without flow that have been outside the tree at so many calls in a row.
    void shed(const Basis& basis, int mostIdleRounds);

    /// The costs of the members' flow, with those that the problem fixes.
    const Totals& totals() const { return totals_; }
    /// Appends how the members' flow has changed since the call before, or at the first call the whole flow. A link may
    /// occur more than once.
    void takeChanges(std::vector<LinkAmount>& changes);

private:
    static constexpr std::uint32_t kNone = ~std::uint32_t{0};

    struct Vertex {
        VertexId id;
        std::uint32_t inDegree = 0;
        std::uint32_t outDegree = 0;
        /// The exclusive or of the positions of the members that enter it, and that leave it. Where just one does, that
        /// is its position.
        std::uint32_t entering = 0;
        std::uint32_t leaving = 0;
        std::uint32_t inCore = kNone;
        Amount supply = 0; ///< With that of the pendant trees below it.
        bool hangs = false;
        bool isNeeded = false; ///< It is pinned, or so is a vertex of a pendant tree below it.
    };

    /// The members that a core link stands for.
    struct Chain {
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
        /// The link's state at the last expand(), which spares visiting the members of a chain that has not changed.
        Amount flow = -1;
        Hanging hanging = Hanging::Neither;
    };

    std::uint32_t slotOf(VertexId vertex);
    Vertex& vertexOf(VertexId vertex) { return vertices_[slots_[vertex.index()]]; }
    void countDegrees();
    void peelPendantTrees();
    Basis::Guess formChains();
    void numberInPreorder(Basis::Guess& guess);
    void drop(Member& member);
    void setFlow(Member& member, Amount flow);
    std::span<Member> chainOf(LinkId link) {
        return {members_.data() + chains_[link.index()].begin, members_.data() + chains_[link.index()].end};
    }
    /// By core vertex: whether it is needed, has flow, or is an ancestor of such a vertex or of an end of `kept`.
    std::vector<bool> closureOf(const Basis& basis, const std::vector<bool>& kept) const;

    const TimeOrdered* graph_;
    /// After a contraction: chain by chain from tail to head, and then the pendant links, each after its parent's.
    std::vector<Member> members_;
    std::vector<Member> spare_;          // Kept for its memory.
    std::vector<std::uint32_t> pendant_; // During a contraction: positions, each before its parent's.
    std::vector<bool> isMember_;         // By link.
    std::vector<std::uint32_t> slots_;   // By vertex: its position in vertices_.
    std::vector<Vertex> vertices_;
    Totals totals_;
    std::optional<std::vector<LinkAmount>> changes_; // Empty until takeChanges() is first called.

    Problem core_;
    std::vector<std::uint32_t> coreSlots_; // By core vertex.
    std::vector<Chain> chains_;            // By core link.
    std::size_t firstPendant_ = 0;
};

/// The links of a working set. It is small, and a simplex that starts from it needs one round to be back there.
using SavedSet = std::vector<WorkingSet::SavedLink>;

} // namespace flowfront::engine
