#pragma once

// The points found so far above one edge of the frontier, and the region in which more are wanted.
//
// Coordinates are offsets from the costs of some flow on the edge.
//   height             a point's weighted sum: zero on the edge, and never negative for a feasible flow;
//   local upper bound  the upper right corner of a zone, a box between two neighbouring points that may hold more
//                      (Klamroth, Lacour and Vanderpooten);
//   upper bound        the greatest height in any zone (Raith and Ehrgott's Δ).
//
// Invariants: the region is the union of the zones; with any point it holds all that dominate it; and it only ever
// shrinks. So a bound that once ruled a set of flows out does so for good.

#include "solver/model/network.h"
#include "solver/model/units.h"

#include <cassert>
#include <map>
#include <set>
#include <vector>

namespace flowfront {

template <class Number>
class Staircase {
public:
    using Offset = Pair<Number>;

    /// Which of the non-dominated points between the two ends are wanted.
    struct Goal {
        /// Only points that cost no more than this are wanted.
        std::optional<Offset> most{};
        /// A point is not wanted if one that is held costs at most this much more, unless it dominates one.
        Offset slack{};
        /// If set, only the point that is least in this objective is wanted. There is then no slack.
        std::optional<Objective> minimised{};
    };

    /// The ends lie on the edge, and every feasible offset is a whole multiple of `step` in each coordinate. Twice
    /// the ends' weighted distance must fit in a Number.
    Staircase(Offset left, Offset right, Offset weights, Offset step, const Goal& goal)
        : weights_(weights), step_(step),
          minimised_(goal.minimised), slack_{std::min(goal.slack.first, right.first - left.first),
                                             std::min(goal.slack.second, left.second - right.second)} {
        assert(left.first < right.first && left.second > right.second);
        // An end beyond a limit stands for no point, so it moves to where the zone beside it ends at that limit.
        const Offset most = goal.most.value_or(Offset{right.first, left.second});
        assert(most.first >= left.first && most.second >= right.second);
        wall_ = std::min(right.first, most.first + 1);
        if (left.second > most.second)
            left.second = most.second + 1 + slack_.second;
        if (right.first > most.first)
            right.first = most.first + 1 + slack_.first;
        restart({left, right});
    }

    Number height(Offset point) const { return weights_.first * point.first + weights_.second * point.second; }
    /// The greatest height in any zone. Negative if the region cannot hold a feasible point.
    Number upperBound() const { return *zoneHeights_.rbegin(); }

    std::size_t size() const { return points_.size(); }

    /// Every wanted point lies strictly between left() and right() in the first coordinate.
    Number left() const { return points_.begin()->first; }
    Number right() const { return std::min(wall_, points_.rbegin()->first); }

    /// Whether no wanted point lies at this place, or above or to the right of it.
    bool isCovered(Offset point) const {
        if (point.second >= points_.begin()->second || point.first >= right())
            return true;
        const auto beyond = points_.upper_bound(point.first + slack_.first);
        if (beyond == points_.begin() || std::prev(beyond)->second - slack_.second > point.second)
            return false;
        if (slack_ == Offset{})
            return true;
        const auto next = points_.lower_bound(std::max(point.first, left() + 1));
        return isEnd(next) || next->second < point.second || offsetOf(next) == point;
    }
    /// Whether the point of a feasible flow is wanted.
    bool isOpen(Offset point) const { return point.first > left() && !isCovered(point); }
    bool holds(Offset point) const {
        const auto found = points_.find(point.first);
        return found != points_.end() && found->second == point.second;
    }

    /// Adds a point between the ends that no held point dominates, and drops those that it makes needless.
    void insert(Offset point) {
        assert(point.first > left() && point.first < right() && height(point) >= 0);
        if (minimised_ == Objective::First)
            return restart({offsetOf(points_.begin()), point, {point.first + 1, points_.rbegin()->second}});
        if (minimised_ == Objective::Second)
            return restart({{left(), point.second + 1}, point, offsetOf(std::prev(points_.end()))});
        const auto before = std::prev(points_.lower_bound(point.first));
        assert(before->second > point.second);
        forgetZoneAfter(before);
        for (auto next = std::next(before); next->second >= point.second; next = points_.erase(next))
            forgetZoneAfter(next);
        const auto added = points_.emplace_hint(std::next(before), point.first, point.second);
        zoneHeights_.insert(heightAfter(before));
        zoneHeights_.insert(heightAfter(added));
    }

    /// The points strictly between two values of the first coordinate, by that coordinate.
    std::vector<Offset> pointsBetween(Number from, Number to) const {
        std::vector<Offset> result;
        for (auto point = points_.upper_bound(std::max(from, left())); point != points_.end() && point->first < to;
             ++point)
            if (!isEnd(point))
                result.push_back(offsetOf(point));
        return result;
    }
    std::vector<Offset> points() const { return pointsBetween(left(), right()); }

    /// The local upper bounds of the zones after the points whose first coordinate is in [from, to), by rising first
    /// coordinate.
    std::vector<Offset> localUpperBounds(Number from, Number to) const {
        std::vector<Offset> result;
        for (auto point = points_.lower_bound(std::min(from, right()));
             point->first < to && std::next(point) != points_.end(); ++point) {
            if (mayBeDominated(point))
                result.insert(result.end(), {{point->first - step_.first, point->second},
                                             {point->first, point->second - step_.second}});
            result.push_back(cornerAfter(point));
        }
        return result;
    }
    std::vector<Offset> localUpperBounds() const { return localUpperBounds(left(), right()); }

private:
    using Place = typename std::map<Number, Number>::const_iterator;

    static Offset offsetOf(Place point) { return {point->first, point->second}; }
    bool isEnd(Place point) const { return point == points_.begin() || std::next(point) == points_.end(); }
    /// Whether a point needs zones of its own for what could dominate it. Without slack, the zones on either side of it
    /// already hold all such points.
    bool mayBeDominated(Place point) const {
        return slack_ != Offset{} && !isEnd(point) && height(offsetOf(point)) > 0;
    }

    Offset cornerAfter(Place point) const {
        const auto onLattice = [](Number value, Number step) {
            return step == 1 ? value : floorDivide(value, step) * step;
        };
        return {onLattice(std::next(point)->first - slack_.first - 1, step_.first),
                onLattice(point->second - slack_.second - 1, step_.second)};
    }
    Number heightAfter(Place point) const {
        const Number zone = height(cornerAfter(point));
        return mayBeDominated(point) ? std::max(zone, height(offsetOf(point)) - 1) : zone;
    }
    void forgetZoneAfter(Place point) { zoneHeights_.erase(zoneHeights_.find(heightAfter(point))); }

    void restart(std::initializer_list<Offset> points) {
        points_.clear();
        zoneHeights_.clear();
        for (const Offset point : points)
            points_.emplace(point.first, point.second);
        for (auto point = points_.cbegin(); std::next(point) != points_.cend(); ++point)
            zoneHeights_.insert(heightAfter(point));
    }

    Offset weights_;
    Offset step_;
    std::optional<Objective> minimised_;
    Offset slack_;
    Number wall_ = 0;                 // No first coordinate from this on is wanted, wherever the right end has moved.
    std::map<Number, Number> points_; // The first and the last are the ends.
    std::multiset<Number> zoneHeights_;
};

} // namespace flowfront
