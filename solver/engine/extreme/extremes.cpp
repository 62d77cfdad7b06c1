#include "solver/engine/extreme/extremes.h"

#include "solver/engine/workers.h"
#include "solver/result/flow_trail.h"

#include <atomic>
#include <utility>

namespace flowfront::engine {
namespace {

void walkToEnd(const SolvedExpansion& solved, Direction direction, Collector& results, const std::stop_token& stop) {
    Walker walker = solved.walker(direction);
    FlowTrail trail(solved.expansion, results.flows());
    Fraction reached = solved.start->lambda;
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

} // namespace

void findExtremes(const SolvedExpansion& solved, const Job& job, bool atOnce) {
    std::atomic<int> taken = 0;
    runWorkers(atOnce ? 2 : 1, job.stop, [&](std::size_t, const std::stop_token& stop) {
        for (int side = taken++; side < 2; side = taken++)
            walkToEnd(solved, side == 0 ? Direction::Falling : Direction::Rising, job.results, stop);
    });
}

} // namespace flowfront::engine
