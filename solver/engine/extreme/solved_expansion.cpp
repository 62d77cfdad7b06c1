#include "solver/engine/extreme/solved_expansion.h"

#include "solver/engine/extreme/warm_start.h"
#include "solver/model/stop.h"

#include <utility>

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
/// Towns with many sources take 200 or more, and those with few sources or wide exits 30 to 120.
constexpr std::int64_t kCostlyWorkPerLink = 130;
constexpr std::int64_t kLeastLinksForCostlyPivots = 120'000;

} // namespace

SolvedExpansion::SolvedExpansion(std::shared_ptr<const ExpandedNetwork> shared, const SolvedExpansion* earlier,
                                 const ProgressSink& progress, const std::stop_token& stop)
    : expanded(std::move(shared)), network(expanded->network), expansion(expanded->expansion) {
    const SavedSet start = earlier ? warmStartFrom(*earlier, network, expanded->graph) : SavedSet();
    lambda = start.empty() ? balancedLambda(expansion.problem) : earlier->lambda;
    const std::unique_ptr<WeightedSimplex> simplex = expanded->simplexFrom(start);
    simplex->optimise(lambda, stop, progress);
    isFeasible = simplex->isFeasible();
    totals = simplex->totals();
    optimum = simplex->saved();
    const std::int64_t links = std::ssize(expansion.problem.links);
    // A warm start's work says nothing of the network, so it keeps the verdict on the one before.
    hasCostlyPivots = !expanded->graph.isDense() && (start.empty() ? links >= kLeastLinksForCostlyPivots &&
                                                                         simplex->work() > kCostlyWorkPerLink * links
                                                                   : earlier->hasCostlyPivots);
    if (isFeasible && !hasCostlyPivots)
        wholeOptimum_ = simplex->wholeOptimum(lambda, stop);
}

Optimum SolvedExpansion::wholeOptimumAt(const Fraction& weight, const SavedSet& near,
                                        const std::stop_token& stop) const {
    const std::unique_ptr<WeightedSimplex> simplex = expanded->simplexFrom(near);
    simplex->optimise(weight, stop);
    return simplex->wholeOptimum(weight, stop);
}

Optimum SolvedExpansion::wholeOptimum(bool isLastUse, const std::stop_token& stop) const {
    const std::lock_guard lock(mutex_);
    if (!wholeOptimum_)
        wholeOptimum_ = wholeOptimumAt(lambda, optimum, stop);
    if (!isLastUse)
        return *wholeOptimum_;
    return *std::exchange(wholeOptimum_, std::nullopt);
}

Walker SolvedExpansion::walker(Direction direction, const std::stop_token& stop) const {
    return {wholeOptimum(false, stop), expanded->graph.neighbours(), direction};
}

Walker SolvedExpansion::walkerAt(const Fraction& weight, const SavedSet& near, Direction direction,
                                 const std::stop_token& stop) const {
    return {wholeOptimumAt(weight, near, stop), expanded->graph.neighbours(), direction};
}

} // namespace flowfront::engine
