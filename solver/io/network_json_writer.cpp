#include "solver/io/json_value.h"
#include "solver/io/network_json.h"
#include "solver/io/values.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

using Members = std::vector<std::string>;

void addMember(Members& members, std::string_view key, const std::string& json) {
    members.push_back(jsonString(key) + ": " + json);
}

/// A key like "Cost1" is read as "cost1" where that is absent, so an unknown one gets a null of that name before it.
void addExtras(Members& members, const ExtraFields& extras, std::string_view knownKeys) {
    for (const ExtraField& extra : extras) {
        const std::string folded = lowerCased(trimmed(extra.key));
        if (folded == extra.key || !isOneOf(folded, knownKeys))
            continue;
        const std::string start = jsonString(folded) + ":";
        if (std::none_of(members.begin(), members.end(),
                         [&](const std::string& member) { return member.starts_with(start); }) &&
            std::none_of(extras.begin(), extras.end(), [&](const ExtraField& other) { return other.key == folded; }))
            addMember(members, folded, "null");
    }
    for (const ExtraField& extra : extras)
        addMember(members, extra.key, extra.json);
}

std::string objectOf(Members members, const ExtraFields& extras = {}, std::string_view knownKeys = {}) {
    addExtras(members, extras, knownKeys);
    return fmt::format("{{{}}}", fmt::join(members, ", "));
}

std::string profileJson(const FieldProfile& profile) {
    const auto literal = [](const std::optional<Decimal>& value) { return value ? value->toString() : "null"; };
    if (profile.isConstant())
        return literal(profile.initial());
    const Time last = profile.changes().back().time;
    Members entries;
    if (last > 3 && last < 2 * std::ssize(profile.changes())) {
        for (Time time = 0; time <= last; ++time)
            entries.push_back(literal(profile.at(time)));
        return fmt::format("[{}]", fmt::join(entries, ", "));
    }
    profile.forEachStretch(
        last, [&](Time first, Time, const auto& value) { addMember(entries, std::to_string(first), literal(value)); });
    return objectOf(entries);
}

std::string supplyJson(const std::vector<SupplyTerm>& supply) {
    if (supply == std::vector{SupplyTerm{supply.front().amount}})
        return supply.front().amount.toString();
    Members terms;
    for (const SupplyTerm& term : supply) {
        Members members;
        addMember(members, "amount", term.amount.toString());
        if (term.from)
            addMember(members, "from", std::to_string(*term.from));
        if (term.to)
            addMember(members, "to", std::to_string(*term.to));
        if (term.upTo)
            addMember(members, "up_to", "true");
        terms.push_back(objectOf(members, term.extras, "from to up_to"));
    }
    return fmt::format("[{}]", fmt::join(terms, ", "));
}

std::string nodeJson(const Node& node) {
    Members members;
    addMember(members, "id", jsonString(node.id));
    if (node.position) {
        addMember(members, "x", shortestText(node.position->x));
        addMember(members, "y", shortestText(node.position->y));
    }
    if (node.location) {
        addMember(members, "lon", shortestText(node.location->longitude));
        addMember(members, "lat", shortestText(node.location->latitude));
    }
    if (!node.supply.empty())
        addMember(members, "supply", supplyJson(node.supply));
    return objectOf(members, node.extras, "x y supply");
}

std::string arcJson(const Network& network, const Arc& arc) {
    Members members;
    addMember(members, "from", jsonString(network.node(arc.from).id));
    addMember(members, "to", jsonString(network.node(arc.to).id));
    ExtraFields extras = arc.extras;
    if (!arc.name.empty()) {
        addMember(members, "name", jsonString(arc.name));
        std::erase_if(extras, [](const ExtraField& extra) { return extra.key == "name"; });
    }
    for (const ArcField field : kArcFields)
        if (const FieldProfile values = fieldOf(arc, field);
            values != fieldOf(Arc{}, field) || (field == ArcField::Transit && network.horizon))
            addMember(members, toString(field), profileJson(values));
    return objectOf(members, extras, "name transit lower capacity cost1 cost2");
}

std::string linesJson(const Members& lines) {
    return lines.empty() ? "[]" : fmt::format("[\n    {}\n  ]", fmt::join(lines, ",\n    "));
}

} // namespace

std::string writeNetworkJson(const Network& network) {
    Members members, nodes, arcs;
    addMember(members, "format", jsonString("flowfront-network"));
    addMember(members, "version", std::to_string(kNetworkFormatVersion));
    if (!network.name.empty())
        addMember(members, "name", jsonString(network.name));
    if (!network.description.empty())
        addMember(members, "description", jsonString(network.description));
    if (!network.objectives[0].empty() || !network.objectives[1].empty())
        addMember(members, "objectives",
                  fmt::format("[{}, {}]", jsonString(network.objectives[0]), jsonString(network.objectives[1])));
    if (network.horizon)
        addMember(members, "horizon", std::to_string(*network.horizon));
    ExtraFields extras = network.extras;
    std::erase_if(extras,
                  [&](const ExtraField& extra) { return extra.key == "description" && !network.description.empty(); });
    addExtras(members, extras, "name description objectives horizon");
    for (const Node& node : network.nodes)
        nodes.push_back(nodeJson(node));
    for (const Arc& arc : network.arcs)
        arcs.push_back(arcJson(network, arc));
    addMember(members, "nodes", linesJson(nodes));
    addMember(members, "arcs", linesJson(arcs));
    return fmt::format("{{\n  {}\n}}\n", fmt::join(members, ",\n  "));
}

} // namespace flowfront
