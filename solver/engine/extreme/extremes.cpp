#include "solver/engine/extreme/extremes.h"

#include "solver/engine/workers.h"
#include "solver/result/flow_trail.h"

#include <atomic>
#include <utility>

namespace flowfront::engine {
namespace {

/// A whole flow is stored once the differences since the last one are this many times its size, so that reading stays
/// cheap.
constexpr std::size_t kDifferencesPerWholeFlow = 4;

/// The weights between two known points that are still open. They shrink from both ends.
class OpenWeights {
public:
    void set(const LambdaRange& range) { range_ = range; }
    /// Where a walk or a sweep in this direction goes on; empty once the two ends have met.
    std::optional<Fraction> frontOf(Direction direction) const {
        const std::lock_guard lock(mutex_);
        if (range_.from >= range_.to)
            return std::nullopt;
        return direction == Direction::Rising ? range_.from : range_.to;
    }
    void advance(Direction direction, const Fraction& reach) {
        const std::lock_guard lock(mutex_);
        (direction == Direction::Rising ? range_.from : range_.to) = reach;
    }

private:
    mutable std::mutex mutex_;
    LambdaRange range_;
};

/// Walks until the open weights are used up. `atCorner` is called after each extreme point.
void walk(const SolvedExpansion& solved, Walker walker, OpenWeights& open, Collector& results,
          const std::function<void(const Walker&)>& atCorner, const std::stop_token& stop) {
    const Direction direction = walker.direction();
    FlowTrail trail(solved.expansion, results.flows());
    Fraction reached = walker.lambda();
    // A λ is compared as a step that is zero there, which spares reducing a fraction at each pivot.
    const Weights weights = Weights::at(reached);
    const CostPair rising = pairOf<Cost>(Totals{weights.second, -weights.first});
    CostPair lastStep = seenGoing(direction, direction == Direction::Rising ? rising : -rising);
    for (;; walker.advance()) {
        const std::optional<Move>& move = walker.nextMove(stop);
        // A flow is a corner only if it stays optimal past the λ at which it was reached.
        if (!move || turnsSooner(lastStep, seenGoing(direction, move->step))) {
            const Fraction from = std::exchange(reached, walker.reach(stop));
            results.addExtreme({walker.totals(), trail.store(walker.basis())}, direction == Direction::Rising
                                                                                   ? LambdaRange{from, reached}
                                                                                   : LambdaRange{reached, from});
            open.advance(direction, reached);
            if (!move || !open.frontOf(direction))
                return;
            atCorner(walker);
        }
        lastStep = seenGoing(direction, move->step);
        trail.note(walker.basis(), move->pivot);
    }
}

/// The coarsest outline: the two ends and three points between. Only the sets at its ends are kept.
class WalkOutline {
public:
    WalkOutline(const SolvedExpansion& solved, const Job& job) : solved_(solved), job_(job) {}

    /// Does nothing after the first call. A call from another thread waits for that one.
    void make() {
        const std::lock_guard lock(mutex_);
        if (ends_[0])
            return;
        Outline outline;
        outline.refine(solved_, job_, 1);
        ends_ = {outline.points().front().set, outline.points().back().set};
    }
    /// The set at λ = 0 for side 0, and at λ = 1 for side 1. Null if the outline has not been made.
    std::shared_ptr<const SavedSet> endOf(std::size_t side) const {
        const std::lock_guard lock(mutex_);
        return ends_[side];
    }

private:
    const SolvedExpansion& solved_;
    const Job& job_;
    mutable std::mutex mutex_;
    std::array<std::shared_ptr<const SavedSet>, 2> ends_;
};

void sweep(const SolvedExpansion& solved, const SavedSet& start, Direction direction, OpenWeights& open,
           Collector& results, const std::stop_token& stop) {
    if (!open.frontOf(direction))
        return;
    const auto simplex = solved.expanded->simplexFrom(start);
    std::optional<FlowId> flow;
    std::size_t sinceWhole = 0;
    while (const std::optional<Fraction> from = open.frontOf(direction)) {
        if (!flow)
            simplex->optimise(*from, stop);
        const WeightedSimplex::Step step = simplex->stepFrom(*from, direction, stop);
        flow = results.flows().add(flow, flow ? solved.expansion.networkChanges(step.changes)
                                              : wholeFlowOf(solved.expansion, step));
        if ((sinceWhole += step.changes.size()) > (kDifferencesPerWholeFlow + 1) * start.size()) {
            flow = results.flows().add(std::nullopt, results.flows().amounts(*flow));
            sinceWhole = start.size();
        }
        results.addExtreme({step.totals, *flow}, {std::min(*from, step.reach), std::max(*from, step.reach)});
        open.advance(direction, step.reach);
    }
}

} // namespace

void walkToEnds(const SolvedExpansion& solved, const Job& job, const WalkSettings& settings) {
    constexpr std::array kOutwards{Direction::Falling, Direction::Rising};
    std::array<OpenWeights, 2> sides;
    sides[0].set({0, solved.lambda});
    sides[1].set({solved.lambda, 1});
    WalkOutline outline(solved, job);
    if (settings.workBeforeOutline == 0)
        outline.make();
    const auto outlineIfLong = [&](const Walker& walker) {
        if (walker.work() >= settings.workBeforeOutline)
            outline.make();
    };
    // Integer points would be found by further walks from the same optimum.
    std::array starts{solved.wholeOptimum(false, job.stop),
                      solved.wholeOptimum(job.results.wanted() == PointSet::Extreme, job.stop)};
    const Neighbours& neighbours = solved.expanded->graph.neighbours();
    std::atomic<std::size_t> taken = 0;
    runWorkers(settings.onTwoThreads ? 2 : 1, job.stop, [&](std::size_t, const std::stop_token& stop) {
        for (std::size_t side = taken++; side < 2; side = taken++)
            walk(solved, {std::move(starts[side]), neighbours, kOutwards[side]}, sides[side], job.results,
                 outlineIfLong, stop);
        for (const std::size_t side : {0, 1}) {
            const Direction inwards = kOutwards[1 - side];
            const std::shared_ptr<const SavedSet> near = outline.endOf(side);
            if (const std::optional<Fraction> end = sides[side].frontOf(inwards); end && near)
                walk(solved, solved.walkerAt(*end, *near, inwards, stop), sides[side], job.results, outlineIfLong,
                     stop);
        }
    });
}

void fillInOutline(const SolvedExpansion& solved, const Outline& outline, const Job& job) {
    const std::vector<OutlinePoint>& points = outline.points();
    std::vector<OpenWeights> stretches(points.size() - 1);
    for (std::size_t left = 0; left < stretches.size(); ++left)
        stretches[left].set({points[left].range.to, points[left + 1].range.from});
    std::atomic<std::size_t> taken = 0;
    runWorkers(std::clamp<std::size_t>(2 * stretches.size(), 1, job.threads), job.stop,
               [&](std::size_t, const std::stop_token& stop) {
                   for (std::size_t task = taken++; task < 2 * stretches.size(); task = taken++) {
                       const std::size_t left = task % stretches.size();
                       if (task < stretches.size())
                           sweep(solved, *points[left].set, Direction::Rising, stretches[left], job.results, stop);
                       else
                           sweep(solved, *points[left + 1].set, Direction::Falling, stretches[left], job.results, stop);
                   }
               });
}

} // namespace flowfront::engine
