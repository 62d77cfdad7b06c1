#include "solver/map/shortfall.h"

#include "solver/expand/expansion.h"
#include "solver/expand/scaled_network.h"
#include "solver/flow/graph_tools.h"

namespace flowfront {
namespace {

void findCutOffHomes(const Network& network, Shortfall& shortfall) {
    const auto outside = static_cast<std::uint32_t>(network.nodes.size());
    std::vector<IndexPair> backwards;
    for (const Arc& arc : network.arcs)
        if (arc.capacity != Profile<Capacity>(Decimal(0)))
            backwards.emplace_back(arc.to.index(), arc.from.index());
    for (const NodeId id : network.nodeIds())
        if (std::ranges::any_of(network.node(id).supply, [](const SupplyTerm& term) { return term.amount < 0; }))
            backwards.emplace_back(outside, id.index());
    const std::vector<std::int64_t> distances =
        distancesFrom(outside, outside + 1, backwards, std::vector<std::int64_t>(backwards.size()));
    for (const NodeId id : network.nodeIds()) {
        if (distances[id.index()] == kUnreachable && !network.node(id).supply.empty()) {
            shortfall.cutOffHomes.push_back(id);
            shortfall.cutOff = shortfall.cutOff + network.node(id).supply.front().amount;
        }
    }
}

} // namespace

Shortfall shortfallOf(const Network& network, const std::stop_token& stop) {
    const ScaledNetwork scaled = scaleNetwork(network);
    Shortfall shortfall{
        scaled.scale.amount(maximumFlow(expand(scaled, Pruning::KeepUsable, stop).problem, stop).shortfall)};
    findCutOffHomes(network, shortfall);
    return shortfall;
}

} // namespace flowfront
