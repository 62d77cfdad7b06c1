#include "solver/analysis/arc_use.h"

#include "solver/analysis/quickest.h"
#include "solver/expand/expansion.h"
#include "solver/flow/adjacency.h"

namespace flowfront {
namespace {

/// Cut to the times from the plan's first step to its last arrival. No term is a duty any longer.
ScaledNetwork whileUnderWay(const Network& network, const Plan& plan) {
    Time first = kMaxTime, end = 0;
    for (const auto& entry : plan.amounts)
        first = std::min(first, entry.first.time), end = std::max(end, network.arrival(entry.first));
    if (plan.inner)
        for (const auto& entry : plan.inner->amounts)
            first = std::min(first, entry.first.time);
    ScaledNetwork scaled = scaleNetwork(network);
    scaled.horizon = std::min(scaled.horizon, end);
    for (ScaledTerm& term : scaled.terms)
        term.from = std::max(term.from, first), term.to = std::min(term.to, end), term.upTo = true;
    return scaled;
}

/// By vertex: whether links lead there from `start`, or, with their ends swapped, from there to `start`.
std::vector<bool> reachedAlong(const Problem& problem, VertexId start, VertexId Link::*from, VertexId Link::*to) {
    const Adjacency<VertexId> next(problem.vertexCount(), [&](auto add) {
        for (const Link& link : problem.links)
            add((link.*from).index(), link.*to);
    });
    std::vector<bool> reached(problem.vertexCount());
    for (std::vector<VertexId> open{start}; !open.empty();) {
        const VertexId vertex = open.back();
        open.pop_back();
        for (const VertexId other : next[vertex.index()]) {
            if (!reached[other.index()])
                open.push_back(other);
            reached[other.index()] = true;
        }
    }
    return reached;
}

} // namespace

std::vector<std::optional<double>> usableCapacities(const Network& network, const Plan& plan) {
    std::vector<std::optional<double>> sums(network.arcs.size(), 0.0);
    const auto count = [&](ArcCopy copy) {
        std::optional<double>& sum = sums[copy.arc.index()];
        const Capacity& capacity = network.arc(copy.arc).capacity.at(copy.time);
        sum = sum && capacity ? std::optional(*sum + capacity->toDouble()) : std::nullopt;
    };
    if (plan.amounts.empty())
        return sums;
    if (!network.horizon) {
        for (const ArcId id : network.arcIds())
            count({id, 0});
        return sums;
    }
    // Lower bounds and cycles can put flow where no route leads, so the plan's own steps always count.
    for (const auto& entry : plan.amounts)
        count(entry.first);
    const ScaledNetwork scaled = whileUnderWay(network, plan);
    if (scaled.terms.empty())
        return sums;
    const Expansion expansion = expand(scaled);
    const Problem& problem = expansion.problem;
    const VertexId outside(problem.vertexCount() - 1); // Every route starts and ends there.
    const std::vector<bool> isReached = reachedAlong(problem, outside, &Link::tail, &Link::head),
                            leadsOn = reachedAlong(problem, outside, &Link::head, &Link::tail);
    auto used = plan.amounts.begin();
    for (const LinkId id : Ids<LinkId>(expansion.arcCopies.size())) {
        const ArcCopy copy = expansion.arcCopies[id.index()];
        while (used != plan.amounts.end() && used->first < copy)
            ++used;
        if (copy.arc.index() < sums.size() && (used == plan.amounts.end() || used->first != copy) &&
            isReached[problem.link(id).tail.index()] && leadsOn[problem.link(id).head.index()])
            count(copy);
    }
    return sums;
}

std::optional<double> loadOf(const Network& network, ArcCopy copy, const Fraction& amount) {
    const Capacity& capacity = network.arc(copy.arc).capacity.at(copy.time);
    return capacity > Decimal(0) ? std::optional(amount.toDouble() / capacity->toDouble()) : std::nullopt;
}

std::vector<ArcUse> usesOf(const Network& network, const Plan& plan) {
    std::vector<ArcUse> uses(network.arcs.size());
    for (const auto& [copy, amount] : plan.amounts) {
        ArcUse& use = uses[copy.arc.index()];
        use.flow = use.flow + amount;
        use.peak = std::max(use.peak, amount);
        use.peakLoad = std::max(use.peakLoad, loadOf(network, copy, amount));
        use.saturatedSteps += isSaturated(network, copy, amount) ? 1 : 0;
    }
    const std::vector<std::optional<double>> usable =
        plan.usableCapacities.size() == uses.size() ? plan.usableCapacities : usableCapacities(network, plan);
    for (std::size_t arc = 0; arc < uses.size(); ++arc)
        if (usable[arc] > 0)
            uses[arc].load = uses[arc].flow.toDouble() / *usable[arc];
    return uses;
}

std::optional<Time> lastArrival(const Network& network, const Plan& plan) {
    Flow used;
    used.reserve(plan.amounts.size());
    for (const auto& entry : plan.amounts)
        used.push_back({entry.first, {}});
    return lastArrival(network, used);
}

} // namespace flowfront
