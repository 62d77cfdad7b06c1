#pragma once

#include "solver/model/units.h"

#include <map>
#include <set>
#include <vector>

namespace flowfront {

/// The non-dominated points found so far in the triangle between two neighbouring extreme points, and the boxes
/// between them in which more could lie.
///
/// Coordinates are relative to the left extreme point. A point's excess is its weighted sum, zero on the edge.
/// Every point is a whole multiple of `step` in each coordinate, so a box ends one step short of its local nadir.
template <class Number>
class Staircase {
public:
    using Offset = Pair<Number>;

    Staircase(Offset right, Offset weights, Offset step)
        : weights_(weights), step_(step), width_(right.first), points_{{0, 0}, {right.first, right.second}} {
        excesses_.insert(excess(cornerAfter(points_.begin())));
    }

    Number excess(Offset point) const {
        if constexpr (std::is_same_v<Number, Wide>) {
            // Only a triangle with more points than could ever be listed is cut off here.
            Wide first = 0, second = 0;
            if (__builtin_mul_overflow(weights_.first, point.first, &first) || magnitude(first) > Wide{1} << 124 ||
                __builtin_mul_overflow(weights_.second, point.second, &second) || magnitude(second) > Wide{1} << 124)
                return Wide{1} << 124;
        }
        return weights_.first * point.first + weights_.second * point.second;
    }

    Number width() const { return width_; }

    /// The largest excess at which a new point could lie; negative if there is no room for any.
    Number gap() const { return *excesses_.rbegin(); }

    /// Whether no new point can lie at this place, or above or to the right of it.
    bool isCovered(Offset point) const {
        if (point.second >= 0 || point.first >= width_)
            return true;
        return point.first > 0 && std::prev(points_.upper_bound(point.first))->second <= point.second;
    }
    /// Whether the point of a feasible flow would be new.
    bool isOpen(Offset point) const { return point.first > 0 && !isCovered(point); }
    bool holds(Offset point) const {
        const auto found = points_.find(point.first);
        return found != points_.end() && found->second == point.second;
    }

    /// Adds an open point and drops those that it dominates.
    void insert(Offset point) {
        const auto before = std::prev(points_.lower_bound(point.first));
        forgetBoxAfter(before);
        for (auto next = std::next(before); next->second >= point.second; next = points_.erase(next))
            forgetBoxAfter(next);
        const auto added = points_.emplace_hint(std::next(before), point.first, point.second);
        excesses_.insert(excess(cornerAfter(before)));
        excesses_.insert(excess(cornerAfter(added)));
    }

    std::vector<Offset> points() const {
        std::vector<Offset> result;
        for (const auto& point : points_)
            result.push_back({point.first, point.second});
        return result;
    }

    /// The upper right corner of each box, by rising first coordinate.
    std::vector<Offset> corners() const {
        std::vector<Offset> result;
        for (auto point = points_.begin(); std::next(point) != points_.end(); ++point)
            result.push_back(cornerAfter(point));
        return result;
    }

private:
    using Points = std::map<Number, Number>;

    Offset cornerAfter(typename Points::const_iterator point) const {
        return {std::next(point)->first - step_.first, point->second - step_.second};
    }
    void forgetBoxAfter(typename Points::const_iterator point) {
        excesses_.erase(excesses_.find(excess(cornerAfter(point))));
    }

    Offset weights_;
    Offset step_;
    Number width_;
    Points points_;
    std::multiset<Number> excesses_; // Of the boxes' corners.
};

} // namespace flowfront
