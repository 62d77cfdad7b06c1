#pragma once

// Finds the paths that would improve the flow of a working set, in one pass backwards through time.
//
// A vertex that is no anchor is *dormant*. It is priced at its distance to the anchors, which is the highest potential
// that its own links allow. Then only a link out of an anchor can have a negative reduced cost, and it has one exactly
// if the shortest path that it starts would improve the flow. If there is no such link, the flow is optimal in the
// whole expansion.

#include "solver/engine/extreme/working_set.h"

namespace flowfront::engine {

class PathPricing {
public:
    using Place = TimeOrdered::Place;

    /// `graph` must outlive this. No path costs more than `mostPathCost`, in size, in either objective.
    PathPricing(const TimeOrdered& graph, Cost mostPathCost);

    /// Whether any path improves the flow. `basis` is optimal for the set's core under these weights, and the set has
    /// been expanded from it. Throws Stopped.
    bool findImprovingPaths(const WorkingSet& set, const Basis& basis, CostPair weights, const std::stop_token& stop);
    /// Adds the best of the paths that were found, and copies of them at other times, up to about `mostPaths` in all.
    /// The set may have shed links since.
    void addPaths(WorkingSet& set, std::size_t mostPaths);

    /// These three hold from findImprovingPaths() until addPaths().
    bool isAnchor(VertexId vertex) const { return marks_[vertex.index()] == Mark::Anchor; }
    /// The first link of a dormant vertex's shortest path; empty at a dead end.
    std::optional<LinkId> nextLinkOf(VertexId vertex) const;
    /// The links with a capacity whose reduced cost is zero, sorted, for the weights that were last priced.
    std::vector<LinkId> tightLinks(CostPair weights) const;

private:
    static constexpr std::uint32_t kNoArc = ~std::uint32_t{0};

    enum class Mark : std::uint8_t { Dormant, Anchor, Queued, OnAddedPath };

    /// A link out of an anchor that starts an improving path.
    struct Entry {
        double reducedCost; ///< Only for ordering.
        Place tail;
        std::uint32_t arc;
    };

    bool fitsWords(CostPair weights) const;
    template <class Number>
    void price(const WorkingSet& set, const Basis& basis, CostPair weights, std::vector<Number>& potentials,
               const std::stop_token& stop);
    template <class Number>
    void priceMoment(std::size_t moment, const Number* costs, Number* potentials);
    template <class Number>
    void settleInstantArcs(std::size_t moment, const Number* costs, Number* potentials);
    template <class Number>
    void findEntries(Place first, Place end, const WorkingSet& set, const Number* costs, const Number* potentials);
    void chooseEntries(std::size_t mostPaths);
    std::uint32_t lastArcOf(const Entry& entry);
    void addPath(WorkingSet& set, std::span<const std::uint32_t> arcs) const;
    void addShiftedPath(WorkingSet& set, Place start, std::span<const std::uint32_t> arcs, Time shift);

    const TimeOrdered* graph_;
    Cost mostPathCost_;
    std::vector<VertexId> anchors_;
    std::vector<Entry> entries_;
    std::vector<Mark> marks_;             // By place, as are the next four.
    std::vector<std::uint32_t> next_;     // The first arc of a dormant vertex's path.
    std::vector<std::uint32_t> lastArcs_; // The last arc of that path, where it has been looked up.
    std::vector<Cost> potentials_;
    std::vector<Wide> widePotentials_; // Used only for weights under which a path's cost may not fit a word.
    std::vector<std::uint32_t> scratch_;
};

} // namespace flowfront::engine
