#pragma once

#include "solver/flow/cheapest_cycle.h"

#include <boost/dynamic_bitset.hpp>

#include <set>

namespace flowfront::cycles {

/// An edge that changes cost1 by `step` for each of up to `residual` units, once the rest of its cycle is discounted.
struct Move {
    Edge edge;
    Wide step = 0;
    Amount residual = 0;
};

/// The places on an edge of the frontier, by cost1 from its left end, where a point is known or may still be.
///
/// A flow's cost1 is its partition's least plus a sum of moves. Listing those sums, as if moves never competed for
/// residual capacity, shows when a partition has nothing new to give, however many flows it holds.
class EdgePoints {
public:
    /// `fromLeft` and `fromRight` are the moves away from the flows at the two ends of the edge.
    EdgePoints(Wide length, std::span<const Move> fromLeft, std::span<const Move> fromRight) : length_(length) {
        for (const Move& move : fromLeft)
            unit_ = greatestCommonDivisor(unit_, move.step);
        if (length / unit_ > kMostPlaces)
            return;
        const auto places = static_cast<std::size_t>(length / unit_) + 1;
        wanted_.resize(places, true);
        const Places leftSums = sums(0, fromLeft), rightSums = sums(0, fromRight);
        for (std::size_t place = 0; place < places; ++place)
            wanted_[place] = place > 0 && place + 1 < places && leftSums[place] && rightSums[places - 1 - place];
    }

    /// Records a point by its offset in cost1. False if the point was known, or is an end of the edge.
    bool add(Wide offset) {
        if (!wanted_.empty())
            wanted_.reset(static_cast<std::size_t>(offset / unit_));
        return offset > 0 && offset < length_ && known_.insert(offset).second;
    }
    std::size_t count() const { return known_.size(); }
    /// Whether no place is left at which a new point could be.
    bool isFull() const { return wanted_.empty() ? Wide{known_.size()} + 1 == length_ / unit_ : wanted_.none(); }

    /// False only if no sum of these moves leads from the offset to a place that is still wanted.
    bool mayGiveNew(Wide offset, std::span<const Move> moves) const {
        return !moves.empty() && (wanted_.empty() || sums(offset, moves).intersects(wanted_));
    }

private:
    using Places = boost::dynamic_bitset<>;
    static constexpr Wide kMostPlaces = 1 << 16;

    Places sums(Wide offset, std::span<const Move> moves) const {
        Places reached(wanted_.size());
        reached.set(static_cast<std::size_t>(offset / unit_));
        for (const Move& move : moves) {
            if (move.step % unit_ != 0) // Duals that are not a tree's can do this; then nothing is ruled out.
                return reached.set();
            Wide left = std::min<Wide>(move.residual, length_ / move.step);
            for (Wide batch = 1; left > 0; left -= batch, batch *= 2)
                reached |= reached << static_cast<std::size_t>(std::min(batch, left) * move.step / unit_);
        }
        return reached;
    }

    Wide length_;
    Wide unit_ = 0;
    Places wanted_; // Empty for an edge with too many places.
    std::set<Wide> known_;
};

} // namespace flowfront::cycles
