#include "solver/check/diagnosis.h"

#include "solver/check/horizon_search.h"
#include "solver/check/obstacles.h"
#include "solver/check/spread_rates.h"
#include "solver/model/name_list.h"
#include "solver/model/stop.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront {
namespace {

std::string placeNames(const Network& network, const std::set<NodeId>& nodes) {
    std::vector<std::string> names;
    names.reserve(nodes.size());
    for (const NodeId id : nodes)
        names.push_back(network.node(id).id);
    return nameList(names);
}

std::string placeNames(const Network& network, const std::set<ArcId>& arcs) {
    std::vector<std::string> names;
    names.reserve(arcs.size());
    for (const ArcId id : arcs)
        names.push_back(network.arcName(id));
    return nameList(names);
}

std::string momentName(const Network& network, Time time) {
    return (network.step ? "" : "time ") + timeName(network.step, time);
}

/// " from time 3", where that is the arc's one closure.
std::string describeClosure(const Network& network, ArcId id) {
    std::vector<std::pair<Time, Time>> closures;
    peakCapacityOf(network, network.arc(id))
        .forEachStretch(kMaxTime, [&](Time first, Time last, const Capacity& bound) {
            if (bound == Decimal(0))
                closures.emplace_back(first, last);
        });
    if (!network.horizon)
        return "";
    if (closures.size() != 1)
        return " at times";
    const auto [first, last] = closures.front();
    return (first > 0 ? " from " + momentName(network, first) : "") +
           (last < kMaxTime ? " until " + momentName(network, last + 1) : "");
}

/// "opens only at time 7", where the node has one such term.
std::string describeWindow(const Network& network, const std::set<NodeId>& nodes, bool ofSupply) {
    std::vector<SupplyTerm> terms = network.node(*nodes.begin()).supply;
    std::erase_if(terms, [ofSupply](const SupplyTerm& term) { return ofSupply ? term.amount <= 0 : term.amount >= 0; });
    if (nodes.size() > 1 || terms.size() > 1)
        return ofSupply ? "comes too late" : "cannot be reached while it is open";
    const Time from = terms.front().from.value_or(0), to = terms.front().to.value_or(kMaxTime);
    if (ofSupply || to >= network.horizon)
        return "opens only at " + momentName(network, from);
    if (from == to)
        return "is open only at " + momentName(network, to);
    return from <= 0 ? "closes after " + momentName(network, to)
                     : fmt::format("is open only from {} to {}", momentName(network, from), momentName(network, to));
}

std::string describeObstacle(const Network& network, Obstacle obstacle, const std::set<ArcId>& arcs) {
    const std::string names = placeNames(network, arcs);
    const bool isOne = arcs.size() == 1;
    if (obstacle == Obstacle::ClosedArc)
        return names + (isOne ? " is closed" + describeClosure(network, *arcs.begin()) : " are closed");
    if (obstacle == Obstacle::FullArc)
        return fmt::format("the bottleneck{} {} {} full", isOne ? "" : "s", names, isOne ? "is" : "are");
    if (obstacle == Obstacle::LowerBound)
        return "a lower bound forces flow along " + names;
    std::set<NodeId> stores;
    for (const ArcId id : arcs)
        stores.insert(network.arc(id).from);
    return "no more may wait at " + placeNames(network, stores);
}

std::string describeObstacle(const Network& network, Obstacle obstacle, const std::set<NodeId>& nodes) {
    const std::string names = placeNames(network, nodes);
    const bool isOne = nodes.size() == 1;
    const auto isShut = [&](NodeId id) { return network.node(id).throughLimit == Decimal(0); };
    switch (obstacle) {
    case Obstacle::ThroughLimit:
        if (std::all_of(nodes.begin(), nodes.end(), isShut))
            return fmt::format("the through limit at {} is 0", names);
        return fmt::format("the through limit at {} is reached", names);
    case Obstacle::DemandLimit:
        return fmt::format("{} {} full", names, isOne ? "is" : "are");
    case Obstacle::SupplyLimit:
        return fmt::format("the supply at {} is used up", names);
    case Obstacle::DemandWindow:
        return fmt::format("the demand at {} {}", names, describeWindow(network, nodes, false));
    case Obstacle::SupplyWindow:
        return fmt::format("the supply at {} {}", names, describeWindow(network, nodes, true));
    default:
        return "flow cannot wait at " + names;
    }
}

std::string describeShortfall(const Network& network, const Blockage& blockage) {
    std::string text =
        fmt::format("{} {} cannot get", blockage.shortfall.toString(), blockage.shortfall == 1 ? "unit" : "units");
    text += blockage.stranded.empty() ? "" : " from " + placeNames(network, blockage.stranded);
    return text + (blockage.starved.empty() ? " to a demand" : " to " + placeNames(network, blockage.starved));
}

std::string describeCauses(const Network& network, const Blockage& blockage) {
    std::vector<std::string> causes;
    if (blockage.isOutOfReach && blockage.arcs.empty() && blockage.nodes.empty())
        return blockage.isPermanent ? "there is no route" : "no route arrives in time";
    if (blockage.isOutOfReach)
        causes.emplace_back(blockage.isPermanent ? "some have no route" : "some have no route that arrives in time");
    for (const auto& [obstacle, arcs] : blockage.arcs)
        causes.push_back(describeObstacle(network, obstacle, arcs));
    for (const auto& [obstacle, nodes] : blockage.nodes)
        causes.push_back(describeObstacle(network, obstacle, nodes));
    return fmt::format("{}", fmt::join(causes, "; "));
}

} // namespace

Diagnosis explainBlockage(const Network& network, const Blockage& blockage, bool namesHorizon) {
    Diagnosis diagnosis{.shortfall = describeShortfall(network, blockage)};
    if (namesHorizon && network.horizon && !blockage.isPermanent)
        diagnosis.shortfall += " by " + momentName(network, *network.horizon);
    diagnosis.reason = diagnosis.shortfall + ": " + describeCauses(network, blockage) + ".";
    std::set<NodeId> nodes = blockage.stranded;
    nodes.insert(blockage.starved.begin(), blockage.starved.end());
    for (const auto& [obstacle, places] : blockage.nodes) {
        nodes.insert(places.begin(), places.end());
        if (obstacle == Obstacle::ThroughLimit)
            diagnosis.throughLimits.assign(places.begin(), places.end());
    }
    std::set<ArcId> arcs;
    for (const auto& entry : blockage.arcs)
        arcs.insert(entry.second.begin(), entry.second.end());
    diagnosis.nodes.assign(nodes.begin(), nodes.end());
    diagnosis.arcs.assign(arcs.begin(), arcs.end());
    return diagnosis;
}

std::optional<Diagnosis> findInfeasibility(const Network& network, const ScaledNetwork& scaled,
                                           const std::stop_token& stop) {
    const std::optional<Blockage> blockage = findBlockage(network, stop);
    if (!blockage)
        return std::nullopt;
    Diagnosis diagnosis = explainBlockage(network, *blockage, true);
    try {
        if (scaled.overTime && scaled.horizon < kMaxTime && !blockage->isPermanent)
            diagnosis.sufficientHorizon = findLeastHorizon(network, scaled.horizon + 1, kFixEffort, stop).horizon;
    } catch (const Stopped&) { // The diagnosis stands without one.
    }
    if (diagnosis.sufficientHorizon)
        diagnosis.reason += fmt::format(" It needs a horizon of {}.", *diagnosis.sufficientHorizon);
    return diagnosis;
}

} // namespace flowfront
