#include "solver/check/horizon_search.h"

#include "solver/expand/boundary.h"
#include "solver/expand/expansion.h"
#include "solver/flow/graph_tools.h"
#include "solver/model/error.h"

#include <utility>

namespace flowfront {
namespace {

/// Empty where a lower bound is above its capacity.
std::optional<Amount> shortfallOf(const ScaledNetwork& scaled, const std::stop_token& stop) {
    bool consistent = true;
    forEachForcedCopy(scaled, [&](ArcCopy copy, Time, Amount lower) {
        consistent &= lower <= scaled.arcs[copy.arc.index()].capacity.at(copy.time);
    });
    if (!consistent)
        return std::nullopt;
    const Problem problem = expand(scaled, Pruning::KeepUsable, stop).problem;
    Wide excessDemand = 0;
    for (const Amount supply : problem.supply)
        excessDemand -= supply;
    return maximumFlow(problem, stop).shortfall + static_cast<Amount>(std::max<Wide>(excessDemand, 0));
}

/// Whether there would be routes enough if time and capacities were no object.
bool isConnectedEnough(ScaledNetwork scaled, const Network& network, const std::stop_token& stop) {
    scaled.overTime = false;
    scaled.horizon = 0;
    for (std::size_t index = 0; index < scaled.arcs.size(); ++index) {
        ScaledArc& arc = scaled.arcs[index];
        // The network's own arcs may open after the horizon of `scaled`. Those that lowering adds never open later.
        const bool isShut = index < network.arcs.size() ? network.arcs[index].capacity == Profile<Capacity>(Decimal(0))
                                                        : arc.capacity.initial() == 0;
        arc = {arc.from, arc.to, 0, 0, isShut ? 0 : kUnlimited, 0, 0};
    }
    for (ScaledTerm& term : scaled.terms)
        term.from = term.to = 0;
    return shortfallOf(scaled, stop) == 0;
}

/// After this time nothing changes any more, and a path that started before could have ended.
std::int64_t settlingTime(const Network& network) {
    std::int64_t lastChange = 0, longest = 1;
    for (const Arc& arc : network.arcs) {
        arc.capacity.forEachStretch(kMaxTime, [&](Time first, Time, const Capacity&) {
            lastChange = std::max<std::int64_t>(lastChange, first);
        });
        arc.transit.forEachStretch(kMaxTime, [&](Time first, Time, Time transit) {
            lastChange = std::max<std::int64_t>(lastChange, first);
            longest = std::max<std::int64_t>(longest, transit);
        });
    }
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            lastChange = std::max<std::int64_t>({lastChange, term.from.value_or(0), term.to.value_or(0)});
    return lastChange + longest * static_cast<std::int64_t>(network.nodes.size());
}

class HorizonSearch {
public:
    HorizonSearch(Network network, const HorizonEffort& effort, const std::stop_token& stop)
        : network_(std::move(network)), effort_(effort), stop_(stop) {}

    LeastHorizon from(Time first) {
        const Time own = std::max(network_.horizon.value_or(0), first);
        network_.horizon = 0;
        if (!isConnectedEnough(scaleNetwork(network_), network_, stop_))
            return {.isImpossible = true};
        // More time brings more forced flow, so with lower bounds a longer horizon can fail where a shorter one works.
        const bool isForced = std::any_of(network_.arcs.begin(), network_.arcs.end(),
                                          [](const Arc& arc) { return arc.lower != Profile<Decimal>(); });
        return isForced ? scan(first) : bisect(first, own);
    }

private:
    /// Empty if it is too large to try.
    std::optional<ScaledNetwork> withHorizon(std::int64_t horizon) {
        network_.horizon = static_cast<Time>(std::min<std::int64_t>(horizon, kMaxTime));
        try {
            ScaledNetwork scaled = scaleNetwork(network_);
            if (horizon <= kMaxTime &&
                std::max(scaled.copyCount, std::ssize(network_.nodes) * horizon) <= effort_.mostCopies)
                return scaled;
        } catch (const InputError&) { // It is past a limit, which horizon 0 was not.
        }
        return std::nullopt;
    }

    LeastHorizon scan(Time first) {
        std::int64_t copies = 0;
        for (Time horizon = first;; ++horizon) {
            const std::optional<ScaledNetwork> scaled = withHorizon(horizon);
            if (!scaled || horizon - first >= effort_.mostScanned ||
                (copies += scaled->copyCount) > 2 * effort_.mostCopies)
                return {.searched = horizon - 1};
            if (isFeasible(*scaled, stop_))
                return {horizon};
        }
    }

    LeastHorizon bisect(Time first, Time guess) {
        const std::int64_t settled = settlingTime(network_);
        std::int64_t tooShort = first - 1, enough = guess;
        std::optional<Amount> before;
        for (std::int64_t stride = std::max(guess / 4, 1);; stride *= 2) {
            const std::optional<ScaledNetwork> scaled = withHorizon(enough);
            if (!scaled)
                return {.searched = static_cast<Time>(tooShort)};
            const std::optional<Amount> shortfall = shortfallOf(*scaled, stop_);
            if (shortfall == 0)
                break;
            if (shortfall == before && tooShort > settled && enough - tooShort > settled)
                return {.isImpossible = true};
            before = shortfall;
            tooShort = std::exchange(enough, enough + stride);
        }
        while (enough - tooShort > 1) {
            const std::int64_t middle = (tooShort + enough) / 2;
            (isFeasible(withHorizon(middle).value(), stop_) ? enough : tooShort) = middle;
        }
        return {static_cast<Time>(enough)};
    }

    Network network_;
    HorizonEffort effort_;
    const std::stop_token& stop_;
};

} // namespace

bool isFeasible(const ScaledNetwork& network, const std::stop_token& stop) {
    return shortfallOf(network, stop) == 0;
}

LeastHorizon findLeastHorizon(Network network, Time first, const HorizonEffort& effort, const std::stop_token& stop) {
    return HorizonSearch(std::move(network), effort, stop).from(first);
}

} // namespace flowfront
