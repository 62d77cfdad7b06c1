#include "solver/engine/extreme/extremes.h"

#include "solver/engine/workers.h"
#include "solver/result/flow_trail.h"

#include <atomic>
#include <utility>

namespace flowfront::engine {
namespace {

void walkToEnd(const SolvedExpansion& solved, Direction direction, Collector& results, const std::stop_token& stop) {
    Walker walker = solved.walker(direction, stop);
    FlowTrail trail(solved.expansion, results.flows());
    Fraction reached = solved.lambda;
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
        }
        if (!move)
            return;
        lastStep = seenGoing(direction, move->step);
        trail.note(walker.basis(), move->pivot);
    }
}

/// A whole flow is stored once the differences since the last one are this many times its size, so that reading stays
/// cheap.
constexpr std::size_t kDifferencesPerWholeFlow = 4;

/// The weights between two points of an outline that are still open. It shrinks from both ends.
class OpenWeights {
public:
    void set(const LambdaRange& range) { range_ = range; }
    /// Where a sweep in this direction goes on; empty once the two ends have met.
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

void sweep(const SolvedExpansion& solved, const SavedSet& start, Direction direction, OpenWeights& open,
           Collector& results, const std::stop_token& stop) {
    if (!open.frontOf(direction))
        return;
    SiftingSimplex simplex(solved.graph, solved.penalty(), start);
    std::optional<FlowId> flow;
    std::size_t sinceWhole = 0;
    while (const std::optional<Fraction> from = open.frontOf(direction)) {
        if (!flow)
            simplex.optimise(*from, stop);
        const SiftingSimplex::Step step = simplex.stepFrom(*from, direction, stop);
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

void walkToEnds(const SolvedExpansion& solved, const Job& job, bool atOnce) {
    std::atomic<int> taken = 0;
    runWorkers(atOnce ? 2 : 1, job.stop, [&](std::size_t, const std::stop_token& stop) {
        for (int side = taken++; side < 2; side = taken++)
            walkToEnd(solved, side == 0 ? Direction::Falling : Direction::Rising, job.results, stop);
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
