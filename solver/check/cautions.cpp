#include "solver/check/cautions.h"

#include "solver/model/name_list.h"
#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"
#include "solver/model/rounding/route_rounding.h"
#include "solver/model/rounding/true_profile.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// A rate is worth a caution if its fraction is at least this share of it.
constexpr double kNoticeableShare = 0.1;

/// By node: its waiting loops.
using WaitingLoops = std::vector<std::vector<const Arc*>>;

WaitingLoops waitingLoopsOf(const Network& network) {
    WaitingLoops loops(network.nodes.size());
    for (const Arc& arc : network.arcs)
        if (isWaitingLoop(arc))
            loops.at(arc.from.index()).push_back(&arc);
    return loops;
}

bool supplies(const SupplyTerm& term) {
    return term.amount > 0;
}

bool demands(const SupplyTerm& term) {
    return term.amount < 0;
}

template <class Test>
std::vector<NodeId> nodesWhere(const Network& network, Test test) {
    std::vector<NodeId> nodes;
    for (const NodeId id : network.nodeIds())
        if (test(id))
            nodes.push_back(id);
    return nodes;
}

std::string nodeNames(const Network& network, const std::vector<NodeId>& nodes) {
    std::vector<std::string> names;
    names.reserve(nodes.size());
    for (const NodeId id : nodes)
        names.push_back(network.node(id).id);
    return nameList(names);
}

/// Whether `stock` can wait on the loop from `first` to `last` at no cost but elapsed time.
bool waitsFreely(const Network& network, const Arc& loop, double stock, Time first, Time last) {
    bool isFree = true;
    const auto require = [&](const auto& values, auto holds) {
        values.forEachStretch(last, [&](Time, Time end, const auto& value) { isFree &= end < first || holds(value); });
    };
    require(loop.capacity, [stock](const Capacity& capacity) { return !capacity || capacity->toDouble() >= stock; });
    for (const Objective objective : {Objective::First, Objective::Second})
        if (network.timeObjective != objective)
            require(objective == Objective::First ? loop.cost1 : loop.cost2,
                    [](const Decimal& cost) { return cost == 0; });
    return isFree;
}

std::optional<Caution> cautionOnWaiting(const Network& network, const WaitingLoops& /*loops*/) {
    const std::vector<NodeId> nodes = bypassesWaiting(network);
    if (nodes.empty())
        return std::nullopt;
    const SupplyTerm& term = *std::ranges::find_if(network.node(nodes.front()).supply, [](const SupplyTerm& each) {
        return supplies(each) && each.from.value_or(0) < each.to.value_or(kMaxTime);
    });
    return Caution{
        Caution::Kind::WaitingBypassed,
        fmt::format("The window of the supply at {} bypasses the cost or the limit of waiting there: flow appears only "
                    "when it leaves, so the totals leave its waiting out. A supply that is there from the start is "
                    "written like \"{}{} at {}\".",
                    nodeNames(network, nodes), term.upTo ? "up to " : "", term.amount.toString(),
                    term.from.value_or(0)),
        nodes, "let the supplies wait from the start"};
}

std::optional<Caution> cautionOnRoutes(const Network& network, const WaitingLoops& /*loops*/) {
    const std::optional<RouteErrors> errors =
        hasRoundedTimes(network) ? measureRouteErrors(network, Detours::Skip) : std::nullopt;
    if (!errors || errors->isSampled || errors->worst <= 1)
        return std::nullopt;
    return Caution{Caution::Kind::RoutesDistorted,
                   describeRouteRounding(network).value(),
                   {},
                   "round the travel times along the routes"};
}

std::optional<Caution> cautionOnRates(const Network& network, const WaitingLoops& loops) {
    if (roundingOf(network).capacities != Rounding::Spread)
        return std::nullopt;
    std::vector<double> lostInto(network.nodes.size()), lostFrom(network.nodes.size());
    for (const Arc& arc : network.arcs) {
        const std::optional<Fraction> rate = arc.trueCapacity ? arc.trueCapacity->begin()->second : std::nullopt;
        if (!rate || *rate == 0 || arc.capacity.isConstant())
            continue;
        const double share = 1 - static_cast<double>(floorOf(*rate)) / rate->toDouble();
        lostInto.at(arc.to.index()) = std::max(lostInto.at(arc.to.index()), share);
        lostFrom.at(arc.from.index()) = std::max(lostFrom.at(arc.from.index()), share);
    }
    double worst = 0;
    const std::vector<NodeId> nodes = nodesWhere(network, [&](NodeId id) {
        const double lost = std::min(lostInto[id.index()], lostFrom[id.index()]);
        const bool loses =
            lost >= kNoticeableShare && loops[id.index()].empty() && network.node(id).throughLimit != Capacity(0);
        worst = std::max(worst, loses ? lost : 0);
        return loses;
    });
    if (nodes.empty())
        return std::nullopt;
    return Caution{
        Caution::Kind::RatesOutOfStep,
        fmt::format("The arcs into and out of {} have capacities that vary from step to step, and flow cannot "
                    "wait between them. Where their fuller steps do not meet, a route carries up to {:.0f}% "
                    "less than its rate. A longer step lessens that.",
                    nodeNames(network, nodes), 100 * worst),
        nodes, "let flow wait at those nodes"};
}

std::optional<Caution> cautionOnClocks(const Network& network, const WaitingLoops& /*loops*/) {
    Time earliest = kMaxTime; // Supplies that are duties all leave, so only the optional ones compete.
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            if (supplies(term) && term.upTo)
                earliest = std::min(earliest, term.from.value_or(0));
    const std::vector<NodeId> nodes = nodesWhere(network, [&](NodeId id) {
        return std::ranges::any_of(network.node(id).supply, [&](const SupplyTerm& term) {
            return supplies(term) && term.upTo && term.from > earliest && term.from <= network.horizon;
        });
    });
    if (!network.timeObjective || nodes.empty())
        return std::nullopt;
    return Caution{Caution::Kind::ClocksDiffer,
                   fmt::format("Elapsed time counts from the start of each supply's own window. An optional supply at "
                               "{} opens later than another, so a later delivery from there may count as the quicker.",
                               nodeNames(network, nodes)),
                   nodes};
}

std::optional<Caution> cautionOnStorage(const Network& network, const WaitingLoops& loops) {
    const std::vector<NodeId> nodes = nodesWhere(network, [&](NodeId id) {
        const Node& node = network.node(id);
        return node.throughLimit > Decimal(0) && !loops[id.index()].empty() &&
               std::ranges::none_of(node.supply, demands);
    });
    if (nodes.empty())
        return std::nullopt;
    return Caution{Caution::Kind::StorageUnlimited,
                   fmt::format("The through limit at {} counts what arrives in a step. It does not count waiting, nor "
                               "limit what leaves storage, so more than the limit may leave at once.",
                               nodeNames(network, nodes)),
                   nodes};
}

std::optional<Caution> cautionOnDemands(const Network& network, const WaitingLoops& loops) {
    const std::vector<NodeId> nodes = nodesWhere(network, [&](NodeId id) {
        const Node& node = network.node(id);
        return node.throughLimit && !loops[id.index()].empty() && std::ranges::any_of(node.supply, supplies) &&
               std::ranges::any_of(node.supply, [](const SupplyTerm& term) {
                   return demands(term) && (!term.isExit || term.from || term.to);
               });
    });
    if (nodes.empty())
        return std::nullopt;
    return Caution{
        Caution::Kind::DemandWaitsPastLimit,
        fmt::format("There is a supply at {}, even if it is not used, so the through limit there also counts "
                    "what arrives to wait for the node's own demand. Without a supply it would count only "
                    "what leaves.",
                    nodeNames(network, nodes)),
        nodes};
}

} // namespace

std::vector<NodeId> bypassesWaiting(const Network& network) {
    const WaitingLoops loops = waitingLoopsOf(network);
    return nodesWhere(network, [&](NodeId id) {
        if (loops[id.index()].empty() || !network.horizon)
            return false;
        double stock = 0;
        for (const SupplyTerm& term : network.node(id).supply)
            stock += std::max(term.amount.toDouble(), 0.0);
        return std::ranges::any_of(network.node(id).supply, [&](const SupplyTerm& term) {
            const Time first = term.from.value_or(0), last = std::min(term.to.value_or(kMaxTime), *network.horizon);
            return supplies(term) && first < last && std::ranges::none_of(loops[id.index()], [&](const Arc* loop) {
                       return waitsFreely(network, *loop, stock, first, last - 1);
                   });
        });
    });
}

void startAtOpening(Node& node) {
    for (SupplyTerm& term : node.supply)
        if (supplies(term))
            term.to = term.from = term.from.value_or(0);
}

std::vector<Caution> findCautions(const Network& network) {
    std::vector<Caution> cautions;
    if (!network.horizon)
        return cautions;
    const WaitingLoops loops = waitingLoopsOf(network);
    for (const auto find :
         {cautionOnWaiting, cautionOnRoutes, cautionOnRates, cautionOnClocks, cautionOnStorage, cautionOnDemands})
        if (std::optional<Caution> caution = find(network, loops))
            cautions.push_back(std::move(*caution));
    return cautions;
}

void applyFix(Network& network, const Caution& caution) {
    if (caution.kind == Caution::Kind::RoutesDistorted)
        setRounding(network, {TimeRounding::Routes, roundingOf(network).capacities});
    for (const NodeId id : caution.nodes) {
        if (caution.kind == Caution::Kind::WaitingBypassed)
            startAtOpening(network.node(id));
        else if (caution.kind == Caution::Kind::RatesOutOfStep)
            network.addArc({id, id});
    }
}

} // namespace flowfront
