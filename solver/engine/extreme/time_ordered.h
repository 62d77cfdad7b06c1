#pragma once

#include "solver/expand/expansion.h"
#include "solver/flow/adjacency.h"

namespace flowfront::engine {

/// An expansion in the order by time, for one weighting, laid out so that shortest paths take a single pass: its links
/// with residual capacity by their tails. A place is the index of a vertex.
class TimeOrdered {
public:
    using Place = std::uint32_t;
    struct Arc {
        Place head;
        LinkId link;
        Cost cost;
    };
    /// A link between two copies at the same time, which one pass does not settle.
    struct InstantArc {
        Place tail;
        std::uint32_t arc;
    };

    /// The weighted cost of any path must fit in a Cost.
    TimeOrdered(const Expansion& expansion, CostPair weights, const std::stop_token& stop);

    std::size_t placeCount() const { return firstArc_.size() - 2; }

    /// Moment m has the places from firstPlace(m) up to firstPlace(m + 1). Those after the last are not copies.
    std::size_t momentCount() const { return firstPlace_.size() - 1; }
    Place firstPlace(std::size_t moment) const { return firstPlace_[moment]; }

    /// The arcs out of a place are those from its first up to the next place's.
    std::uint32_t firstArc(Place place) const { return firstArc_[place]; }
    const Arc& arc(std::uint32_t index) const { return arcs_[index]; }

    std::span<const InstantArc> instantArcsAt(std::size_t moment) const { return instantAt_[moment]; }
    std::span<const InstantArc> instantArcsInto(Place place) const { return instantInto_[place]; }

private:
    std::vector<Place> firstPlace_;
    std::vector<std::uint32_t> firstArc_;
    std::vector<Arc> arcs_;
    Adjacency<InstantArc> instantAt_;
    Adjacency<InstantArc> instantInto_;
};

} // namespace flowfront::engine
