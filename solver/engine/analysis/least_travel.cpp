#include "solver/engine/analysis/least_travel.h"

#include "solver/flow/negative_cycle.h"
#include "solver/flow/pivot_rules.h"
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

/// The links whose reduced costs pass the test, for potentials that prove the flow optimal. None if it is not.
template <class Test>
std::vector<LinkId> tightLinks(const Problem& problem, std::span<const Amount> flow, const Weights& weights,
                               TieBreak tie, const std::stop_token& stop, Test isTight) {
    Residual graph(problem);
    graph.setFlows(flow);
    const CycleSearch search = findNegativeCycle(graph, weights, tie, stop);
    std::vector<LinkId> tight;
    for (const LinkId id : problem.linkIds())
        if (!search.cycle && isTight(search.reduced(graph, {id, true})))
            tight.push_back(id);
    return tight;
}

std::vector<LinkId> termLinksOf(const Expansion& expansion) {
    std::vector<LinkId> links;
    for (std::size_t link = expansion.arcCopies.size(); link < expansion.problem.links.size(); ++link)
        links.emplace_back(link);
    return links;
}

LeastTravel::Amounts sortedFlowOf(const Expansion& expansion, std::span<const Amount> flow) {
    return summedByKey(expansion.networkFlow(flow), &FlowChange::copy, &FlowChange::amount);
}

} // namespace

struct LeastTravel::Expanded {
    explicit Expanded(Expansion expansion) : whole(std::move(expansion)), terms(whole, termLinksOf(whole)) {}

    Expansion whole;
    engine::Subproblem terms;
};

LeastTravel::LeastTravel(const Network& network, std::shared_ptr<const ScaledNetwork> scaled)
    : scaled_(std::move(scaled)), ownArcs_(network.arcs.size()) {
    for (const ArcId id : network.arcIds()) {
        const Arc& arc = network.arc(id);
        if (!network.horizon || !arc.trueTransit || arc.trueTransit->rounded != arc.transit)
            continue;
        for (const auto& [from, steps] : arc.trueTransit->steps)
            if (from <= *network.horizon)
                trueTransits_[id].setFrom(static_cast<Time>(ceilDivide(from.numerator(), from.denominator())),
                                          steps.toDouble());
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

const LeastTravel::Expanded& LeastTravel::expanded(const std::stop_token& stop) const {
    const std::lock_guard lock(mutex_);
    if (!expanded_)
        expanded_ = std::make_shared<const Expanded>(expand(*scaled_, Pruning::KeepUsable, stop, CopyOrder::ByTime));
    return *expanded_;
}

/// A stored flow does not say when each supply term sends or takes, so the terms' links get any flow that fits.
std::optional<LeastTravel::LinkFlow> LeastTravel::linkFlowOf(const Amounts& amounts,
                                                             const std::stop_token& stop) const {
    const auto& [whole, terms] = expanded(stop);
    const auto rank = [this](ArcCopy copy) {
        return std::tuple(copy.time, scaled_->arcs[copy.arc.index()].from, copy.arc);
    };
    LinkFlow flow(whole.problem.links.size());
    std::vector<Wide> excess(whole.problem.supply.begin(), whole.problem.supply.end());
    std::size_t forced = 0;
    for (const auto& [copy, amount] : amounts) {
        if (copy.arc.index() >= scaled_->arcs.size())
            return std::nullopt;
        const auto found = std::ranges::lower_bound(whole.arcCopies, rank(copy), {}, rank);
        if (found == whole.arcCopies.end() || *found != copy)
            return std::nullopt;
        const LinkId id(found - whole.arcCopies.begin());
        const Link& link = whole.problem.link(id);
        const Amount lower = whole.lowerBound(id);
        if (amount < lower || amount - lower > link.capacity)
            return std::nullopt;
        forced += lower > 0 ? 1 : 0;
        flow[id.index()] = amount - lower;
        excess[link.tail.index()] -= amount - lower;
        excess[link.head.index()] += amount - lower;
    }
    if (forced != whole.forcedFlow.size() || !terms.balance(excess, flow, stop))
        return std::nullopt;
    return flow;
}

CostPair LeastTravel::travelOn(ArcCopy copy) const {
    if (copy.arc.index() >= ownArcs_)
        return {};
    const ScaledArc& arc = scaled_->arcs[copy.arc.index()];
    if (!scaled_->overTime || arc.from == arc.to)
        return {0, 1};
    const auto known = trueTransits_.find(copy.arc);
    const double steps = known == trueTransits_.end() ? arc.transit.at(copy.time) : known->second.at(copy.time);
    return {std::llround(std::clamp(steps * kTravelPerStep, 0.0, kMostTravelOnLink)), 1};
}

engine::Subproblem LeastTravel::travelProblem(const LinkFlow& flow, const std::vector<LinkId>& tight) const {
    const Expansion& whole = expanded_->whole;
    engine::Subproblem free = engine::Subproblem::onCycles(whole, flow, tight);
    free.setCosts([&](LinkId link) {
        const std::optional<ArcCopy> copy = whole.origin(link);
        return copy ? travelOn(*copy) : CostPair{};
    });
    return free;
}

LeastTravel::Amounts LeastTravel::ofCorner(const Point& corner, const FlowStore& flows,
                                           const std::stop_token& stop) const {
    const Amounts found = flows.amounts(corner.flow);
    return *cached(corners_, {corner.cost1, corner.cost2}, [&] {
        const Expansion& whole = expanded(stop).whole;
        LinkFlow flow = linkFlowOf(found, stop).value();
        // Of the points that are optimal for one λ, a corner is the least in one objective: where its range starts, in
        // cost2. Only a partial result can leave a range that is just its other end.
        const Fraction& lambda = corner.lambda.value().from;
        const auto tightFor = [&](TieBreak tie) {
            return tightLinks(whole.problem, flow, Weights::at(lambda), tie, stop,
                              [](CostPair reduced) { return reduced == CostPair{}; });
        };
        std::vector<LinkId> tight = lambda < 1 ? tightFor(TieBreak::Cost2) : std::vector<LinkId>();
        if (tight.empty())
            tight = tightFor(TieBreak::Cost1);
        travelProblem(flow, tight).minimise(flow, stop);
        return sortedFlowOf(whole, flow);
    });
}

/// The corners are the least in each objective among the flows that are optimal for the edge's λ.
LeastTravel::EdgeEnds LeastTravel::freeLinksAtEnds(const LinkFlow& optimum, const Fraction& lambda,
                                                   const std::stop_token& stop) const {
    const Expansion& whole = expanded_->whole;
    const Weights weights = Weights::at(lambda);
    engine::Subproblem edge =
        engine::Subproblem::onCycles(whole, optimum,
                                     tightLinks(whole.problem, optimum, weights, TieBreak::None, stop,
                                                [&](CostPair reduced) { return weights.sign(reduced) == 0; }));
    const auto atEnd = [&](Direction direction) {
        edge.setCosts([&](LinkId link) { return seenGoing(direction, whole.problem.link(link).cost); });
        LinkFlow flow = optimum;
        const std::vector<LinkId> tight = edge.minimise(flow, stop);
        return travelProblem(flow, tight);
    };
    return {atEnd(Direction::Rising), atEnd(Direction::Falling)};
}

LeastTravel::Amounts LeastTravel::nearEdge(const Point& point, const Point& anchor, const FlowStore& flows,
                                           const std::stop_token& stop) const {
    Amounts amounts = flows.amounts(point.flow);
    const Fraction& lambda = anchor.lambda.value().to;
    const std::shared_ptr<const EdgeEnds> ends = cached(edges_, lambda, [&] {
        return freeLinksAtEnds(linkFlowOf(flows.amounts(anchor.flow), stop).value(), lambda, stop);
    });
    if (std::ranges::all_of(*ends, &engine::Subproblem::isEmpty))
        return amounts;
    LinkFlow flow = linkFlowOf(amounts, stop).value();
    for (int turn = 0; turn < kMostTurns; ++turn) {
        const engine::Subproblem& free = (*ends)[turn % 2];
        const Totals before = free.costOf(flow);
        free.minimise(flow, stop);
        if (turn > 0 && free.costOf(flow) == before)
            break;
    }
    return sortedFlowOf(expanded_->whole, flow);
}

std::optional<Totals> LeastTravel::costsIfFeasible(const Amounts& amounts, const std::stop_token& stop) const {
    const std::optional<LinkFlow> flow = linkFlowOf(amounts, stop);
    return flow ? std::optional(expanded_->whole.problem.totals(*flow)) : std::nullopt;
}

} // namespace flowfront
