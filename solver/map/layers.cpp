#include "solver/map/layers.h"

#include "solver/expand/expansion.h"
#include "solver/flow/graph_tools.h"
#include "solver/map/exposure.h"
#include "solver/map/siting.h"
#include "solver/model/error.h"
#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

void removeLayerParts(Network& network) {
    std::vector<NodeId> newIds;
    std::size_t kept = 0;
    for (const Node& node : network.nodes)
        newIds.emplace_back(node.layerPart ? kept : kept++);
    std::erase_if(network.arcs, [&](const Arc& arc) {
        return arc.layerPart || network.node(arc.from).layerPart || network.node(arc.to).layerPart;
    });
    std::erase_if(network.nodes, [](const Node& node) { return node.layerPart.has_value(); });
    for (Arc& arc : network.arcs)
        arc.from = newIds[arc.from.index()], arc.to = newIds[arc.to.index()];
}

/// A capacity that was edited while the street was closed stays as it was edited.
void reopen(Arc& arc) {
    Profile<Capacity> closed = arc.closure->openCapacity;
    closed.setFrom(arc.closure->from, Decimal(0));
    if (arc.capacity == closed)
        arc.capacity = arc.closure->openCapacity;
    arc.closure.reset();
}

/// Adds a node that is drawn where `beside` is, with `name` or, if that is taken, with a number after it.
NodeId addLayerNode(Network& network, const std::string& name, LayerPart part, NodeId beside,
                    const SupplyTerm& demand) {
    std::string id = name;
    for (int number = 2; network.findNode(id); ++number)
        id = fmt::format("{} ({})", name, number);
    return network.addNode(
        {.id = id, .position = network.node(beside).position, .supply = {demand}, .layerPart = part});
}

void placePeople(Network& network, const Siting& siting) {
    std::vector<Decimal> counts(network.nodes.size());
    for (const Siting::Home& home : siting.homes)
        counts[home.junction.index()] = counts[home.junction.index()] + home.count;
    std::vector<bool> mayWait(network.nodes.size());
    for (const Arc& arc : network.arcs)
        mayWait[arc.from.index()] = mayWait[arc.from.index()] || (holdsStock(arc) && !arc.street);
    for (const NodeId id : network.nodeIds()) {
        if (counts[id.index()] == 0)
            continue;
        std::vector<SupplyTerm>& supply = network.node(id).supply;
        supply.insert(supply.begin(), {counts[id.index()], 0, 0});
        if (!mayWait[id.index()])
            network.addArc({.from = id, .to = id, .layerPart = LayerPart::Home});
    }
}

void placeExits(Network& network, const Siting& siting) {
    for (std::size_t index = 0; index < siting.exits.size(); ++index) {
        const ExitFeature& exit = network.layers.exits[index];
        const std::vector<NodeId>& junctions = siting.exits[index];
        const SupplyTerm demand = exit.capacity ? SupplyTerm{-*exit.capacity, {}, {}, true} : exitTerm();
        if (exit.capacity && junctions.size() > 1) {
            const NodeId shelter = addLayerNode(network, exit.name.empty() ? "Shelter" : exit.name, LayerPart::Shelter,
                                                junctions.front(), demand);
            for (const NodeId junction : junctions)
                network.addArc({.from = junction, .to = shelter, .transit = 0, .layerPart = LayerPart::Shelter});
            continue;
        }
        for (const NodeId junction : junctions)
            if (!network.node(junction).isExit())
                network.node(junction).supply.push_back(demand);
    }
}

/// Lets the fewest that must stay do so. Since all may wait at home, that is the shortfall of a maximum flow over time.
void leaveBehind(Network& network, const std::stop_token& stop) {
    const ScaledNetwork scaled = scaleNetwork(network);
    const Amount shortfall = maximumFlow(expand(scaled, Pruning::KeepUsable, stop).problem, stop).shortfall;
    if (shortfall == 0)
        return;
    std::vector<NodeId> homes;
    for (const NodeId id : network.nodeIds())
        if (const std::vector<SupplyTerm>& supply = network.node(id).supply; !supply.empty() && supply[0].amount > 0)
            homes.push_back(id);
    const NodeId left = addLayerNode(network, "Left behind", LayerPart::LeftBehind, homes.front(),
                                     {-scaled.scale.amount(shortfall), network.horizon, network.horizon});
    for (const NodeId home : homes)
        network.addArc({.from = home, .to = left, .transit = 0, .layerPart = LayerPart::LeftBehind});
}

} // namespace

void chargeDistance(Network& network) {
    constexpr int kKilometrePlaces = 3;
    const bool hasStreets =
        std::ranges::any_of(network.arcs, [](const Arc& arc) { return static_cast<bool>(arc.street); });
    network.objectives[1] = hasStreets ? kDistanceName : "";
    for (Arc& arc : network.arcs)
        arc.cost2 = arc.street ? Decimal::scaled(std::llround(arc.street->metres), kKilometrePlaces) : Decimal();
}

void removeLayerEffects(Network& network) {
    const MapLayers& layers = network.layers;
    if (layers.empty())
        return;
    removeLayerParts(network);
    for (Node& node : network.nodes)
        std::erase_if(node.supply, [&](const SupplyTerm& term) {
            return term.amount > 0 ? !layers.people.empty() : !layers.exits.empty();
        });
    for (Arc& arc : network.arcs)
        if (arc.closure)
            reopen(arc);
    if (!layers.hazards.empty())
        chargeDistance(network);
}

void replaceLayers(Network& network, MapLayers layers) {
    if (layers == network.layers)
        return;
    removeLayerEffects(network);
    network.layers = std::move(layers);
}

void applyLayers(Network& network, const std::stop_token& stop) {
    const MapLayers& layers = network.layers;
    if (layers.empty())
        return;
    requireTimeForLayers(network);
    removeLayerEffects(network);
    const Siting siting = siteLayers(network);
    network.step = network.step.value_or(TimeStep());
    if (network.timeObjective != Objective::First)
        network.objectives[0].clear();
    network.timeObjective = Objective::First;
    placePeople(network, siting);
    placeExits(network, siting);
    if (roundingOf(network).times == TimeRounding::Routes) // It depends on where the exits are.
        setRounding(network, roundingOf(network));
    if (!layers.hazards.empty()) {
        network.objectives[1] = kExposureName;
        applyHazards(network);
    }
    if (!siting.homes.empty() && std::ranges::any_of(network.nodes, isWayOut))
        leaveBehind(network, stop);
}

std::string exitName(const Network& network, std::size_t exit) {
    const std::string& name = network.layers.exits.at(exit).name;
    return name.empty() ? fmt::format("Exit {}", exit + 1) : name;
}

double minutesAt(const Network& network, double steps) {
    return steps * stepsIn(network.step.value_or(TimeStep()), TimeStep()).value_or(1).toDouble();
}

} // namespace flowfront
