#include "solver/analysis/arc_use.h"

#include "solver/analysis/quickest.h"

namespace flowfront {

std::optional<double> loadOf(const Network& network, ArcCopy copy, const Fraction& amount) {
    const Capacity& capacity = network.arc(copy.arc).capacity.at(copy.time);
    return capacity > Decimal(0) ? std::optional(amount.toDouble() / capacity->toDouble()) : std::nullopt;
}

std::vector<ArcUse> usesOf(const Network& network, const Plan& plan) {
    std::vector<ArcUse> uses(network.arcs.size());
    Time first = kMaxTime, last = 0;
    for (const auto& [copy, amount] : plan.amounts) {
        ArcUse& use = uses[copy.arc.index()];
        use.flow = use.flow + amount;
        use.peak = std::max(use.peak, amount);
        use.peakLoad = std::max(use.peakLoad, loadOf(network, copy, amount));
        use.saturatedSteps += isSaturated(network, copy, amount) ? 1 : 0;
        first = std::min(first, copy.time), last = std::max(last, copy.time);
    }
    for (const ArcId id : network.arcIds()) {
        std::optional<double> room = 0;
        network.arc(id).capacity.forEachStretch(last, [&](Time from, Time to, const Capacity& capacity) {
            if (room && to >= first)
                room = capacity ? std::optional(*room + capacity->toDouble() * (to - std::max(from, first) + 1))
                                : std::nullopt;
        });
        if (room > 0)
            uses[id.index()].load = uses[id.index()].flow.toDouble() / *room;
    }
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
