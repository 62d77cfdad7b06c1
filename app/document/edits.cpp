#include "app/document/edits.h"
#include "solver/check/cautions.h"
#include "solver/model/retiming.h"

#include <cmath>
#include <map>
#include <unordered_set>

namespace flowfront::app {
namespace {

std::unordered_set<std::string> namesIn(const Network& network) {
    std::unordered_set<std::string> names;
    for (const Node& node : network.nodes)
        names.insert(node.id);
    return names;
}

/// `wanted` if it is free; else the next free number for a number, and "name 2" for a name.
std::string takeFreeName(std::unordered_set<std::string>& taken, const std::string& wanted) {
    const bool isNumber = wanted.find_first_not_of("0123456789") == std::string::npos;
    std::string name = wanted;
    for (std::size_t number = isNumber ? taken.size() + 1 : 2; !taken.insert(name).second; ++number)
        name = (isNumber ? "" : wanted + " ") + std::to_string(number);
    return name;
}

Position shifted(const Node& node, Position by) {
    const Position from = node.position.value_or(Position{});
    return {std::clamp(from.x + by.x, -kMaxCoordinate, kMaxCoordinate),
            std::clamp(from.y + by.y, -kMaxCoordinate, kMaxCoordinate)};
}

/// Keeps the nodes that are wanted, and the wanted arcs between them.
template <class WantsNode, class WantsArc>
void keepOnly(Network& network, WantsNode wantsNode, WantsArc wantsArc) {
    const Network whole = network;
    network.nodes.clear();
    network.arcs.clear();
    std::vector<std::optional<NodeId>> kept;
    for (const NodeId id : whole.nodeIds())
        kept.push_back(wantsNode(id) ? std::optional(network.addNode(whole.node(id))) : std::nullopt);
    for (const ArcId id : whole.arcIds()) {
        Arc arc = whole.arc(id);
        if (wantsArc(id) && kept[arc.from.index()] && kept[arc.to.index()]) {
            arc.from = *kept[arc.from.index()];
            arc.to = *kept[arc.to.index()];
            network.addArc(std::move(arc));
        }
    }
}

/// Scenarios know an arc by its serial number, and their edits are not meant for its copy.
ArcId addCopy(Network& network, Arc arc) {
    arc.serial.reset();
    return network.addArc(std::move(arc));
}

std::vector<std::vector<Arc>> loopsByNode(const Network& network) {
    std::vector<std::vector<Arc>> loops(network.nodes.size());
    for (const Arc& arc : network.arcs)
        if (isWaitingLoop(arc))
            loops[arc.from.index()].push_back(arc);
    return loops;
}

std::set<NodeId> waitingPlaces(const Network& network) {
    std::set<NodeId> nodes;
    for (const Arc& arc : network.arcs)
        if (isWaitingLoop(arc))
            nodes.insert(arc.from);
    return nodes;
}

} // namespace

Position snapped(Position position) {
    return {std::round(position.x / kGridStep) * kGridStep, std::round(position.y / kGridStep) * kGridStep};
}

NodeId addNodeAt(Network& network, Position position) {
    auto taken = namesIn(network);
    return network.addNode({takeFreeName(taken, std::to_string(network.nodes.size() + 1)), shifted({}, position)});
}

void removeItems(Network& network, const Items& items) {
    keepOnly(
        network, [&](NodeId id) { return !items.nodes.contains(id); },
        [&](ArcId id) { return !items.arcs.contains(id); });
}

void moveNodes(Network& network, const std::set<NodeId>& nodes, Position by) {
    for (const NodeId id : nodes)
        network.node(id).position = shifted(network.node(id), by);
}

void placeNodes(Network& network, const std::vector<Position>& positions) {
    for (const NodeId id : network.nodeIds())
        network.node(id).position = positions[id.index()];
}

Network extractItems(const Network& network, const Items& items) {
    std::set<NodeId> nodes = items.nodes;
    for (const ArcId id : items.arcs)
        nodes.insert({network.arc(id).from, network.arc(id).to});
    Network part{
        .horizon = network.horizon, .nodes = network.nodes, .arcs = network.arcs, .rounding = network.rounding};
    keepOnly(
        part, [&](NodeId id) { return nodes.contains(id); },
        [&](ArcId id) {
            return items.arcs.contains(id) ||
                   (items.nodes.contains(network.arc(id).from) && items.nodes.contains(network.arc(id).to));
        });
    return part;
}

Items insertItems(Network& network, const Network& part, Position offset) {
    Items added;
    auto taken = namesIn(network);
    const std::size_t first = network.nodes.size();
    for (Node node : part.nodes) {
        node.id = takeFreeName(taken, node.id);
        node.position = shifted(node, offset);
        added.nodes.insert(network.addNode(std::move(node)));
    }
    for (Arc arc : part.arcs) {
        if (arc.trueCapacity && (part.horizon != network.horizon || part.rounding != network.rounding))
            setTrueCapacity(network, arc, trueCapacityOf(part, arc));
        arc.from = NodeId(first + arc.from.index());
        arc.to = NodeId(first + arc.to.index());
        added.arcs.insert(addCopy(network, std::move(arc)));
    }
    return added;
}

void reverseArcs(Network& network, const std::set<ArcId>& arcs) {
    for (const ArcId id : arcs)
        std::swap(network.arc(id).from, network.arc(id).to);
}

void makeTwoWay(Network& network, const std::set<ArcId>& arcs) {
    std::set<std::pair<NodeId, NodeId>> present;
    for (const Arc& arc : network.arcs)
        present.emplace(arc.from, arc.to);
    for (const ArcId id : arcs)
        if (!present.contains({network.arc(id).to, network.arc(id).from}))
            reverseArcs(network, {addCopy(network, network.arc(id))});
}

bool allowsWaiting(const Network& network, const std::set<NodeId>& nodes) {
    const std::set<NodeId> places = waitingPlaces(network);
    return !nodes.empty() && std::includes(places.begin(), places.end(), nodes.begin(), nodes.end());
}

void setWaiting(Network& network, const std::set<NodeId>& nodes, bool allowed) {
    const std::set<NodeId> places = waitingPlaces(network);
    if (!allowed)
        std::erase_if(network.arcs, [&](const Arc& arc) { return isWaitingLoop(arc) && nodes.contains(arc.from); });
    for (const NodeId id : nodes)
        if (allowed && !places.contains(id))
            network.addArc({id, id});
}

void startNewSupplies(Network& edited, const Network& before) {
    const std::vector<NodeId> bypassing = bypassesWaiting(edited);
    if (bypassing.empty())
        return;
    const std::vector<NodeId> already = bypassesWaiting(before);
    const std::vector<std::vector<Arc>> loopsBefore = loopsByNode(before), loops = loopsByNode(edited);
    for (const NodeId id : bypassing) {
        if (std::binary_search(already.begin(), already.end(), id) &&
            before.node(id).supply == edited.node(id).supply && loopsBefore[id.index()] == loops[id.index()])
            continue;
        for (SupplyTerm& term : edited.node(id).supply)
            if (term.amount > 0 && !term.from && !term.to)
                term.from = term.to = 0;
    }
}

bool areExits(const Network& network, const std::set<NodeId>& nodes) {
    return !nodes.empty() &&
           std::all_of(nodes.begin(), nodes.end(), [&](NodeId id) { return network.node(id).isExit(); });
}

void setExits(Network& network, const std::set<NodeId>& nodes, bool exits) {
    // Marks a demand that is only a limit while its node is an exit. It is saved as any unknown key is.
    const ExtraField waived{"exact_unless_exit", "true"};
    for (const NodeId id : nodes) {
        Node& node = network.node(id);
        if (node.isExit() == exits)
            continue;
        std::erase_if(node.supply, [](const SupplyTerm& term) { return term.isExit; });
        for (SupplyTerm& term : node.supply) {
            const bool wasWaived = std::erase(term.extras, waived) > 0;
            if (term.amount < 0 && (exits ? !term.upTo : wasWaived)) {
                term.upTo = exits;
                term.extras.insert(term.extras.end(), exits ? 1 : 0, waived);
            }
        }
        if (exits)
            node.supply.insert(node.supply.begin(), exitTerm());
    }
}

void closeArcs(Network& network, const std::set<ArcId>& arcs, Time time) {
    for (const ArcId id : arcs) {
        network.arc(id).capacity.setFrom(time, Decimal(0));
        network.arc(id).lower.setFrom(time, 0);
    }
}

void alignNodes(Network& network, const std::set<NodeId>& nodes, Alignment alignment) {
    const auto axis = alignment == Alignment::Row || alignment == Alignment::EvenDown ? &Position::y : &Position::x;
    std::multimap<double, Position*> sorted;
    double sum = 0;
    for (const NodeId id : nodes) {
        Position& position = network.node(id).position.emplace(shifted(network.node(id), {}));
        sorted.emplace(position.*axis, &position);
        sum += position.*axis;
    }
    double place = 0;
    const auto count = static_cast<double>(nodes.size());
    for (const auto& entry : sorted) {
        if (alignment == Alignment::Grid)
            *entry.second = snapped(*entry.second);
        else if (alignment == Alignment::Row || alignment == Alignment::Column)
            entry.second->*axis = std::round(sum / count);
        else if (count > 2)
            entry.second->*axis =
                std::round(std::lerp(sorted.begin()->first, sorted.rbegin()->first, place++ / (count - 1)));
    }
}

} // namespace flowfront::app
