#include "solver/engine/extreme/outline.h"

#include "solver/engine/workers.h"
#include "solver/result/tolerance.h"

#include <atomic>
#include <cmath>

namespace flowfront::engine {
namespace {

/// An end is reached by way of a weight this far from the middle, in log-odds. At the end itself one objective counts
/// for nothing, and rounds from far away would leave it at random.
constexpr double kNearlyAtEnd = 8;
/// The points this far to each side of the middle come before the ends, since the way there leads past them.
constexpr double kBesideMiddle = 1.5;

/// log(λ / (1 − λ)). Changing the unit of an objective shifts this by a constant, so distances in it do not depend on
/// units. It is finite even at 0 and 1.
double logOddsOf(const Fraction& lambda) {
    const Weights weights = Weights::at(lambda);
    constexpr double kInPlaceOfZero = 1e-12;
    return std::log(std::max(static_cast<double>(weights.second), kInPlaceOfZero) /
                    std::max(static_cast<double>(weights.first), kInPlaceOfZero));
}

/// A weight with about these log-odds, in small numbers.
Fraction lambdaWithLogOdds(double logOdds) {
    constexpr Wide kSmallerWeight = 1 << 12;
    constexpr double kMostLogOdds = 32;
    const Wide larger = std::llround(kSmallerWeight * std::exp(std::min(std::abs(logOdds), kMostLogOdds)));
    return {logOdds > 0 ? larger : kSmallerWeight, larger + kSmallerWeight};
}

OutlinePoint pointOf(const SolvedExpansion& solved, const WeightedSimplex& simplex, const WeightedSimplex::Step& first,
                     const Fraction& from) {
    return {first.totals,
            {std::min(from, first.reach), std::max(from, first.reach)},
            std::make_shared<const std::vector<FlowChange>>(wholeFlowOf(solved.expansion, first)),
            std::make_shared<const SavedSet>(simplex.saved())};
}

/// The extreme point that is optimal just above `lambda`, or at 1 just below.
OutlinePoint pointAt(const SolvedExpansion& solved, const SavedSet& near, const Fraction& lambda,
                     const std::stop_token& stop) {
    const auto simplex = solved.expanded->simplexFrom(near);
    if (lambda == 0 || lambda == 1)
        simplex->optimise(lambdaWithLogOdds(logOddsOf(solved.lambda) + (lambda == 0 ? -kNearlyAtEnd : kNearlyAtEnd)),
                          stop);
    simplex->optimise(lambda, stop);
    return pointOf(solved, *simplex,
                   simplex->stepFrom(lambda, lambda < 1 ? Direction::Rising : Direction::Falling, stop), lambda);
}

/// A point that is optimal for a weight between the two ranges, which do not meet. It may be one of the two.
OutlinePoint pointBetween(const SolvedExpansion& solved, const OutlinePoint& left, const OutlinePoint& right,
                          const std::stop_token& stop) {
    const Totals step = right.totals - left.totals;
    Fraction lambda = lambdaWithLogOdds(std::log(static_cast<double>(step.first) / static_cast<double>(-step.second)));
    if (lambda < left.range.to || lambda >= right.range.from)
        lambda = left.range.to;
    const double at = logOddsOf(lambda);
    const bool isLeftNearer = at - logOddsOf(left.range.to) < logOddsOf(right.range.from) - at;
    return pointAt(solved, isLeftNearer ? *left.set : *right.set, lambda, stop);
}

Corner cornerOf(const OutlinePoint& point) {
    return {{point.totals, {}}, point.range};
}

} // namespace

std::vector<FlowChange> wholeFlowOf(const Expansion& expansion, const WeightedSimplex::Step& first) {
    std::vector<FlowChange> flow = expansion.networkChanges(first.changes);
    flow.insert(flow.end(), expansion.forcedFlow.begin(), expansion.forcedFlow.end());
    return flow;
}

void report(const OutlinePoint& point, Collector& results) {
    results.addExtreme({point.totals, results.flows().add(std::nullopt, *point.flow)}, point.range);
}

void Outline::add(const OutlinePoint& point) {
    const auto place =
        std::ranges::find_if(points_, [&](const OutlinePoint& known) { return known.totals >= point.totals; });
    if (place != points_.end() && place->totals == point.totals)
        place->range = {std::min(place->range.from, point.range.from), std::max(place->range.to, point.range.to)};
    else
        points_.insert(place, point);
}

void Outline::refine(const SolvedExpansion& solved, const Job& job, const Decimal& tolerance) {
    if (points_.empty())
        add(pointAt(solved, solved.optimum, solved.lambda, job.stop));
    for (const OutlinePoint& point : points_)
        report(point, job.results);
    // The searches of one wave start from the points of the waves before, so their order does not matter.
    for (;;) {
        const std::vector<OutlinePoint> known = points_;
        std::vector<std::function<OutlinePoint(const std::stop_token&)>> searches;
        for (const double offset : {kBesideMiddle, -kBesideMiddle})
            if (const Fraction lambda = lambdaWithLogOdds(logOddsOf(solved.lambda) + offset);
                lambda < known.front().range.from || lambda > known.back().range.to)
                searches.emplace_back(
                    [&, lambda](const auto& stop) { return pointAt(solved, solved.optimum, lambda, stop); });
        const bool hasSides = searches.empty();
        if (hasSides && known.front().range.from > 0)
            searches.emplace_back([&](const auto& stop) { return pointAt(solved, *known.front().set, 0, stop); });
        if (hasSides && known.back().range.to < 1)
            searches.emplace_back([&](const auto& stop) { return pointAt(solved, *known.back().set, 1, stop); });
        const bool hasEnds = searches.empty();
        for (std::size_t left = 0; hasEnds && left + 1 < known.size(); ++left)
            if (known[left].range.to < known[left + 1].range.from &&
                gapOfChord(cornerOf(known[left]), cornerOf(known[left + 1]),
                           known.back().totals - known.front().totals) > tolerance)
                searches.emplace_back(
                    [&, left](const auto& stop) { return pointBetween(solved, known[left], known[left + 1], stop); });
        if (searches.empty())
            return;
        std::atomic<std::size_t> taken = 0;
        std::mutex mutex;
        runWorkers(std::min<std::size_t>(job.threads, searches.size()), job.stop,
                   [&](std::size_t, const std::stop_token& stop) {
                       for (std::size_t search = taken++; search < searches.size(); search = taken++) {
                           const OutlinePoint point = searches[search](stop);
                           report(point, job.results);
                           const std::lock_guard lock(mutex);
                           add(point);
                       }
                   });
    }
}

OutlinePoint Outline::pointFor(const SolvedExpansion& solved, const Fraction& lambda, const std::stop_token& stop) {
    if (lambda == 0)
        return pointAt(solved, solved.optimum, 0, stop);
    const auto holds = [&](const OutlinePoint& point) {
        return point.range.from <= lambda && lambda <= point.range.to;
    };
    const auto near = std::ranges::find_if(points_, holds);
    const auto simplex = solved.expanded->simplexFrom(near == points_.end() ? solved.optimum : *near->set);
    simplex->optimise(lambda, stop);
    OutlinePoint point = pointOf(solved, *simplex, simplex->stepFrom(lambda, Direction::Falling, stop), lambda);
    point.range.to = simplex->stepFrom(point.range.from, Direction::Rising, stop).reach;
    return point;
}

std::vector<OutlinePoint> Outline::pointsAround(const SolvedExpansion& solved, Objective limited, Wide limit,
                                                const std::stop_token& stop) {
    if (points_.empty())
        add(pointAt(solved, solved.optimum, solved.lambda, stop));
    const auto isLeftOfLimit = [&](const OutlinePoint& point) {
        return limited == Objective::First ? point.totals.first <= limit : point.totals.second > limit;
    };
    for (;;) {
        const auto right = std::ranges::partition_point(points_, isLeftOfLimit);
        if (right == points_.begin() || right == points_.end()) {
            const Fraction end = right == points_.begin() ? 0 : 1;
            const OutlinePoint& last = end == 0 ? points_.front() : points_.back();
            if (last.range.from == end || last.range.to == end)
                return {last};
            add(pointAt(solved, *last.set, end, stop));
        } else if (std::prev(right)->range.to == right->range.from) {
            return {*std::prev(right), *right};
        } else {
            add(pointBetween(solved, *std::prev(right), *right, stop));
        }
    }
}

} // namespace flowfront::engine
