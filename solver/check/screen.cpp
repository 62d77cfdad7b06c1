#include "solver/check/diagnosis.h"

#include "solver/expand/boundary.h"
#include "solver/expand/lowering.h"
#include "solver/flow/graph_tools.h"
#include "solver/flow/negative_cycle.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

std::optional<Diagnosis> findImbalance(const Network& network, const ScaledNetwork& scaled) {
    Wide supplyDuty = 0, supplyLimit = 0, demandDuty = 0, demandLimit = 0;
    std::set<NodeId> sources, sinks, dutySources, dutySinks;
    for (const ScaledTerm& term : scaled.terms) {
        (term.amount > 0 ? supplyLimit : demandLimit) += std::abs(term.amount);
        (term.amount > 0 ? supplyDuty : demandDuty) += term.upTo ? 0 : std::abs(term.amount);
        (term.amount > 0 ? sources : sinks).insert(term.node);
        if (!term.upTo)
            (term.amount > 0 ? dutySources : dutySinks).insert(term.node);
    }
    if (supplyDuty <= demandLimit && demandDuty <= supplyLimit)
        return std::nullopt;

    const auto describe = [&](const char* what, Wide amount, bool isLimit, const std::set<NodeId>& nodes) {
        std::vector<std::string> names;
        names.reserve(nodes.size());
        for (const NodeId node : nodes)
            names.push_back(network.node(node).id);
        if (names.empty())
            return fmt::format("no node has a {}", what);
        return fmt::format("the {} at {} is {}{}", what, nameList(names), isLimit ? "at most " : "",
                           scaled.scale.amount(amount).toString());
    };
    const bool surplus = supplyDuty > demandLimit;
    Diagnosis diagnosis{Diagnosis::Cause::Unbalanced};
    diagnosis.reason =
        fmt::format("Supply and demand are unbalanced: {}, but {}. That leaves a {} of {}.",
                    describe("supply", surplus ? supplyDuty : supplyLimit, !surplus && supplyLimit > supplyDuty,
                             surplus ? dutySources : sources),
                    describe("demand", surplus ? demandLimit : demandDuty, surplus && demandLimit > demandDuty,
                             surplus ? sinks : dutySinks),
                    surplus ? "surplus" : "shortfall",
                    scaled.scale.amount(surplus ? supplyDuty - demandLimit : demandDuty - supplyLimit).toString());
    sources.merge(sinks);
    diagnosis.nodes.assign(sources.begin(), sources.end());
    return diagnosis;
}

std::string atTime(const ScaledNetwork& scaled, Time time) {
    return scaled.overTime ? fmt::format(" at time {}", time) : "";
}

std::optional<Diagnosis> findContradiction(const Network& network, const ScaledNetwork& scaled) {
    std::optional<Diagnosis> diagnosis;
    forEachForcedCopy(scaled, [&](ArcCopy copy, Time, Amount lower) {
        const Amount capacity = scaled.arcs[copy.arc.index()].capacity.at(copy.time);
        if (diagnosis || lower <= capacity)
            return;
        diagnosis = {Diagnosis::Cause::ContradictoryBounds,
                     fmt::format("The arc {} has the lower bound {}{}, which is more than its capacity {}.",
                                 network.arcName(copy.arc), scaled.scale.amount(lower).toString(),
                                 atTime(scaled, copy.time), scaled.scale.amount(capacity).toString()),
                     {},
                     {copy.arc}};
    });
    return diagnosis;
}

/// The arcs that, at some times, may lie on a cycle that takes no time and has no limit.
std::vector<ArcId> arcsOnFreeCycles(const ScaledNetwork& scaled) {
    std::vector<ArcId> arcs;
    std::vector<IndexPair> edges;
    for (const ArcId id : Ids<ArcId>(scaled.arcs.size())) {
        const ScaledArc& arc = scaled.arcs[id.index()];
        bool instant = false, unlimited = false;
        arc.transit.forEachStretch(scaled.horizon, [&](Time, Time, Time transit) { instant |= transit == 0; });
        arc.capacity.forEachStretch(scaled.horizon, [&](Time, Time, Amount bound) { unlimited |= isUnlimited(bound); });
        if (instant && unlimited) {
            arcs.push_back(id);
            edges.emplace_back(arc.from.index(), arc.to.index());
        }
    }
    const auto component = strongComponents(scaled.nodeCount, edges);
    std::erase_if(arcs, [&](ArcId id) {
        return component[scaled.arcs[id.index()].from.index()] != component[scaled.arcs[id.index()].to.index()];
    });
    return arcs;
}

std::optional<Diagnosis> findFreeGainAt(Time time, const std::vector<ArcId>& arcs, const Network& network,
                                        const ScaledNetwork& scaled, const std::stop_token& stop) {
    Problem problem{std::vector<Amount>(scaled.nodeCount), {}, {}};
    for (const ArcId id : arcs) {
        const ScaledArc& arc = scaled.arcs[id.index()];
        const bool free = arc.transit.at(time) == 0 && isUnlimited(arc.capacity.at(time));
        problem.links.push_back(
            {VertexId(arc.from.index()), VertexId(arc.to.index()), free ? kUnlimited : 0, arc.costAt(time)});
    }
    const Residual graph(problem);
    for (const Objective objective : {Objective::First, Objective::Second}) {
        const bool first = objective == Objective::First;
        const auto cycle = findNegativeCycle(graph, first ? Weights{1, 0} : Weights{0, 1}, TieBreak::None, stop).cycle;
        if (!cycle)
            continue;
        Diagnosis diagnosis{Diagnosis::Cause::NegativeCycle};
        std::string route = network.nodes[graph.tail(cycle->front()).index()].id;
        for (const Edge edge : *cycle) {
            diagnosis.arcs.push_back(arcs[edge.link().index()]);
            route += " → " + network.nodes[graph.head(edge).index()].id;
        }
        const CostPair cost = graph.cost(*cycle);
        diagnosis.reason =
            fmt::format("Each unit sent round the cycle {}{} lowers {} by {}, and none of its arcs has a "
                        "capacity, so there is no least value. Give one of them a capacity.",
                        route, atTime(scaled, time), network.objectiveName(objective),
                        scaled.scale.cost(-(first ? cost.first : cost.second)).toString());
        return diagnosis;
    }
    return std::nullopt;
}

std::optional<Diagnosis> findFreeGain(const Network& network, const ScaledNetwork& scaled,
                                      const std::stop_token& stop) {
    if (!scaled.hasNegativeCost)
        return std::nullopt;
    const std::vector<ArcId> arcs = arcsOnFreeCycles(scaled);
    std::set<Time> changes;
    const auto note = [&](Time first, Time, auto) { changes.insert(first); };
    for (const ArcId id : arcs) {
        const ScaledArc& arc = scaled.arcs[id.index()];
        arc.transit.forEachStretch(scaled.horizon, note);
        for (const auto* profile : {&arc.capacity, &arc.cost1, &arc.cost2})
            profile->forEachStretch(scaled.horizon, note);
    }
    for (const Time time : changes)
        if (auto diagnosis = findFreeGainAt(time, arcs, network, scaled, stop))
            return diagnosis;
    return std::nullopt;
}

} // namespace

std::optional<Diagnosis> diagnoseLowered(const Network& network,
                                         const std::function<std::optional<Diagnosis>(const Network&)>& diagnose) {
    const Lowering lowering(network, Lowering::Names::Owners);
    std::optional<Diagnosis> diagnosis = diagnose(lowering.plain());
    if (!diagnosis)
        return diagnosis;
    std::set<NodeId> nodes;
    for (const NodeId node : diagnosis->nodes)
        nodes.insert(lowering.ownerOf(node));
    for (const ArcId arc : diagnosis->arcs)
        if (!lowering.isOwn(arc))
            nodes.insert(lowering.ownerOf(lowering.plain().arc(arc).from));
    diagnosis->nodes.assign(nodes.begin(), nodes.end());
    std::erase_if(diagnosis->arcs, [&](ArcId arc) { return !lowering.isOwn(arc); });
    return diagnosis;
}

std::optional<Diagnosis> screen(const Network& network, const ScaledNetwork& scaled, const std::stop_token& stop) {
    const auto findFault = [&](const Network& plain) {
        if (auto diagnosis = findImbalance(plain, scaled))
            return diagnosis;
        if (auto diagnosis = findContradiction(plain, scaled))
            return diagnosis;
        return findFreeGain(plain, scaled, stop);
    };
    std::optional<Diagnosis> fault = isPlain(network) ? findFault(network) : diagnoseLowered(network, findFault);
    if (fault && fault->cause == Diagnosis::Cause::NegativeCycle)
        if (auto infeasible = findInfeasibility(network, scaled, stop))
            return infeasible;
    return fault;
}

} // namespace flowfront
