// describeLayers() and requireEditableValues().

#include "solver/flow/graph_tools.h"
#include "solver/map/exposure.h"
#include "solver/map/layers.h"
#include "solver/map/siting.h"
#include "solver/model/error.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// By node: whether streets that are open at some time lead from it to an exit.
std::vector<bool> nodesWithWayOut(const Network& network) {
    const auto outside = static_cast<std::uint32_t>(network.nodes.size());
    std::vector<IndexPair> backwards;
    for (const Arc& arc : network.arcs)
        if (arc.capacity != Profile<Capacity>(Decimal(0)))
            backwards.emplace_back(arc.to.index(), arc.from.index());
    for (const NodeId id : network.nodeIds())
        if (isWayOut(network.node(id)))
            backwards.emplace_back(outside, id.index());
    const std::vector<std::int64_t> distances =
        distancesFrom(outside, outside + 1, backwards, std::vector<std::int64_t>(backwards.size()));
    std::vector<bool> hasWayOut(outside);
    for (std::uint32_t node = 0; node < outside; ++node)
        hasWayOut[node] = distances[node] != kUnreachable;
    return hasWayOut;
}

void noteThoseLeft(const Network& network, const Siting& siting, std::vector<std::string>& notes) {
    const auto node = std::ranges::find(network.nodes, LayerPart::LeftBehind, &Node::layerPart);
    if (node == network.nodes.end() || node->supply.empty())
        return;
    const std::vector<bool> hasWayOut = nodesWithWayOut(network);
    Decimal people, cutOff, shelter;
    std::vector<std::string> names;
    for (const Siting::Home& home : siting.homes) {
        people = people + home.count;
        if (!hasWayOut[home.junction.index()]) {
            cutOff = cutOff + home.count;
            names.push_back('"' + network.node(home.junction).id + '"');
        }
    }
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    const Decimal left = -node->supply.front().amount;
    std::string note = fmt::format(
        "{} of {} cannot get out within {}. Every plan saves the other {} and counts the time "
        "and exposure of those who stay up to then.",
        left.toString(), people.toString(), durationName(network.step, *network.horizon), (people - left).toString());
    if (!names.empty())
        note += fmt::format(" {} cannot reach an exit by any open street, at {}.",
                            cutOff == left ? "They" : cutOff.toString() + " of them", nameList(names, 3));
    const std::vector<ExitFeature>& exits = network.layers.exits;
    for (const ExitFeature& exit : exits)
        shelter = shelter + exit.capacity.value_or(people);
    if (!exits.empty() && shelter < people)
        note += fmt::format(" The shelters take only {} in all.", shelter.toString());
    else if (cutOff < left && std::ranges::none_of(network.layers.hazards, &HazardFeature::closesRoads))
        note += cutOff == 0 ? " They need a longer horizon." : " The others need a longer horizon.";
    notes.push_back(note);
}

void noteExitsInDanger(const Network& network, const Siting& siting, std::vector<std::string>& notes) {
    std::vector<Location> places;
    for (const std::vector<NodeId>& junctions : siting.exits)
        for (const NodeId junction : junctions)
            places.push_back(*network.node(junction).location);
    const std::vector<double> dangerTimes = dangerTimesAt(network.layers.hazards, places);
    std::vector<std::string> names;
    auto time = dangerTimes.begin();
    for (std::size_t index = 0; index < siting.exits.size(); ++index) {
        const auto end = time + std::ssize(siting.exits[index]), first = std::min_element(time, end);
        if (first != end && *first < minutesAt(network, *network.horizon))
            names.push_back(fmt::format("\"{}\" from minute {}", exitName(network, index), *first));
        time = end;
    }
    if (!names.empty())
        notes.push_back(
            "The hazard reaches an exit, and those who arrive there still count as safe: " + nameList(names, 3) + ".");
}

} // namespace

std::vector<std::string> describeLayers(const Network& network) {
    if (network.layers.empty())
        return {};
    requireTimeForLayers(network);
    const Siting siting = siteLayers(network);
    std::vector<std::string> notes;
    noteThoseLeft(network, siting, notes);
    notes.insert(notes.end(), siting.notes.begin(), siting.notes.end());
    if (!network.layers.people.empty() && network.streets && network.streets->mode == TravelMode::Car)
        notes.emplace_back("Each one that the layer of people counts is a car. If it counts persons who share cars, "
                           "the traffic is overstated.");
    if (network.layers.hazards.empty())
        return notes;
    noteExitsInDanger(network, siting, notes);
    if (std::ranges::none_of(network.arcs, [&](const Arc& arc) { return arc.cost2.at(*network.horizon) != 0; }))
        notes.emplace_back("The hazard reaches no street and no home by the horizon, so nobody is exposed. Check its "
                           "place and its times.");
    return notes;
}

void requireEditableValues(const Network& before, const Network& after) {
    const MapLayers& layers = after.layers;
    if (layers.empty() || layers != before.layers || after.horizon != before.horizon)
        return;
    const auto termsOf = [](const Node& node, bool areSupplies) {
        std::vector<SupplyTerm> terms = node.supply;
        std::erase_if(terms, [&](const SupplyTerm& term) { return (term.amount > 0) != areSupplies; });
        return terms;
    };
    for (std::size_t index = 0; before.nodes.size() == after.nodes.size() && index < after.nodes.size(); ++index)
        for (const bool areSupplies : {true, false})
            if (!(areSupplies ? layers.people.empty() : layers.exits.empty()) &&
                termsOf(before.nodes[index], areSupplies) != termsOf(after.nodes[index], areSupplies))
                throw InputError(areSupplies ? "the supplies come from the layer of people; change that"
                                             : "the demands come from the layer of exits; change that");
    for (std::size_t index = 0; before.arcs.size() == after.arcs.size() && index < after.arcs.size(); ++index) {
        if (!layers.hazards.empty() && before.arcs[index].cost2 != after.arcs[index].cost2)
            throw InputError("the exposure comes from the layer of hazards; change that");
        if (const Arc& old = before.arcs[index], &now = after.arcs[index];
            old.layerPart && (old.capacity != now.capacity || old.transit != now.transit || old.lower != now.lower))
            throw InputError("this arc comes from the layers of people and exits; change those");
    }
}

} // namespace flowfront
