#include "solver/check/diagnosis.h"

#include "solver/check/horizon_search.h"
#include "solver/expand/expansion.h"
#include "solver/expand/lowering.h"
#include "solver/flow/graph_tools.h"
#include "solver/model/name_list.h"
#include "solver/model/stop.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

/// A minimum cut, in the user's nodes and arcs.
struct Blockage {
    std::set<NodeId> stranded, starved, limited;
    std::set<ArcId> full, forced;
};

Blockage blockageOf(const ScaledNetwork& scaled, const Expansion& expansion, const MaximumFlow& flow) {
    const auto addNode = [&](std::set<NodeId>& nodes, VertexId vertex) {
        const VertexOrigin origin = expansion.origin(vertex);
        if (const auto* copy = std::get_if<NodeCopy>(&origin))
            nodes.insert(copy->node);
        else if (const auto* terminal = std::get_if<Terminal>(&origin))
            nodes.insert(scaled.terms[terminal->term].node);
    };
    Blockage blockage;
    for (const VertexId vertex : expansion.problem.vertexIds()) {
        if (expansion.problem.supply[vertex.index()] > 0 && flow.cutOff[vertex.index()])
            addNode(blockage.stranded, vertex);
        else if (flow.leftover[vertex.index()] < 0)
            addNode(blockage.starved, vertex);
    }
    for (const LinkId id : expansion.problem.linkIds()) {
        const Link& link = expansion.problem.link(id);
        const bool leaves = flow.cutOff[link.tail.index()];
        if (leaves == flow.cutOff[link.head.index()])
            continue;
        const auto copy = expansion.origin(id);
        if (copy && leaves) {
            blockage.full.insert(copy->arc);
        } else if (copy && expansion.lowerBound(id) > 0) {
            blockage.forced.insert(copy->arc);
        } else if (leaves) {
            addNode(blockage.limited, link.tail);
            addNode(blockage.limited, link.head);
        }
    }
    return blockage;
}

std::string placeNames(const Network& network, const std::set<NodeId>& nodes) {
    std::vector<std::string> names;
    std::set<std::string_view> seen; // An inner node has its owner's name.
    for (const NodeId id : nodes)
        if (seen.insert(network.node(id).id).second)
            names.push_back(network.node(id).id);
    return nameList(names);
}

std::string placeNames(const Network& network, const std::set<ArcId>& arcs) {
    std::vector<std::string> names;
    names.reserve(arcs.size());
    for (const ArcId id : arcs) {
        const Arc& arc = network.arc(id);
        const bool isInner = arc.from != arc.to && network.node(arc.from).id == network.node(arc.to).id;
        names.push_back(isInner ? "the way through " + network.node(arc.from).id : network.arcName(id));
    }
    return nameList(names);
}

std::string describeShortfall(const Network& network, const ScaledNetwork& scaled, const Blockage& blockage,
                              Amount shortfall) {
    const auto names = [&](const auto& ids) { return placeNames(network, ids); };
    const Decimal amount = scaled.scale.amount(shortfall);
    std::string text = fmt::format("{} {} cannot get", amount.toString(), amount == 1 ? "unit" : "units");
    text += blockage.stranded.empty() ? "" : " from " + names(blockage.stranded);
    text += blockage.starved.empty() ? " to a demand" : " to " + names(blockage.starved);
    return scaled.overTime ? text + " by " + (network.step ? "" : "time ") + timeName(network.step, scaled.horizon)
                           : text;
}

std::string describeCauses(const Network& network, const ScaledNetwork& scaled, const Blockage& blockage) {
    const auto names = [&](const auto& ids) { return placeNames(network, ids); };
    std::vector<std::string> causes;
    if (!blockage.full.empty())
        causes.push_back(
            fmt::format("the bottleneck {} {} full", names(blockage.full), blockage.full.size() == 1 ? "is" : "are"));
    if (!blockage.limited.empty())
        causes.push_back("the limit at " + names(blockage.limited) + " is used up");
    if (!blockage.forced.empty())
        causes.push_back("a lower bound forces flow along " + names(blockage.forced));
    for (const ScaledTerm& term : scaled.terms)
        if (term.from > term.to && !term.upTo)
            causes.push_back(
                fmt::format("the window at {} opens only at time {}", network.node(term.node).id, term.from));
    if (causes.empty())
        causes.emplace_back(scaled.overTime ? "no route arrives in time (flow waits only on a loop)"
                                            : "there is no route");
    return nameList(causes);
}

} // namespace

std::optional<Diagnosis> findInfeasibility(const Network& network, const ScaledNetwork& scaled,
                                           const std::stop_token& stop) {
    if (!isPlain(network))
        return diagnoseLowered(network, [&](const Network& plain) { return findInfeasibility(plain, scaled, stop); });
    const Expansion expansion = expand(scaled, Pruning::KeepUsable, stop);
    const MaximumFlow flow = maximumFlow(expansion.problem, stop);
    if (flow.shortfall == 0)
        return std::nullopt;

    Blockage blockage = blockageOf(scaled, expansion, flow);
    Diagnosis diagnosis{.shortfall = describeShortfall(network, scaled, blockage, flow.shortfall)};
    diagnosis.reason = diagnosis.shortfall + ": " + describeCauses(network, scaled, blockage) + ".";
    blockage.stranded.merge(blockage.starved);
    blockage.stranded.merge(blockage.limited);
    blockage.full.merge(blockage.forced);
    diagnosis.nodes.assign(blockage.stranded.begin(), blockage.stranded.end());
    diagnosis.arcs.assign(blockage.full.begin(), blockage.full.end());
    try {
        if (scaled.overTime && scaled.horizon < kMaxTime)
            diagnosis.sufficientHorizon = findLeastHorizon(network, scaled.horizon + 1, kMendEffort, stop).horizon;
    } catch (const Stopped&) { // The diagnosis stands without one.
    }
    if (diagnosis.sufficientHorizon)
        diagnosis.reason += fmt::format(" It needs a horizon of {}.", *diagnosis.sufficientHorizon);
    return diagnosis;
}

} // namespace flowfront
