#include "solver/io/tables/layouts/sites.h"

#include "solver/io/import/doubts.h"
#include "solver/io/tables/layouts/site_capacities.h"
#include "solver/io/tables/unread_numbers.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

std::string idHeaderOf(const Block& block) {
    return block.isMatrix || !block.columns.contains(Column::Id)
               ? block.name
               : headerKey(block.header()[block.columns.at(Column::Id)].text);
}

/// The arcs into the node, and its demands, go to a new node.
void partSites(const std::vector<NodeId>& shared, Reading& reading) {
    Network& network = reading.network;
    std::map<NodeId, NodeId> customers;
    for (const NodeId id : shared) {
        const NodeId apart = customers[id] =
            reading.nodes.nodeNamed(network.node(id).id + std::string(kHeadMark), true);
        Node &plant = network.node(id), &customer = network.node(apart);
        const auto isDemand = [](const SupplyTerm& term) { return term.amount < 0; };
        std::ranges::copy_if(plant.supply, std::back_inserter(customer.supply), isDemand);
        std::erase_if(plant.supply, isDemand);
        customer.shortageCost = std::exchange(plant.shortageCost, {});
        customer.location = plant.location;
        customer.position = plant.position;
        reading.sites.sides[apart].demand = std::exchange(reading.sites.sides[id].demand, nullptr);
        if (reading.sites.openDemands.erase(id) > 0)
            reading.sites.openDemands.insert(apart);
    }
    for (Arc& arc : network.arcs)
        if (const auto customer = customers.find(arc.to); customer != customers.end())
            arc.to = customer->second;
    reading.notes.push_back(fmt::format("A site that supplies and one with a demand share each of the names {}. They "
                                        "are two nodes, and the name of the second ends in \"{}\".",
                                        siteList(network, shared), trimmed(kHeadMark)));
}

/// Whether lanes leave and enter each shared site, although they only leave the other plants and only enter the other
/// customers.
bool breaksLayers(const std::vector<NodeId>& shared, const Reading& reading) {
    const ArcEnds ends(reading.network);
    std::size_t others = 0;
    for (const auto& [id, sides] : reading.sites.sides) {
        const bool isShared = std::ranges::binary_search(shared, id), isPassed = ends.isPassed(id);
        const bool isWarehouse =
            !sides.demand && std::ranges::count(reading.sites.capacities, id, &SiteCapacity::node) > 0;
        if (isShared ? !isPassed || idHeaderOf(*sides.supply) == idHeaderOf(*sides.demand)
                     : isPassed && !isWarehouse && !reading.network.node(id).supply.empty())
            return false;
        others += isShared ? 0 : 1;
    }
    return others > 1;
}

/// One node with a supply and a demand serves itself for nothing. That is not meant if a lane from the site to itself
/// has a price, or if plants and customers are each numbered from the start. Over time, such a lane is storage unless
/// it takes no time.
void settleSharedNames(Reading& reading) {
    const Network& network = reading.network;
    std::set<NodeId> priced;
    for (const Arc& arc : network.arcs)
        if (arc.from == arc.to && (!network.horizon || arc.transit == Profile<Time>(0)))
            priced.insert(arc.from);
    std::vector<NodeId> shared, unclear;
    bool areApart = false;
    for (const auto& [id, sides] : reading.sites.sides) {
        const Node& node = network.node(id);
        const bool hasBoth = node.produces() && demands(node), inTwoTables = sides.supply != sides.demand;
        if (!sides.supply || !sides.demand || node.supply.empty() || !(hasBoth || inTwoTables || priced.contains(id)))
            continue;
        shared.push_back(id);
        areApart |= hasBoth && (priced.contains(id) || (inTwoTables && isNumeric(node.id) &&
                                                        idHeaderOf(*sides.supply) != idHeaderOf(*sides.demand)));
        if (hasBoth && inTwoTables)
            unclear.push_back(id);
    }
    const bool areLikelyApart = !areApart && !unclear.empty() && breaksLayers(shared, reading);
    if (!areApart && !unclear.empty())
        reading.loaded.doubts.push_back({fmt::format(
            "One table gives a supply to {}, and another a demand. Each name was read as {}",
            siteList(network, unclear),
            areLikelyApart ? "two sites, so its demand has to come by a lane; if it is one site, list it in one table."
                           : "one site, which meets its own demand at no cost; if they are two sites, give them "
                             "different names.")});
    if (areApart || areLikelyApart)
        partSites(shared, reading);
}

/// A surplus goes to the demands that may take more. Without those, supplies at the edge of a matrix are limits, as in
/// a transportation problem.
void settleSurplus(Reading& reading) {
    Network& network = reading.network;
    const SiteFacts& sites = reading.sites;
    if (sites.openDemands.empty() && sites.edgeSupplies.empty())
        return;
    const SupplyTotals totals = supplyTotalsOf(network);
    const bool paysToShip = std::ranges::any_of(
        network.arcs, [](const Arc& arc) { return arc.cost1.initial() < 0 || arc.cost2.initial() < 0; });
    const Decimal spare = totals.fixedSupply + (paysToShip ? totals.optionalSupply : 0) - totals.fixedDemand;
    if (spare <= 0)
        return;
    for (const NodeId id : sites.openDemands)
        network.node(id).supply.push_back({.amount = -spare, .upTo = true});
    if (!sites.openDemands.empty() || !totals.hasSurplus())
        return;
    for (const NodeId id : sites.edgeSupplies)
        for (SupplyTerm& term : network.node(id).supply)
            term.upTo |= term.amount > 0 && !term.isStock;
    reading.notes.emplace_back("The supplies at the edge of a matrix were read as limits that need not be used up.");
}

/// A name that nothing can pass, and that no table of nodes lists, is often misspelt. In a matrix it may also be a
/// word for amounts that is not known.
void doubtDeadEnds(Reading& reading) {
    const Network& network = reading.network;
    if (isOfMapOrGraph(reading.blocks) || !network.hasSupplies() || !reading.options.exits.empty())
        return;
    const ArcEnds arcs(network);
    std::vector<NodeId> ends;
    for (const NodeId id : network.nodeIds())
        if (id.index() >= reading.sites.listedCount && arcs.isTail[id.index()] != arcs.isHead[id.index()] &&
            network.node(id).supply.empty() && !reading.sites.sides.contains(id))
            ends.push_back(id);
    if (!ends.empty())
        reading.loaded.doubts.push_back(
            {fmt::format("No supply or demand is given for {}, so the lanes there cannot be used. Check the spelling, "
                         "and that amounts at the edge of a matrix are headed Supply or Demand.",
                         siteList(network, ends))});
}

} // namespace

void settleSites(Reading& reading) {
    if (!reading.options.source)
        settleSharedNames(reading);
    settleCapacities(reading);
    settleSurplus(reading);
    if (!reading.options.source)
        doubtDeadEnds(reading);
}

} // namespace flowfront
