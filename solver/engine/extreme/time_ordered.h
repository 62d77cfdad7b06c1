#pragma once

#include "solver/expand/expansion.h"
#include "solver/flow/pivot_rules.h"

#include <mutex>

namespace flowfront::engine {

/// An expansion in the order by time, laid out so that shortest paths take about one pass backwards through it: its
/// links with a capacity, by their tails. A place is the index of a vertex, and a moment is the copies of one time.
class TimeOrdered {
public:
    using Place = std::uint32_t;
    /// Time copies share their costs, so an arc only names them, and a weighting has to weigh each pair once.
    struct Arc {
        Place head;
        std::uint32_t costIndex;
    };
    /// A link between two copies of the same moment, which one pass does not settle.
    struct InstantArc {
        Place tail;
        std::uint32_t arc;
    };

    /// The expansion must outlive this. Throws Stopped.
    TimeOrdered(const Expansion& expansion, const std::stop_token& stop);

    const Expansion& expansion() const { return *expansion_; }
    const Problem& problem() const { return expansion_->problem; }
    std::size_t placeCount() const { return firstArc_.size() - 2; }
    /// Moment m has the places from firstPlace(m) up to firstPlace(m + 1). Places after the last are not copies.
    std::size_t momentCount() const { return firstPlace_.size() - 1; }
    Place firstPlace(std::size_t moment) const { return firstPlace_[moment]; }
    /// The arcs out of a place are those from its first up to the next place's.
    std::uint32_t firstArc(Place place) const { return firstArc_[place]; }
    const Arc& arc(std::uint32_t index) const { return arcs_[index]; }
    LinkId linkOf(std::uint32_t arc) const { return links_[arc]; }
    std::span<const CostPair> costs() const { return costs_; }
    /// Only sifting needs these two, so a dense graph does not have them.
    std::span<const InstantArc> instantArcsAt(std::size_t moment) const { return instantAt_[moment]; }
    std::span<const InstantArc> instantArcsInto(Place place) const { return instantInto_[place]; }

    /// The vertices that every working set holds: those with a supply, those that are no copies, and the ends of links
    /// with a negative cost. Between the others, links lead on in time and cost nothing negative.
    std::span<const VertexId> pinned() const { return pinned_; }
    /// Whether so many vertices are pinned, as in a transportation problem, that most links matter.
    bool isDense() const { return 100 * pinned_.size() >= kDensePercent * placeCount(); }
    /// For walkers. They are listed at the first call, on whichever thread that is.
    const Neighbours& neighbours() const;

private:
    static constexpr std::size_t kDensePercent = 40;

    void sortArcsByTail(const std::stop_token& stop);

    const Expansion* expansion_;
    std::vector<Place> firstPlace_;
    std::vector<std::uint32_t> firstArc_;
    std::vector<Arc> arcs_;
    std::vector<LinkId> links_; // By arc.
    std::vector<CostPair> costs_;
    Adjacency<InstantArc> instantAt_;
    Adjacency<InstantArc> instantInto_;
    std::vector<VertexId> pinned_;
    mutable std::mutex mutex_;
    mutable std::optional<Neighbours> neighbours_;
};

} // namespace flowfront::engine
