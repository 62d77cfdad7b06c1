#include "solver/model/network.h"

namespace flowfront {

NodeId Network::addNode(Node node) {
    nodes.push_back(std::move(node));
    return NodeId(nodes.size() - 1);
}

ArcId Network::addArc(Arc arc) {
    arcs.push_back(std::move(arc));
    return ArcId(arcs.size() - 1);
}

std::optional<NodeId> Network::findNode(std::string_view id) const {
    const auto found = std::find_if(nodes.begin(), nodes.end(), [id](const Node& node) { return node.id == id; });
    if (found == nodes.end())
        return std::nullopt;
    return NodeId(found - nodes.begin());
}

std::string Network::objectiveName(Objective objective) const {
    if (timeObjective == objective)
        return step ? "Elapsed " + std::string(toString(step->unit)) + "s" : "Elapsed time";
    const bool first = objective == Objective::First;
    const std::string& given = objectives[first ? 0 : 1];
    if (!given.empty())
        return given;
    return first ? "cost1" : "cost2";
}

std::string Network::totalName(Objective objective) const {
    std::string name = objectiveName(objective);
    const std::size_t open = name.find_last_of("(["), per = std::min(name.find('/', open), name.find(" per ", open));
    if (open == std::string::npos || per == std::string::npos || (name.back() != ')' && name.back() != ']'))
        return name;
    // A rate in time or distance does not add up to its own unit.
    const std::size_t first = per + (name[per] == '/' ? 1 : std::string_view(" per ").size());
    const std::string each = name.substr(first, name.size() - 1 - first);
    const bool isRate =
        parseTimeUnit(each) || each == "km" || each == "mile" || each == "m" || each.find('/') != std::string::npos;
    return isRate ? name : name.erase(per, name.size() - 1 - per);
}

Profile<Decimal> Network::costsOf(const Arc& arc, Objective objective) const {
    if (timeObjective != objective)
        return objective == Objective::First ? arc.cost1 : arc.cost2;
    Profile<Decimal> costs;
    arc.transit.forEachStretch(
        kMaxTime, [&](Time first, Time, Time transit) { costs.setFrom(first, (step ? step->length : 1) * transit); });
    return costs;
}

bool Network::hasSupplies() const {
    return std::any_of(nodes.begin(), nodes.end(), [](const Node& node) {
        return std::any_of(node.supply.begin(), node.supply.end(),
                           [](const SupplyTerm& term) { return term.amount != 0; });
    });
}

std::vector<bool> Network::nodesOnArcs() const {
    std::vector<bool> onArc(nodes.size());
    for (const Arc& each : arcs)
        onArc[each.from.index()] = onArc[each.to.index()] = true;
    return onArc;
}

std::string Network::arcName(ArcId id) const {
    return node(arc(id).from).id + " → " + node(arc(id).to).id +
           (arc(id).name.empty() ? "" : " (" + arc(id).name + ")");
}

} // namespace flowfront
