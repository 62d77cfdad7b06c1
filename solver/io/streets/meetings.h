#pragma once

// Where the lines of a map meet. They do at every vertex that they share, unless one passes over the other there.

#include "solver/io/streets/features.h"
#include "solver/io/streets/tags.h"

#include <set>

namespace flowfront {

/// What vertices that are the same have in common: a node's id, or a place to seven decimals, which in degrees is about
/// a centimetre.
using PlaceKey = std::pair<std::int64_t, std::int64_t>;
PlaceKey keyOfPlace(Position place, bool inDegrees);

/// How high a line runs, by its tags `layer`, `bridge` and `tunnel`; the ground is 0.
int levelOf(const TagColumns& tags, const Row& row);

class Meetings {
public:
    /// A place that can be a node. Where lines cross at several levels, those nearest the ground have the deck 0, and
    /// the others their level.
    struct Spot {
        PlaceKey key;
        int deck = 0;
        friend auto operator<=>(const Spot&, const Spot&) = default;
    };

    void addVertex(PlaceKey key, int level, bool isEnd) { visits_.push_back({key, level, isEnd}); }
    /// Call it once, after the last addVertex().
    void settle();

    Spot spotOf(PlaceKey key, int level) const;
    /// Whether two vertices or more are at the spot.
    bool isShared(const Spot& spot) const { return shared_.contains(spot); }
    /// The number of places at which lines share a vertex and are not joined.
    std::size_t crossingCount() const { return crossings_.size(); }

private:
    struct Visit {
        PlaceKey key;
        int level;
        bool isEnd;
    };

    void settlePlace(std::span<const Visit> visits);

    std::vector<Visit> visits_;
    /// The levels at which a line runs through a place, where there are several; the one nearest the ground is first.
    std::map<PlaceKey, std::vector<int>> crossings_;
    std::set<Spot> shared_;
};

} // namespace flowfront
