#pragma once

// The points of a frontier in scaled units, with each run along one cycle as one record.

#include "solver/result/frontier.h"

namespace flowfront {

/// A flow with its costs, lower bounds included.
struct Solution {
    Totals totals;
    FlowId flow;
};

/// An extreme point, and the λ for which it is known to be optimal.
struct Corner {
    Solution solution;
    LambdaRange range;
};

/// Points at equal steps, by rising cost1, whose flows have consecutive ids.
struct PointRun {
    Solution first;
    Totals step{};
    std::uint32_t count = 1;
    bool idsFall = false;

    /// The run of `count` points from `start` on, for flows from FlowStore::addRun. `step` may lead either way in
    /// cost1.
    static PointRun along(const Solution& start, const Totals& step, std::uint32_t count);

    /// The point at this place of the run, which must be below `count`.
    Solution at(std::uint32_t place) const {
        return {first.totals + step * place, flowAfter(first.flow, idsFall ? -std::int64_t{place} : place)};
    }
};

/// A point as a listing meets it.
struct ListedPoint {
    const Solution& solution;
    const Corner& corner; ///< The point itself, or else the last extreme point before it.

    /// Whether the point is an extreme point, and so is `corner` itself.
    bool isExtreme() const { return solution.totals == corner.solution.totals; }
};

/// The points of a frontier, as corners and runs. An instance never changes, so copies of a Frontier and threads can
/// share it.
class PackedPoints {
public:
    /// The corners are by rising cost1. The runs lie between them, may interleave and may repeat a point, but no
    /// point dominates another. Points that cost more than `most` are not listed.
    PackedPoints(Scale scale, std::vector<Corner> corners, std::vector<PointRun> runs, const Totals& most);

    /// The number of listed points: size() counts all, and count() those of one kind.
    std::size_t size() const { return counts_[0] + counts_[1] + counts_[2]; }
    std::size_t count(PointKind kind) const { return counts_[static_cast<std::size_t>(kind)]; }
    /// All extreme points, including those beyond the limits.
    const std::vector<Corner>& corners() const { return corners_; }

    /// forEach() and forEachPoint() visit the listed points by rising cost1.
    void forEach(const std::function<void(const ListedPoint&)>& visit) const;
    void forEachPoint(const std::function<void(const Point&)>& visit) const;

private:
    Scale scale_;
    std::vector<Corner> corners_;
    std::vector<PointRun> runs_; // By their first points.
    Totals most_;
    std::array<std::size_t, 3> counts_{}; // By kind.
};

/// The λ at which two points, the first with the smaller cost1, have the same weighted cost.
Fraction lambdaBetween(const Totals& left, const Totals& right);

} // namespace flowfront
