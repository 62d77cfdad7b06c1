#include "solver/analysis/arc_use.h"

#include "solver/analysis/quickest.h"
#include "solver/expand/usable_copies.h"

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
    const UsableCopies copies = UsableCopies::betweenTerms(scaled);
    auto used = plan.amounts.begin();
    for (const ArcId id : network.arcIds()) {
        const ScaledArc& arc = scaled.arcs[id.index()];
        for (Time time = copies.window(arc.from).first; time <= copies.window(arc.from).last; ++time) {
            const ArcCopy copy{id, time};
            while (used != plan.amounts.end() && used->first < copy)
                ++used;
            if ((used == plan.amounts.end() || used->first != copy) && copies.isOnRoute({arc.from, time}) &&
                copies.isOnRoute({arc.to, time + arc.transit.at(time)}))
                count(copy);
        }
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
