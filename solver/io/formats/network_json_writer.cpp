#include "solver/expand/lowering.h"
#include "solver/io/formats/street_map_json.h"
#include "solver/io/formats/true_values_json.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/json_value.h"
#include "solver/io/values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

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
    // A list suits values that change at most times, unless they are so few that their times are easily read.
    constexpr Time kFewTimes = 3;
    if (last > kFewTimes && last < 2 * std::ssize(profile.changes())) {
        for (Time time = 0; time <= last; ++time)
            entries.push_back(literal(profile.at(time)));
        return fmt::format("[{}]", fmt::join(entries, ", "));
    }
    profile.forEachStretch(
        last, [&](Time first, Time, const auto& value) { addMember(entries, std::to_string(first), literal(value)); });
    return objectOf(entries);
}

std::string unitCostsJson(const UnitCosts& costs) {
    const auto json = [](const Profile<Decimal>& values) {
        return profileJson(values.mapped([](const Decimal& value) { return std::optional(value); }));
    };
    return fmt::format(R"({{"cost1": {}, "cost2": {}}})", json(costs.cost1), json(costs.cost2));
}

// Each of these names every field of its type, so that a new one does not compile until it is written.

/// An exit is written as the limit that it comes to, which version 1 solves alike.
std::string supplyJson(const std::vector<SupplyTerm>& supply, int version, const std::function<Decimal()>& total) {
    if (supply == std::vector{SupplyTerm{supply.front().amount}})
        return supply.front().amount.toString();
    Members terms;
    for (const auto& [amount, from, to, upTo, extras, isExit, isStock] : supply) {
        Members members;
        addMember(members, "amount", (isExit ? -total() : amount).toString());
        if (from)
            addMember(members, "from", std::to_string(*from));
        if (to)
            addMember(members, "to", std::to_string(*to));
        if (upTo || isExit)
            addMember(members, "up_to", "true");
        if (isExit)
            addMember(members, "exit", "true");
        if (isStock)
            addMember(members, kStockKey, "true");
        terms.push_back(objectOf(
            members, withIdleKey(withIdleKey(extras, "exit", isExit), kStockKey, version == kLatestNetworkVersion),
            "from to up_to"));
    }
    return fmt::format("[{}]", fmt::join(terms, ", "));
}

std::string nodeJson(const Node& node, int version, const std::function<Decimal()>& total) {
    const auto& [id, position, supply, unknown, location, throughLimit, layerPart, productionCost, shortageCost] = node;
    ExtraFields extras = withIdleKey(unknown, kThroughLimitKey, version > 1);
    Members members;
    addMember(members, "id", jsonString(id));
    if (position) {
        addMember(members, "x", shortestText(position->x));
        addMember(members, "y", shortestText(position->y));
    }
    if (location) {
        addMember(members, "lon", shortestText(location->longitude));
        addMember(members, "lat", shortestText(location->latitude));
        std::erase_if(extras, [](const ExtraField& extra) { return extra.key == "lon" || extra.key == "lat"; });
    }
    if (!supply.empty())
        addMember(members, "supply", supplyJson(supply, version, total));
    if (throughLimit)
        addMember(members, kThroughLimitKey, throughLimit->toString());
    for (const auto& [key, costs] :
         {std::pair{kProductionCostKey, &productionCost}, {kShortageCostKey, &shortageCost}}) {
        if (*costs)
            addMember(members, key, unitCostsJson(**costs));
        extras = withIdleKey(std::move(extras), key, version == kLatestNetworkVersion);
    }
    if (layerPart)
        addMember(members, kLayerPartKey, layerPartJson(*layerPart));
    extras = withIdleKey(std::move(extras), kLayerPartKey, layerPart.has_value());
    return objectOf(members, extras, "x y supply");
}

std::string arcJson(const Network& network, const Arc& arc) {
    [[maybe_unused]] const auto& [from, to, transit, lower, capacity, cost1, cost2, name, unknown, trueTransit,
                                  trueCapacity, serial, street, layerPart, closure] = arc;
    Members members;
    addMember(members, "from", jsonString(network.node(from).id));
    addMember(members, "to", jsonString(network.node(to).id));
    ExtraFields extras = unknown;
    if (!name.empty()) {
        addMember(members, "name", jsonString(name));
        std::erase_if(extras, [](const ExtraField& extra) { return extra.key == "name"; });
    }
    for (const ArcField field : kArcFields)
        if (const FieldProfile values = fieldOf(arc, field);
            values != fieldOf(Arc{}, field) || (field == ArcField::Transit && network.horizon))
            addMember(members, toString(field), profileJson(values));
    const auto addLaterKey = [&](std::string_view key, const std::string& json) {
        addMember(members, key, json);
        extras = withIdleKey(std::move(extras), key, true);
    };
    if (trueTransit)
        addLaterKey(kTrueTransitKey, trueTransitJson(*trueTransit));
    if (trueCapacity)
        addLaterKey(kTrueCapacityKey, trueCapacityJson(*trueCapacity));
    if (serial)
        addLaterKey(kSerialKey, std::to_string(static_cast<std::uint32_t>(*serial)));
    if (street)
        addLaterKey(kStreetKey, streetJson(*street));
    if (layerPart)
        addLaterKey(kLayerPartKey, layerPartJson(*layerPart));
    if (closure)
        addLaterKey(kClosureKey, fmt::format(R"({{"from": {}, "open_capacity": {}}})", closure->from,
                                             profileJson(closure->openCapacity)));
    return objectOf(members, extras, "name transit lower capacity cost1 cost2");
}

std::string linesJson(const Members& lines) {
    return lines.empty() ? "[]" : fmt::format("[\n    {}\n  ]", fmt::join(lines, ",\n    "));
}

} // namespace

ExtraFields withIdleKey(ExtraFields extras, std::string_view key, bool isRead) {
    for (ExtraField& extra : extras)
        if (isRead && lowerCased(trimmed(extra.key)) == key)
            extra.key += "_unused";
    return extras;
}

int versionFor(const Network& network) {
    if (std::ranges::any_of(network.nodes, &Node::hasSiteValues))
        return kLatestNetworkVersion;
    const bool hasLimits = std::any_of(network.nodes.begin(), network.nodes.end(),
                                       [](const Node& node) { return node.throughLimit.has_value(); });
    return network.timeObjective || hasLimits ? kTimeNetworkVersion : kNetworkFormatVersion;
}

std::string writeNetworkJson(const Network& network) {
    const auto& [name, description, objectives, horizon, nodes, arcs, unknown, timeObjective, step, capacitySpan,
                 rounding, streets, layers] = network;
    const int version = versionFor(network);
    Members members, nodeLines, arcLines;
    addMember(members, "format", jsonString("flowfront-network"));
    addMember(members, "version", std::to_string(version));
    if (!name.empty())
        addMember(members, "name", jsonString(name));
    if (!description.empty())
        addMember(members, "description", jsonString(description));
    if (!objectives[0].empty() || !objectives[1].empty())
        addMember(members, "objectives", fmt::format("[{}, {}]", jsonString(objectives[0]), jsonString(objectives[1])));
    if (timeObjective)
        addMember(members, kTimeObjectiveKey, timeObjective == Objective::First ? "1" : "2");
    if (horizon)
        addMember(members, "horizon", std::to_string(*horizon));
    if (step)
        addMember(members, "time_step", jsonString(formatTimeStep(*step)));
    if (capacitySpan)
        addMember(members, "capacity_span", capacitySpan->toString());
    if (rounding)
        addMember(members, kRoundingKey, roundingJson(*rounding));
    ExtraFields extras = withIdleKey(unknown, kTimeObjectiveKey, version > 1);
    extras = withIdleKey(std::move(extras), "time_step", step.has_value());
    extras = withIdleKey(std::move(extras), "capacity_span", capacitySpan.has_value());
    extras = withIdleKey(std::move(extras), kRoundingKey, rounding.has_value());
    for (const ExtraField& field : mapFields(streets, layers)) {
        addMember(members, field.key, field.json);
        extras = withIdleKey(std::move(extras), field.key, true);
    }
    std::erase_if(extras,
                  [&](const ExtraField& extra) { return extra.key == "description" && !network.description.empty(); });
    addExtras(members, extras, "name description objectives horizon");
    std::optional<Decimal> total;
    const auto totalOnce = [&] { return total ? *total : total.emplace(totalSupply(network)); };
    for (const Node& node : nodes)
        nodeLines.push_back(nodeJson(node, version, totalOnce));
    for (const Arc& arc : arcs)
        arcLines.push_back(arcJson(network, arc));
    addMember(members, "nodes", linesJson(nodeLines));
    addMember(members, "arcs", linesJson(arcLines));
    return fmt::format("{{\n  {}\n}}\n", fmt::join(members, ",\n  "));
}

} // namespace flowfront
