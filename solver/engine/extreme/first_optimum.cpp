#include "solver/engine/extreme/first_optimum.h"

#include "solver/model/stop.h"

namespace flowfront::engine {
namespace {

/// The weights of the first optimum add up to this, which is fine enough to balance any two usual units.
constexpr Cost kWeightSum = 1 << 10;

/// Gives both objectives the same say, which puts about half of the extreme points on each side.
Fraction balancedLambda(const Problem& problem) {
    Totals size{1, 1};
    for (const Link& link : problem.links)
        size += {std::abs(link.cost.first), std::abs(link.cost.second)};
    return {std::clamp<Wide>(kWeightSum * size.first / (size.first + size.second), 1, kWeightSum - 1), kWeightSum};
}

/// For costs of any size. After sifting it is the proof, and what few pivots are left lie close together, so it stays
/// with a block until that has none.
void optimise(Basis& basis, CostPair weights, const std::stop_token& stop) {
    const std::size_t count = basis.linkCount(), blockSize = BlockSearch::usualBlockSize(count);
    for (std::size_t position = 0, seen = 0; seen < count;) {
        const std::size_t end = std::min(count, position + blockSize);
        Wide least = 0;
        std::size_t best = count;
        for (std::size_t link = position; link < end; ++link)
            if (const Wide cost = weightedCost(weights, basis.enteringCost(LinkId(link))); cost < least)
                least = cost, best = link;
        if (best == count) {
            seen += end - position;
            position = end % count;
            continue;
        }
        throwIfStopped(stop);
        const Basis::Pivot pivot = basis.plan(LinkId(best));
        basis.pushFlow(pivot);
        basis.exchange(pivot);
        seen = 0;
    }
}

} // namespace

std::optional<Optimum> firstOptimum(const ScaledNetwork& network, const Expansion& expansion,
                                    const std::optional<WarmStart>& warmStart, const ProgressSink& progress,
                                    const std::stop_token& stop) {
    const Problem& problem = expansion.problem;
    const Fraction lambda = warmStart ? warmStart->lambda : balancedLambda(problem);
    const CostPair weights = Weights::at(lambda).inWords();
    const Cost penalty = network.pathCostBound + 1;
    const Basis::Guess none, &start = warmStart ? warmStart->guess : none;
    // Sifting adds the weighted costs up in one word.
    const Wide weightedPenalty = weightedCost(weights, {penalty, penalty});
    Basis basis(problem, {penalty, penalty},
                weightedPenalty <= kMaxPathCost
                    ? sift(expansion, weights, static_cast<Cost>(weightedPenalty), start, progress, stop)
                    : start);
    optimise(basis, weights, stop);
    if (!basis.isFeasible())
        return std::nullopt;
    const Totals totals = problem.totals(basis.flows());
    return Optimum{std::move(basis), totals, lambda};
}

} // namespace flowfront::engine
