#include "solver/check/horizon_search.h"

#include "solver/check/obstacles.h"
#include "solver/check/spread_rates.h"
#include "solver/expand/boundary.h"
#include "solver/expand/expansion.h"
#include "solver/expand/usable_copies.h"
#include "solver/flow/preflow.h"
#include "solver/model/error.h"
#include "solver/model/retiming.h"

#include <cmath>
#include <utility>

namespace flowfront {
namespace {

/// The amounts on those copies that the expansion has too. Both are in the order by time. None if they do
/// not suit it, or are so large that an excess could overflow.
std::vector<LinkAmount> carriedOver(std::span<const FlowChange> amounts, const ScaledNetwork& scaled,
                                    const Expansion& expansion) {
    const auto rank = [&](ArcCopy copy) { return std::tuple(copy.time, scaled.arcs[copy.arc.index()].from, copy.arc); };
    std::vector<LinkAmount> carried;
    auto next = expansion.arcCopies.begin();
    Wide sum = 0;
    for (const FlowChange& entry : amounts) {
        sum += entry.amount;
        if (sum > kMaxFlow || entry.copy.arc.index() >= scaled.arcs.size())
            return {};
        while (next != expansion.arcCopies.end() && rank(*next) < rank(entry.copy))
            ++next;
        if (next != expansion.arcCopies.end() && *next == entry.copy)
            carried.push_back({LinkId(next - expansion.arcCopies.begin()), entry.amount});
    }
    return carried;
}

/// Empty where a lower bound is above its capacity. `preflow` is the warm start, from the same network with another
/// horizon, and is replaced by the new one.
std::optional<Amount> shortfallOf(const ScaledNetwork& scaled, std::vector<FlowChange>& preflow,
                                  const std::stop_token& stop) {
    bool consistent = true;
    forEachForcedCopy(scaled, [&](ArcCopy copy, Time, Amount lower) {
        consistent &= lower <= scaled.arcs[copy.arc.index()].capacity.at(copy.time);
    });
    if (!consistent)
        return std::nullopt;
    const Expansion expansion = expand(scaled, Pruning::KeepUsable, stop, CopyOrder::ByTime);
    Wide excessDemand = 0;
    for (const Amount supply : expansion.problem.supply)
        excessDemand -= supply;
    const MaximumPreflow found = maximumPreflow(expansion.problem, carriedOver(preflow, scaled, expansion), stop);
    preflow = expansion.networkChanges(found.amounts);
    return found.shortfall + static_cast<Amount>(std::max<Wide>(excessDemand, 0));
}

/// Whether the network would be feasible if each arc could carry, at any one time, all that it can in the times at
/// which flow may use it. That is a static problem, and a necessary condition where no arc has a lower bound.
bool isFeasibleInTotal(const ScaledNetwork& scaled, const std::stop_token& stop) {
    const std::vector<UsableCopies::Window> windows = UsableCopies::windowsOf(scaled);
    Problem merged{std::vector<Amount>(scaled.nodeCount + 1), {}, {}};
    for (const ScaledArc& arc : scaled.arcs) {
        Time quickest = kMaxTime;
        arc.transit.forEachStretch(scaled.horizon,
                                   [&](Time, Time, Time transit) { quickest = std::min(quickest, transit); });
        const Time opens = windows[arc.from.index()].first,
                   closes = std::min(windows[arc.from.index()].last, windows[arc.to.index()].last - quickest);
        Wide total = 0;
        arc.capacity.forEachStretch(scaled.horizon, [&](Time first, Time last, Amount capacity) {
            total += Wide{capacity} * std::max(std::min(last, closes) - std::max(first, opens) + 1, 0);
        });
        merged.links.push_back({VertexId(arc.from.index()),
                                VertexId(arc.to.index()),
                                static_cast<Amount>(std::min<Wide>(total, kUnlimited)),
                                {}});
    }
    const VertexId outside(scaled.nodeCount);
    for (const ScaledTerm& term : scaled.terms) {
        const VertexId node(term.node.index());
        if (!term.upTo)
            merged.supply[node.index()] += term.amount, merged.supply[outside.index()] -= term.amount;
        else
            merged.links.push_back(term.amount > 0 ? Link{outside, node, term.amount, {}}
                                                   : Link{node, outside, -term.amount, {}});
    }
    return maximumPreflow(merged, {}, stop).shortfall == 0;
}

/// After this time nothing changes any more but spread rates, and a path that started before could have ended.
std::int64_t settlingTime(const Network& network) {
    std::int64_t lastChange = 0, longest = 1;
    for (const Arc& arc : network.arcs) {
        peakCapacityOf(network, arc).forEachStretch(kMaxTime, [&](Time first, Time, const Capacity&) {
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
        scaleNetwork(withHorizon(0)); // It refuses a malformed network.
        if (findPermanentBlockage(network_, stop_))
            return {.isImpossible = true};
        // More time brings more forced flow, so with lower bounds a longer horizon can fail where a shorter one works.
        const bool isForced = std::any_of(network_.arcs.begin(), network_.arcs.end(),
                                          [](const Arc& arc) { return arc.lower != Profile<Decimal>(); });
        if (isForced)
            return scan(first);
        const std::optional<Time> least = lowerBound(first, own);
        return least ? bisect(*least, *least, 1) : bisect(first, own, std::max(own / 4, 1));
    }

private:
    Network withHorizon(Time horizon) const {
        Network network = network_;
        setHorizon(network, horizon);
        return network;
    }

    /// Empty if it is too large to try.
    std::optional<ScaledNetwork> scaledFor(std::int64_t horizon) const {
        if (horizon > kMaxTime || std::ssize(network_.nodes) * horizon > effort_.mostCopies)
            return std::nullopt;
        try {
            ScaledNetwork scaled = scaleNetwork(withHorizon(static_cast<Time>(horizon)));
            if (scaled.copyCount <= effort_.mostCopies)
                return scaled;
        } catch (const InputError&) { // It is past a limit, which horizon 0 was not.
        }
        return std::nullopt;
    }

    /// Spread rates never stop changing, so a shortfall that has stalled may yet fall. It cannot if no horizon is
    /// enough even with those rates at their peaks after this time.
    bool spreadRatesCannotHelpAfter(Time time) const {
        Network steady = withHorizon(time);
        bool anySpread = false;
        for (Arc& arc : steady.arcs) {
            const Profile<Capacity> peak = peakCapacityOf(steady, arc);
            if (arc.trueCapacity && peak != arc.capacity) {
                arc.capacity.setFrom(time, peak.at(time));
                anySpread = true;
            }
            arc.trueCapacity.reset();
        }
        return !anySpread || HorizonSearch(std::move(steady), effort_, stop_).from(time).isImpossible;
    }

    LeastHorizon scan(Time first) {
        std::int64_t copies = 0;
        for (Time horizon = first;; ++horizon) {
            const std::optional<ScaledNetwork> scaled = scaledFor(horizon);
            if (!scaled || horizon - first >= effort_.mostScanned ||
                (copies += scaled->copyCount) > 2 * effort_.mostCopies)
                return {.searched = horizon - 1};
            if (shortfallOf(*scaled, preflow_, stop_) == 0)
                return {horizon};
        }
    }

    /// A horizon that is proven to be at most the least one, and is usually within a few steps of it where roads are
    /// the limit. Empty if the totals allow no horizon that could be tried.
    std::optional<Time> lowerBound(Time first, Time guess) const {
        std::int64_t tooShort = first - 1, enough = guess;
        for (;; tooShort = std::exchange(enough, 2 * enough + 1)) {
            const std::optional<ScaledNetwork> scaled = scaledFor(enough);
            if (!scaled)
                return std::nullopt;
            if (isFeasibleInTotal(*scaled, stop_))
                break;
        }
        while (enough - tooShort > 1) {
            const std::int64_t middle = (tooShort + enough) / 2;
            (isFeasibleInTotal(scaledFor(middle).value(), stop_) ? enough : tooShort) = middle;
        }
        return static_cast<Time>(enough);
    }

    /// Tries `guess`, then horizons at doubling distances until one is enough, and then bisects.
    LeastHorizon bisect(Time first, Time guess, std::int64_t stride) {
        const std::int64_t settled = settlingTime(network_);
        std::int64_t tooShort = first - 1, enough = guess;
        std::optional<Amount> before;
        for (;; stride *= 2) {
            const std::optional<ScaledNetwork> scaled = scaledFor(enough);
            if (!scaled)
                return {.searched = static_cast<Time>(tooShort)};
            noteTrial(2 * (enough - tooShort));
            const std::optional<Amount> shortfall = shortfallOf(*scaled, preflow_, stop_);
            if (shortfall == 0)
                break;
            if (shortfall == before && tooShort > settled && enough - tooShort > settled &&
                spreadRatesCannotHelpAfter(static_cast<Time>(tooShort)))
                return {.isImpossible = true, .searched = static_cast<Time>(tooShort)};
            before = shortfall;
            tooShort = std::exchange(enough, enough + stride);
        }
        while (enough - tooShort > 1) {
            const std::int64_t middle = (tooShort + enough) / 2;
            noteTrial(enough - tooShort);
            (shortfallOf(scaledFor(middle).value(), preflow_, stop_) == 0 ? enough : tooShort) = middle;
        }
        return {static_cast<Time>(enough)};
    }

    /// Reports the share of the trials that are made, if so many horizons are still open.
    void noteTrial(std::int64_t open) {
        ++trials_;
        if (effort_.progress)
            effort_.progress(trials_ / (trials_ + std::log2(static_cast<double>(open))));
    }

    int trials_ = 0;
    std::vector<FlowChange> preflow_; // Of the last trial.
    Network network_;
    HorizonEffort effort_;
    const std::stop_token& stop_;
};

} // namespace

bool isFeasible(const ScaledNetwork& network, const std::stop_token& stop) {
    std::vector<FlowChange> preflow;
    return shortfallOf(network, preflow, stop) == 0;
}

LeastHorizon findLeastHorizon(Network network, Time first, const HorizonEffort& effort, const std::stop_token& stop) {
    return HorizonSearch(std::move(network), effort, stop).from(first);
}

} // namespace flowfront
