// flowLayerOf().

#include "solver/analysis/arc_use.h"
#include "solver/io/syntax/json_value.h"
#include "solver/io/text.h"
#include "solver/io/values.h"
#include "solver/map/geodesy.h"
#include "solver/report/evacuation_report.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront {
namespace {

/// The places of the decimals that a blend's amounts are written with.
constexpr int kLayerAmountPlaces = 6;

std::string lineJson(const MapLine& line) {
    std::vector<std::string> pairs;
    pairs.reserve(line.size());
    for (const Location& place : line)
        pairs.push_back(fmt::format("[{}, {}]", shortestText(place.longitude), shortestText(place.latitude)));
    return fmt::format(R"({{"type": "LineString", "coordinates": [{}]}})", fmt::join(pairs, ", "));
}

/// `first` and `last` are the arc's entries in the plan.
std::string propertiesJson(const Network& network, const ArcUse& use, std::map<ArcCopy, Fraction>::const_iterator first,
                           std::map<ArcCopy, Fraction>::const_iterator last) {
    const Arc& arc = network.arc(first->first.arc);
    std::vector<std::string> members;
    const auto add = [&](std::string_view key, const std::string& json) {
        members.push_back(jsonString(key) + ": " + json);
    };
    add("name", jsonString(arc.name));
    add("from", jsonString(network.node(arc.from).id));
    add("to", jsonString(network.node(arc.to).id));
    if (arc.street)
        add("class", jsonString(arc.street->roadClass));
    add("flow", roundedAmount(use.flow, kLayerAmountPlaces));
    add("load_percent", use.load ? fmt::format("{:.1f}", 100 * *use.load) : "null");
    if (network.horizon) {
        const std::string unit(network.step ? toString(network.step->unit) : "step");
        const auto inUnits = [&](Time steps) {
            return (Decimal(steps) * (network.step ? network.step->length : 1)).toString();
        };
        add("first_" + unit, inUnits(first->first.time));
        add("last_" + unit, inUnits(std::prev(last)->first.time));
        add(unit + "s_full", inUnits(use.saturatedSteps));
    }
    if (!network.layers.hazards.empty()) {
        Fraction exposure;
        for (auto entry = first; entry != last; ++entry)
            exposure = exposure + entry->second * Fraction(arc.cost2.at(entry->first.time));
        add("exposure_minutes", roundedAmount(exposure, kLayerAmountPlaces));
    }
    return fmt::format("{{{}}}", fmt::join(members, ", "));
}

} // namespace

std::string flowLayerOf(const Network& network, const Plan& plan) {
    if (std::ranges::none_of(network.nodes, [](const Node& node) { return node.location.has_value(); }))
        throw InputError("a layer of flows needs nodes with a longitude and a latitude, and this network has none");
    const std::vector<ArcUse> uses = usesOf(network, plan);
    std::vector<std::string> features;
    for (auto first = plan.amounts.begin(), last = first; first != plan.amounts.end(); first = last) {
        const ArcId id = first->first.arc;
        last = plan.amounts.upper_bound({id, kMaxTime});
        const Arc& arc = network.arc(id);
        if (arc.layerPart || (arc.from == arc.to && !arc.street))
            continue;
        const MapLine shape = shapeOf(network, arc);
        features.push_back(fmt::format(R"({{"type": "Feature", "properties": {}, "geometry": {}}})",
                                       propertiesJson(network, uses[id.index()], first, last),
                                       shape.empty() ? "null" : lineJson(shape)));
    }
    return fmt::format("{{\n  \"type\": \"FeatureCollection\",\n  \"name\": \"flows\",\n  \"attribution\": {},\n  "
                       "\"features\": [\n    {}\n  ]\n}}\n",
                       jsonString(network.streets ? network.streets->attribution : ""), fmt::join(features, ",\n    "));
}

} // namespace flowfront
