#include "solver/engine/analysis/least_travel.h"

#include "solver/engine/analysis/link_flow.h"
#include "solver/flow/negative_cycle.h"
#include "solver/flow/sparse_sum.h"

#include <cmath>

namespace flowfront {
namespace {

/// Travel is counted in these parts of a step.
constexpr double kTravelPerStep = 1000;
/// A path has fewer than 10^8 links, so with no more than this on each its travel stays within kMaxPathCost.
constexpr double kMostTravelOnLink = 1e10;
/// Enough for a blend of two corners and a plan to compare it with.
constexpr std::size_t kCachedResults = 4;
/// The turns that the two ends of an edge get together. Later ones gain next to nothing.
constexpr int kMostTurns = 4;

/// The links whose weighted reduced cost is zero, and whose reduced cost in the tie-breaking objective is too, for
/// potentials that prove the flow optimal. None if it is not. Unlike the simplex, this takes weights of any size.
std::vector<LinkId> tightLinksByBellmanFord(const Problem& problem, std::span<const Amount> flow,
                                            const Fraction& lambda, TieBreak tie, const std::stop_token& stop) {
    Residual graph(problem);
    graph.setFlows(flow);
    const Weights weights = Weights::at(lambda);
    const CycleSearch search = findNegativeCycle(graph, weights, tie, stop);
    if (search.cycle)
        return {};
    std::vector<LinkId> tight;
    for (const LinkId id : problem.linkIds())
        if (const CostPair reduced = search.reduced(graph, {id, true});
            tie == TieBreak::None ? weights.sign(reduced) == 0 : reduced == CostPair{})
            tight.push_back(id);
    return tight;
}

/// The free links of a corner that is known to be optimal for one λ only, as a partial result can leave it. Of the
/// points that are optimal there, it is the least in one objective.
engine::Subproblem freeLinksAtEitherEnd(const Expansion& whole, std::span<const Amount> flow, const Fraction& lambda,
                                        const std::stop_token& stop) {
    std::vector<LinkId> tight;
    if (lambda < 1)
        tight = tightLinksByBellmanFord(whole.problem, flow, lambda, TieBreak::Cost2, stop);
    if (tight.empty())
        tight = tightLinksByBellmanFord(whole.problem, flow, lambda, TieBreak::Cost1, stop);
    return engine::Subproblem::onCycles(whole, flow, tight);
}

/// A weight strictly inside a range that is more than one weight.
Fraction mediantOf(const LambdaRange& range) {
    return {range.from.numerator() + range.to.numerator(), range.from.denominator() + range.to.denominator()};
}

LeastTravel::Amounts sortedFlowOf(const Expansion& expansion, std::span<const Amount> flow) {
    return summedByKey(expansion.networkFlow(flow), &FlowChange::copy, &FlowChange::amount);
}

} // namespace

LeastTravel::LeastTravel(const Network& network, std::shared_ptr<const ScaledNetwork> scaled,
                         std::shared_ptr<engine::SharedExpansions> expansions)
    : scaled_(std::move(scaled)), expansions_(std::move(expansions)), ownArcs_(network.arcs.size()) {
    for (const ArcId id : network.arcIds()) {
        const Arc& arc = network.arc(id);
        if (!network.horizon || !arc.trueTransit || arc.trueTransit->rounded != arc.transit)
            continue;
        trueTransits_.resize(ownArcs_);
        Profile<double>& transits = trueTransits_[id.index()].emplace();
        for (const auto& [from, steps] : arc.trueTransit->steps)
            if (from <= *network.horizon)
                transits.setFrom(static_cast<Time>(ceilDivide(from.numerator(), from.denominator())), steps.toDouble());
    }
}

template <class Key, class Value, class Make>
std::shared_ptr<const Value> LeastTravel::cached(Cache<Key, Value>& cache, const Key& key, Make make) const {
    std::unique_lock lock(mutex_);
    for (const auto& [known, value] : cache)
        if (known == key)
            return value;
    lock.unlock();
    auto value = std::make_shared<const Value>(make());
    lock.lock();
    if (cache.size() == kCachedResults)
        cache.pop_front();
    cache.emplace_back(key, value);
    return value;
}

const engine::ExpandedNetwork& LeastTravel::expanded(const std::stop_token& stop) const {
    const std::lock_guard lock(mutex_);
    if (!expanded_)
        expanded_ = expansions_->of(*scaled_, stop);
    return *expanded_;
}

engine::Subproblem::LinkCosts LeastTravel::travelCosts() const {
    return [this](LinkId link) -> CostPair {
        const std::optional<ArcCopy> copy = expanded_->expansion.origin(link);
        if (!copy || copy->arc.index() >= ownArcs_)
            return {};
        const std::size_t index = copy->arc.index();
        const ScaledArc& arc = scaled_->arcs[index];
        if (!scaled_->overTime || arc.from == arc.to)
            return {0, 1};
        const bool isKnown = !trueTransits_.empty() && trueTransits_[index];
        const double steps = isKnown ? trueTransits_[index]->at(copy->time) : arc.transit.at(copy->time);
        return {std::llround(std::clamp(steps * kTravelPerStep, 0.0, kMostTravelOnLink)), 1};
    };
}

/// The links on which the flows that are optimal for `lambda` differ. Optimal potentials suit every optimal flow, and
/// the simplex soon finds some if it starts from one.
engine::Subproblem LeastTravel::freeLinksAt(const LinkFlow& optimum, const Fraction& lambda,
                                            const std::stop_token& stop) const {
    const Expansion& whole = expanded_->expansion;
    const auto tightLinks = [&] {
        if (lambda.denominator() > kMaxPathCost)
            return tightLinksByBellmanFord(whole.problem, optimum, lambda, TieBreak::None, stop);
        const auto simplex = expanded_->simplexFrom(engine::startAt(whole.problem, optimum));
        simplex->optimise(lambda, stop);
        return simplex->tightLinks(lambda);
    };
    return engine::Subproblem::onCycles(whole, optimum, tightLinks());
}

LeastTravel::Amounts LeastTravel::ofCorner(const Point& corner, const FlowStore& flows,
                                           const std::stop_token& stop) const {
    const Amounts found = flows.amounts(corner.flow);
    return *cached(corners_, {corner.cost1, corner.cost2}, [&] {
        const Expansion& whole = expanded(stop).expansion;
        LinkFlow flow = engine::linkFlowOf(expanded(stop), found, stop).value();
        const LambdaRange& range = corner.lambda.value();
        const engine::Subproblem free = range.from < range.to ? freeLinksAt(flow, mediantOf(range), stop)
                                                              : freeLinksAtEitherEnd(whole, flow, range.from, stop);
        free.minimise(flow, travelCosts(), stop);
        return sortedFlowOf(whole, flow);
    });
}

/// The corners are the least in each objective among the flows that are optimal for the edge's λ.
LeastTravel::EdgeEnds LeastTravel::freeLinksAtEnds(const LinkFlow& optimum, const Fraction& lambda,
                                                   const std::stop_token& stop) const {
    const Expansion& whole = expanded_->expansion;
    const engine::Subproblem edge = freeLinksAt(optimum, lambda, stop);
    const auto atEnd = [&](Direction direction) {
        LinkFlow flow = optimum;
        const std::vector<LinkId> tight = edge.minimise(
            flow, [&](LinkId link) { return seenGoing(direction, whole.problem.link(link).cost); }, stop);
        return engine::Subproblem::onCycles(whole, flow, tight);
    };
    return {atEnd(Direction::Rising), atEnd(Direction::Falling)};
}

LeastTravel::Amounts LeastTravel::nearEdge(const Point& point, const Point& anchor, const FlowStore& flows,
                                           const std::stop_token& stop) const {
    Amounts amounts = flows.amounts(point.flow);
    const Fraction& lambda = anchor.lambda.value().to;
    const std::shared_ptr<const EdgeEnds> ends = cached(edges_, lambda, [&] {
        return freeLinksAtEnds(engine::linkFlowOf(expanded(stop), flows.amounts(anchor.flow), stop).value(), lambda,
                               stop);
    });
    if (std::ranges::all_of(*ends, &engine::Subproblem::isEmpty))
        return amounts;
    LinkFlow flow = engine::linkFlowOf(expanded(stop), amounts, stop).value();
    for (int turn = 0; turn < kMostTurns; ++turn) {
        const engine::Subproblem& free = (*ends)[turn % 2];
        const Totals before = free.costOf(flow, travelCosts());
        free.minimise(flow, travelCosts(), stop);
        if (turn > 0 && free.costOf(flow, travelCosts()) == before)
            break;
    }
    return sortedFlowOf(expanded_->expansion, flow);
}

std::optional<Totals> LeastTravel::costsIfFeasible(const Amounts& amounts, const std::stop_token& stop) const {
    const std::optional<LinkFlow> flow = engine::linkFlowOf(expanded(stop), amounts, stop);
    return flow ? std::optional(expanded_->expansion.problem.totals(*flow)) : std::nullopt;
}

} // namespace flowfront
