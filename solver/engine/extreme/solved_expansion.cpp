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
/// Towns with many sources take 200 or more, and those with few sources or wide exits 30 to 120.
constexpr std::int64_t kCostlyWorkPerLink = 130;
constexpr std::int64_t kLeastLinksForCostlyPivots = 120'000;

Basis::Guess guessOf(const SavedSet& set, const Problem& problem) {
    if (set.empty())
        return {};
    Basis::Guess guess{
        std::vector<std::optional<Edge>>(problem.vertexCount()), std::vector<Amount>(problem.links.size()), {}};
    for (const auto& [flow, id, hanging] : set) {
        guess.flow[id.index()] = flow;
        if (const bool tailHangs = hanging == WorkingSet::Hanging::Tail; hanging != WorkingSet::Hanging::Neither)
            guess.up[(tailHangs ? problem.link(id).tail : problem.link(id).head).index()] = Edge(id, tailHangs);
    }
    return guess;
}

SavedSet savedSetOf(const Basis& basis) {
    SavedSet set;
    for (const LinkId id : Ids<LinkId>(basis.linkCount())) {
        if (basis.status(id) == Basis::Status::Tree && basis.link(id).capacity > 0)
            set.push_back({basis.flow(id), id,
                           basis.edgeToParent(basis.link(id).tail) == Edge(id, true) ? WorkingSet::Hanging::Tail
                                                                                     : WorkingSet::Hanging::Head});
        else if (basis.flow(id) > 0)
            set.push_back({basis.flow(id), id, WorkingSet::Hanging::Neither});
    }
    return set;
}

} // namespace

Optimum wholeOptimumOf(const SiftingSimplex& simplex, const Fraction& lambda, const std::stop_token& stop) {
    Basis basis = simplex.wholeBasis();
    // Sifting has left only the links without any capacity to be set right.
    AdaptiveBlockSearch().pivotToOptimum(basis, Weights::at(lambda).inWords(), stop);
    return {std::move(basis), simplex.totals(), lambda};
}

SolvedExpansion::SolvedExpansion(ScaledNetwork scaled, const SolvedExpansion* earlier, const ProgressSink& progress,
                                 const std::stop_token& stop)
    : network(std::move(scaled)), expansion(expand(network, Pruning::KeepUsable, stop, CopyOrder::ByTime)),
      graph(expansion, stop) {
    const SavedSet start = earlier ? warmStartFrom(*earlier, network, graph) : SavedSet();
    lambda = start.empty() ? balancedLambda(expansion.problem) : earlier->lambda;
    hasCostlyPivots = !start.empty() && earlier->hasCostlyPivots;
    if (graph.isDense())
        solveWhole(start, stop);
    else
        solveBySifting(start, progress, stop);
}

/// Where most links matter, a working set would only be a second copy of the expansion.
void SolvedExpansion::solveWhole(const SavedSet& start, const std::stop_token& stop) {
    const CostPair weights = Weights::at(lambda).inWords(), penalties{penalty(), penalty()};
    optimum = start;
    if (start.empty()) {
        const std::size_t count = expansion.problem.links.size();
        Problem dealt{expansion.problem.supply, std::vector<Link>(count), {}};
        std::vector<LinkId> origins(count);
        for (const LinkId id : expansion.problem.linkIds()) {
            const std::size_t place = dealtPlace(id.index(), count).index();
            dealt.links[place] = expansion.problem.link(id);
            origins[place] = id;
        }
        Basis cold(dealt, penalties);
        AdaptiveBlockSearch().pivotToOptimum(cold, weights, stop);
        optimum = savedSetOf(cold);
        for (WorkingSet::SavedLink& link : optimum)
            link.id = origins[link.id.index()];
    }
    Basis basis(expansion.problem, penalties, guessOf(optimum, expansion.problem));
    AdaptiveBlockSearch().pivotToOptimum(basis, weights, stop);
    isFeasible = basis.isFeasible();
    totals = expansion.problem.totals(basis.flows());
    optimum = savedSetOf(basis);
    wholeOptimum_ = {std::move(basis), totals, lambda};
}

void SolvedExpansion::solveBySifting(const SavedSet& start, const ProgressSink& progress, const std::stop_token& stop) {
    SiftingSimplex simplex(graph, penalty(), start);
    simplex.optimise(lambda, stop, progress);
    isFeasible = simplex.isFeasible();
    totals = simplex.totals();
    optimum = simplex.saved();
    const std::int64_t links = std::ssize(expansion.problem.links);
    // A warm start's work says nothing of the network, so it keeps the verdict on the one before.
    if (start.empty())
        hasCostlyPivots = links >= kLeastLinksForCostlyPivots && simplex.work() > kCostlyWorkPerLink * links;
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
