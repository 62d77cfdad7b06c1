#include "solver/engine/extreme/solved_expansion.h"

#include "solver/engine/extreme/warm_start.h"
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

/// Pivots count as costly if the first optimum took this much work for each link, in a network of at least this size.
/// Towns with many sources take 150 to 300, and those with few sources or wide exits 30 to 60.
constexpr std::int64_t kCostlyWorkPerLink = 90;
constexpr std::int64_t kLeastLinksForCostlyPivots = 30'000;

/// Sifting leaves only the links without any capacity to be set right. They lie close together, so this stays with a
/// block until that has no improving link.
void finishPivoting(Basis& basis, CostPair weights, const std::stop_token& stop) {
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

Optimum wholeOptimumOf(const SiftingSimplex& simplex, const Fraction& lambda, const std::stop_token& stop) {
    Basis basis = simplex.wholeBasis();
    finishPivoting(basis, Weights::at(lambda).inWords(), stop);
    return {std::move(basis), simplex.totals(), lambda};
}

SolvedExpansion::SolvedExpansion(ScaledNetwork scaled, const SolvedExpansion* earlier, const ProgressSink& progress,
                                 const std::stop_token& stop)
    : network(std::move(scaled)), expansion(expand(network, Pruning::KeepUsable, stop, CopyOrder::ByTime)),
      graph(expansion, stop) {
    const SavedSet start = earlier ? warmStartFrom(*earlier, network, graph) : SavedSet();
    lambda = start.empty() ? balancedLambda(expansion.problem) : earlier->lambda;
    SiftingSimplex simplex(graph, penalty(), start);
    simplex.optimise(lambda, stop, progress);
    isFeasible = simplex.isFeasible();
    totals = simplex.totals();
    optimum = simplex.saved();
    const std::int64_t links = std::ssize(expansion.problem.links);
    hasCostlyPivots = start.empty() ? !graph.isDense() && links >= kLeastLinksForCostlyPivots &&
                                          simplex.work() > kCostlyWorkPerLink * links
                                    : earlier->hasCostlyPivots;
    if (getenv("HARD"))
        hasCostlyPivots = atoi(getenv("HARD")),
        fprintf(stderr, "links %ld work/link %ld\n", links, simplex.work() / (links + 1));
    if (isFeasible && !hasCostlyPivots)
        wholeOptimum_ = wholeOptimumOf(simplex, lambda, stop);
}

const Neighbours& SolvedExpansion::neighbours() const {
    const std::lock_guard lock(mutex_);
    if (!neighbours_)
        neighbours_ = neighboursOf(expansion.problem);
    return *neighbours_;
}

Walker SolvedExpansion::walker(Direction direction, const std::stop_token& stop) const {
    if (const std::lock_guard lock(mutex_); !wholeOptimum_) {
        SiftingSimplex simplex(graph, penalty(), optimum);
        simplex.optimise(lambda, stop);
        wholeOptimum_ = wholeOptimumOf(simplex, lambda, stop);
    }
    return {*wholeOptimum_, neighbours(), direction};
}

Walker SolvedExpansion::walkerAt(const Fraction& weight, const SavedSet& near, Direction direction,
                                 const std::stop_token& stop) const {
    SiftingSimplex simplex(graph, penalty(), near);
    simplex.optimise(weight, stop);
    return {wholeOptimumOf(simplex, weight, stop), neighbours(), direction};
}

} // namespace flowfront::engine
