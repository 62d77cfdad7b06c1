#include "solver/result/cycle_remover.h"

#include "solver/flow/graph_tools.h"
#include "solver/flow/route_splitter.h"
#include "solver/flow/sparse_sum.h"
#include "solver/model/stop.h"

namespace flowfront {
namespace {

/// How often each copy is used more, or less, by one walk than by another; sorted, and without zeros.
std::vector<FlowChange> differenceOf(std::span<const ArcCopy> after, std::span<const ArcCopy> before) {
    std::vector<FlowChange> uses;
    uses.reserve(after.size() + before.size());
    for (const ArcCopy leg : after)
        uses.push_back({leg, 1});
    for (const ArcCopy leg : before)
        uses.push_back({leg, -1});
    return summedByKey(std::move(uses), &FlowChange::copy, &FlowChange::amount);
}

/// The least and the greatest value.
template <class Value>
std::pair<Value, Value> rangeOf(const Profile<Value>& profile) {
    std::pair range(profile.initial(), profile.initial());
    for (const auto& change : profile.changes())
        range = {std::min(range.first, change.value), std::max(range.second, change.value)};
    return range;
}

/// Where no arc costs less than the dearest waiting for as long, a cycle that ties has only arcs that may cost as
/// little.
void ruleOutDearArcs(const ScaledNetwork& network, Profile<Cost> ScaledArc::*costs, std::vector<bool>& mayCycle) {
    Cost waiting = 0;
    for (const ScaledArc& arc : network.arcs)
        if (arc.from == arc.to)
            waiting = std::max(waiting, rangeOf(arc.*costs).second);
    const auto excess = [&](const ScaledArc& arc) {
        return rangeOf(arc.*costs).first - Wide{waiting} * rangeOf(arc.transit).second;
    };
    if (std::any_of(network.arcs.begin(), network.arcs.end(), [&](const ScaledArc& arc) { return excess(arc) < 0; }))
        return;
    for (std::size_t arc = 0; arc < network.arcs.size(); ++arc)
        mayCycle[arc] = mayCycle[arc] && excess(network.arcs[arc]) == 0;
}

/// Those on no cycle of such arcs are taken out. True if any is left.
bool keepArcsOnCycles(const ScaledNetwork& network, std::span<const ArcId> arcs, std::vector<bool>& kept) {
    std::vector<IndexPair> edges;
    for (const ArcId id : arcs)
        edges.emplace_back(network.arcs[id.index()].from.index(), network.arcs[id.index()].to.index());
    if (edges.empty())
        return false;
    const std::vector<std::uint32_t> component = strongComponents(network.nodeCount, edges);
    bool any = false;
    for (std::size_t place = 0; place < arcs.size(); ++place)
        any |= kept[arcs[place].index()] = component[edges[place].first] == component[edges[place].second];
    return any;
}

} // namespace

/// A flow that can be changed: for each arc its copies by time, so that a look-up stays within one short list.
class CycleRemover::Amounts {
public:
    Amounts(std::size_t arcCount, const std::vector<FlowChange>& sorted) : byArc_(arcCount) {
        for (const FlowChange& entry : sorted)
            byArc_[entry.copy.arc.index()].push_back(entry);
    }

    Amount on(ArcCopy copy) const {
        const std::vector<FlowChange>& entries = byArc_[copy.arc.index()];
        const auto place = std::ranges::lower_bound(entries, copy.time, {}, timeOf);
        return place != entries.end() && place->copy.time == copy.time ? place->amount : 0;
    }

    void add(ArcCopy copy, Amount amount) {
        std::vector<FlowChange>& entries = byArc_[copy.arc.index()];
        const auto place = std::ranges::lower_bound(entries, copy.time, {}, timeOf);
        if (place != entries.end() && place->copy.time == copy.time)
            place->amount += amount;
        else
            entries.insert(place, {copy, amount});
    }

    /// Those that are not zero.
    std::vector<FlowChange> sorted() const {
        std::vector<FlowChange> flow;
        for (const std::vector<FlowChange>& entries : byArc_)
            std::ranges::copy_if(entries, std::back_inserter(flow),
                                 [](const FlowChange& one) { return one.amount != 0; });
        return flow;
    }

private:
    static Time timeOf(const FlowChange& entry) { return entry.copy.time; }

    std::vector<std::vector<FlowChange>> byArc_;
};

/// Goes once through the routes of a flow.
class CycleRemover::Pass {
public:
    Pass(const CycleRemover& owner, Amounts& flow) : owner_(owner), flow_(flow) {}

    /// False if nothing changed.
    bool run(const std::stop_token& stop) {
        RouteSplitter<ScaledRoute> splitter;
        for (const auto& [copy, amount] : flow_.sorted())
            if (amount > 0)
                splitter.add(copy, tailOf(copy), headOf(copy), amount);
        for (open_ = splitter.split(stop); !open_.empty();) {
            throwIfStopped(stop);
            const ScaledRoute route = std::move(open_.back());
            open_.pop_back();
            route.isCycle ? replace(route, {}) : shorten(route);
        }
        return hasChanged_;
    }

private:
    using Legs = std::vector<ArcCopy>;
    struct ScaledRoute {
        Legs legs;
        Amount amount = 0;
        bool isCycle = false;
    };

    const ScaledArc& arcOf(ArcCopy copy) const { return owner_.network_.arcs[copy.arc.index()]; }
    NodeCopy tailOf(ArcCopy copy) const { return {arcOf(copy).from, copy.time}; }
    NodeCopy headOf(ArcCopy copy) const { return {arcOf(copy).to, copy.time + arcOf(copy).transit.at(copy.time)}; }
    Amount residualOn(ArcCopy copy) const { return arcOf(copy).capacity.at(copy.time) - flow_.on(copy); }
    /// Before the leg at that place, or after the last.
    NodeCopy stopOf(const Legs& legs, std::size_t place) const {
        return place < legs.size() ? tailOf(legs[place]) : headOf(legs.back());
    }

    Totals costOf(std::span<const ArcCopy> legs) const {
        Totals cost;
        for (const ArcCopy leg : legs)
            cost += times(arcOf(leg).costAt(leg.time), 1);
        return cost;
    }

    bool shorten(const ScaledRoute& route) {
        std::vector<std::pair<NodeId, std::size_t>> departures;
        for (std::size_t place = 0; place < route.legs.size(); ++place) {
            if (!owner_.mayCycle_[route.legs[place].arc.index()])
                continue;
            const ScaledArc& arc = arcOf(route.legs[place]);
            departures.emplace_back(arc.from, place);
            for (const auto& [node, first] : departures)
                if (node == arc.to && leaveOut(route, first, place + 1))
                    return true;
        }
        return false;
    }

    /// The legs from `first` to before `end` are a cycle.
    bool leaveOut(const ScaledRoute& route, std::size_t first, std::size_t end) {
        const Legs& legs = route.legs;
        const Time span = stopOf(legs, end).time - legs[first].time;
        const Totals cycle = costOf(std::span(legs).subspan(first, end - first));
        Legs kept(legs.begin(), legs.begin() + static_cast<std::ptrdiff_t>(first));
        kept.insert(kept.end(), legs.begin() + static_cast<std::ptrdiff_t>(end), legs.end());
        const NodeCopy origin = stopOf(legs, 0), goal = stopOf(legs, legs.size());
        // With the time spent before the leg at `pause`, the legs between there and the cycle move.
        const auto retimed = [&](std::size_t pause) {
            Legs moved = kept;
            for (std::size_t place = std::min(pause, first); place < std::max(pause, first); ++place)
                moved[place].time += pause < first ? span : -span;
            return moved;
        };
        const auto fits = [&](const Legs& moved, NodeCopy from, NodeCopy to) {
            return isWalk(moved, from, to) && replace(route, moved);
        };
        const NodeCopy sooner{goal.node, goal.time - span}, later{origin.node, origin.time + span};
        if (cycle == Totals{} && ((mayMove(goal, sooner.time, false) && fits(retimed(kept.size()), origin, sooner)) ||
                                  (mayMove(origin, later.time, true) && fits(retimed(0), later, goal))))
            return true;
        for (std::size_t tried = 0; tried <= kept.size(); ++tried) {
            const std::size_t pause = tried <= first ? first - tried : tried; // The cycle's own node comes first.
            NodeCopy at = stopOf(legs, pause <= first ? pause : pause + end - first);
            at.time -= pause <= first ? 0 : span;
            for (const ArcId loop : owner_.loops_[at.node.index()]) {
                if (times(arcOf({loop}).costAt(at.time), span) != cycle && arcOf({loop}).cost1.isConstant() &&
                    arcOf({loop}).cost2.isConstant())
                    continue;
                Legs moved = retimed(pause), waits;
                for (Time time = at.time; time < at.time + span; ++time)
                    waits.push_back({loop, time});
                moved.insert(moved.begin() + static_cast<std::ptrdiff_t>(pause), waits.begin(), waits.end());
                if (fits(moved, origin, goal))
                    return true;
            }
        }
        return false;
    }

    /// Whether each supply, or each demand, that is open at that place is open at the other time too.
    bool mayMove(NodeCopy place, Time time, bool supplies) const {
        const std::vector<ScaledTerm>& terms = owner_.terms_[place.node.index()];
        return std::all_of(terms.begin(), terms.end(), [&](const ScaledTerm& term) {
            return (term.amount > 0) != supplies || place.time < term.from || place.time > term.to ||
                   (term.from <= time && time <= term.to);
        });
    }

    bool isWalk(const Legs& legs, NodeCopy at, NodeCopy goal) const {
        for (const ArcCopy leg : legs) {
            if (tailOf(leg) != at)
                return false;
            at = headOf(leg);
        }
        return at == goal;
    }

    /// Moves as much of the route onto the other legs as their residual capacity allows, if they cost the same.
    bool replace(const ScaledRoute& route, const Legs& other) {
        std::span<const ArcCopy> before = route.legs, after = other;
        while (!before.empty() && !after.empty() && before.front() == after.front())
            std::tie(before, after) = std::pair(before.subspan(1), after.subspan(1));
        while (!before.empty() && !after.empty() && before.back() == after.back())
            std::tie(before, after) = std::pair(before.first(before.size() - 1), after.first(after.size() - 1));
        const auto isBarred = [&](ArcCopy leg) {
            return residualOn(leg) <= 0 && std::ranges::find(before, leg) == before.end();
        };
        if (std::ranges::any_of(after, isBarred) || costOf(after) != costOf(before))
            return false;
        const std::vector<FlowChange> changes = differenceOf(after, before);
        Amount amount = route.amount;
        for (const auto& [copy, change] : changes)
            amount = std::min(amount, change > 0 ? residualOn(copy) / change
                                                 : (flow_.on(copy) - arcOf(copy).lower.at(copy.time)) / -change);
        if (amount <= 0)
            return false;
        for (const auto& [copy, change] : changes)
            flow_.add(copy, change * amount);
        if (!other.empty()) // It may have further cycles. What could not move waits for the next pass.
            open_.push_back({other, amount});
        return hasChanged_ = true;
    }

    const CycleRemover& owner_;
    Amounts& flow_;
    std::vector<ScaledRoute> open_;
    bool hasChanged_ = false;
};

std::shared_ptr<const CycleRemover> CycleRemover::of(const ScaledNetwork& network) {
    std::vector<bool> mayCycle(network.arcs.size(), true);
    ruleOutDearArcs(network, &ScaledArc::cost1, mayCycle);
    ruleOutDearArcs(network, &ScaledArc::cost2, mayCycle);
    std::vector<ArcId> arcs;
    for (const ArcId id : Ids<ArcId>(network.arcs.size())) {
        if (network.arcs[id.index()].from == network.arcs[id.index()].to)
            mayCycle[id.index()] = false;
        else if (mayCycle[id.index()])
            arcs.push_back(id);
    }
    return keepArcsOnCycles(network, arcs, mayCycle)
               ? std::make_shared<const CycleRemover>(network, std::move(mayCycle))
               : nullptr;
}

CycleRemover::CycleRemover(ScaledNetwork network, std::vector<bool> mayCycle)
    : network_(std::move(network)), mayCycle_(std::move(mayCycle)), loops_(network_.nodeCount),
      terms_(network_.nodeCount) {
    for (const ArcId id : Ids<ArcId>(network_.arcs.size()))
        if (const ScaledArc& arc = network_.arcs[id.index()]; arc.from == arc.to)
            loops_[arc.from.index()].push_back(id);
    for (const ScaledTerm& term : network_.terms)
        terms_[term.node.index()].push_back(term);
}

void CycleRemover::tidy(std::vector<FlowChange>& flow, const std::stop_token& stop) const {
    std::vector<ArcId> used;
    for (const FlowChange& entry : flow)
        if (mayCycle_[entry.copy.arc.index()] && (used.empty() || used.back() != entry.copy.arc))
            used.push_back(entry.copy.arc);
    if (std::vector<bool> onCycle(mayCycle_.size()); !keepArcsOnCycles(network_, used, onCycle))
        return;
    Amounts amounts(network_.arcs.size(), flow);
    for (bool changed = true; changed;)
        changed = Pass(*this, amounts).run(stop);
    flow = amounts.sorted();
}

} // namespace flowfront
