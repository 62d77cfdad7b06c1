#include "solver/result/packed_points.h"

#include <queue>

namespace flowfront {
namespace {

PointKind kindOf(const ListedPoint& point) {
    if (point.isExtreme())
        return PointKind::Extreme;
    const Fraction& lambda = point.corner.range.to;
    const Totals offset = point.solution.totals - point.corner.solution.totals;
    Wide paid = 0, saved = 0;
    const bool overflows = __builtin_mul_overflow(lambda.denominator() - lambda.numerator(), offset.first, &paid) ||
                           __builtin_mul_overflow(lambda.numerator(), -offset.second, &saved);
    const bool onEdge = overflows ? lambdaBetween({}, offset) == lambda : paid == saved;
    return onEdge ? PointKind::Supported : PointKind::Unsupported;
}

} // namespace

Fraction lambdaBetween(const Totals& left, const Totals& right) {
    const Totals step = right - left;
    return {step.first, step.first - step.second};
}

PointRun PointRun::along(const Solution& start, const Totals& step, std::uint32_t count) {
    const PointRun run{start, step, count};
    return step.first >= 0 ? run : PointRun{run.at(count - 1), -step, count, true};
}

PackedPoints::PackedPoints(Scale scale, std::vector<Corner> corners, std::vector<PointRun> runs, const Totals& most)
    : scale_(scale), corners_(std::move(corners)), runs_(std::move(runs)), most_(most) {
    const auto startsSooner = [](const PointRun& a, const PointRun& b) {
        return a.first.totals.first < b.first.totals.first;
    };
    if (!std::is_sorted(runs_.begin(), runs_.end(), startsSooner))
        std::stable_sort(runs_.begin(), runs_.end(), startsSooner);
    forEach([&](const ListedPoint& point) { ++counts_[static_cast<std::size_t>(kindOf(point))]; });
}

void PackedPoints::forEach(const std::function<void(const ListedPoint&)>& visit) const {
    struct Cursor {
        Wide cost1;
        std::uint32_t run;
        std::uint32_t place;
        auto operator<=>(const Cursor&) const = default;
    };
    std::priority_queue<Cursor, std::vector<Cursor>, std::greater<>> begun;
    std::uint32_t nextRun = 0;
    const auto takeBefore = [&](Wide end) -> std::optional<Solution> {
        Cursor cursor{nextRun < runs_.size() ? runs_[nextRun].first.totals.first : end, nextRun, 0};
        const bool goesOn = !begun.empty() && begun.top().cost1 <= cursor.cost1;
        if (goesOn)
            cursor = begun.top();
        if (cursor.cost1 >= end)
            return std::nullopt;
        if (goesOn)
            begun.pop();
        else
            ++nextRun;
        const PointRun& run = runs_[cursor.run];
        if (cursor.place + 1 < run.count)
            begun.push({cursor.cost1 + run.step.first, cursor.run, cursor.place + 1});
        return run.at(cursor.place);
    };
    for (const Corner& corner : corners_) {
        Wide last = corner.solution.totals.first;
        if (weaklyDominates(corner.solution.totals, most_))
            visit({corner.solution, corner});
        const Wide end = &corner == &corners_.back() ? last : (&corner)[1].solution.totals.first;
        while (const std::optional<Solution> solution = takeBefore(end)) {
            if (solution->totals.first > last && weaklyDominates(solution->totals, most_))
                visit({*solution, corner});
            last = std::max(last, solution->totals.first);
        }
    }
}

void PackedPoints::forEachPoint(const std::function<void(const Point&)>& visit) const {
    forEach([&](const ListedPoint& listed) {
        const Totals& totals = listed.solution.totals;
        Point point{scale_.total(totals.first), scale_.total(totals.second), kindOf(listed), {}, listed.solution.flow};
        if (point.kind == PointKind::Extreme)
            point.lambda = listed.corner.range;
        else if (point.kind == PointKind::Supported)
            point.lambda = {listed.corner.range.to, listed.corner.range.to};
        visit(point);
    });
}

} // namespace flowfront
