#include "solver/io/formats/street_map_json.h"

#include "solver/io/syntax/naming.h"
#include "solver/io/tables/coordinates.h"
#include "solver/io/values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront {
namespace {

constexpr auto kLayerPartNames = std::to_array<std::string_view>({"home", "shelter", "left_behind"});

template <class Item, class Write>
std::string listJson(const std::vector<Item>& items, Write write, std::string_view separator = ", ") {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    std::ranges::transform(items, std::back_inserter(texts), write);
    return fmt::format("[{}]", fmt::join(texts, separator));
}

/// One item on each line.
template <class Item, class Write>
std::string longListJson(const std::vector<Item>& items, Write write) {
    return listJson(items, write, ",\n    ");
}

/// Longitudes and latitudes in turn, which takes a third of the JSON values that a list of pairs does.
std::string polylineJson(const MapLine& line) {
    return listJson(
        line, [](const Location& place) { return shortestText(place.longitude) + "," + shortestText(place.latitude); },
        ",");
}

std::string placeJson(const MapPlace& place) {
    if (const auto* point = std::get_if<Location>(&place))
        return "\"point\": " + polylineJson({*point});
    return "\"area\": " + listJson(std::get<MapArea>(place).polygons(),
                                   [](const MapPolygon& polygon) { return listJson(polygon, polylineJson); });
}

template <class Read>
auto readList(const JsonValue& value, Read read) {
    if (!value.is(JsonValue::Kind::Array))
        throw InputError(": expected a list, found " + value.describe());
    std::vector<decltype(read(value))> items;
    items.reserve(value.items.size());
    for (const JsonValue& item : value.items)
        items.push_back(naming(fmt::format("[{}]", items.size()), [&] { return read(item); }));
    return items;
}

/// Errors start with the path from `object`, as ".area[0]: cause".
template <class Read>
auto readMember(const JsonValue& object, std::string_view key, Read read) {
    if (!object.find(key))
        throw InputError(fmt::format(": \"{}\" is missing", key));
    return naming(fmt::format(".{}", key), [&] { return read(*object.find(key)); });
}

Decimal readSize(const JsonValue& value) {
    if (value.number() < Decimal(0))
        throw InputError(": expected a number that is not negative, found " + value.describe());
    return *value.number();
}

std::string textUnder(const JsonValue& object, std::string_view key) {
    return object.find(key) && !object.find(key)->is(JsonValue::Kind::Null) ? object.find(key)->text : "";
}

MapLine readPolyline(const JsonValue& value) {
    const auto isNumber = [](const JsonValue& item) { return item.is(JsonValue::Kind::Number); };
    if (!value.is(JsonValue::Kind::Array) || value.items.size() % 2 != 0 || !std::ranges::all_of(value.items, isNumber))
        throw InputError(": expected longitudes and latitudes in turn, like [8.4, 49.0]");
    MapLine line;
    naming(": ", [&] {
        for (std::size_t index = 0; index < value.items.size(); index += 2) {
            line.push_back({readCoordinate(value.items[index].text), readCoordinate(value.items[index + 1].text)});
            if (!line.back().isValid())
                throw InputError(polylineJson({line.back()}) + " is no place on the earth");
        }
    });
    return line;
}

MapArea readArea(const JsonValue& value) {
    return MapArea(readList(value, [](const JsonValue& polygon) { return readList(polygon, readPolyline); }));
}

MapPlace readPlace(const JsonValue& object) {
    if (object.find("area"))
        return readMember(object, "area", readArea);
    const MapLine points = readMember(object, "point", readPolyline);
    if (points.size() != 1)
        throw InputError(".point: expected one longitude and one latitude");
    return points.front();
}

std::string streetSourceJson(const StreetSource& source) {
    const auto classJson = [](const RoadClass& road) {
        return fmt::format(R"({{"name": {}, "speed": {}, "lanes": {}, "lane_capacity": {}}})", jsonString(road.name),
                           road.speed.toString(), road.lanes.toString(), road.laneCapacity.toString());
    };
    return fmt::format(R"({{"attribution": {}, "mode": "{}", "classes": {}, "assumptions": {}}})",
                       jsonString(source.attribution), source.mode == TravelMode::Car ? "car" : "foot",
                       listJson(source.classes, classJson), listJson(source.assumptions, jsonString));
}

StreetSource readStreetSource(const JsonValue& value) {
    const auto readClass = [](const JsonValue& road) {
        return RoadClass{textUnder(road, "name"), readMember(road, "speed", readSize),
                         readMember(road, "lanes", readSize), readMember(road, "lane_capacity", readSize)};
    };
    StreetSource source{textUnder(value, "attribution"),
                        textUnder(value, "mode") == "foot" ? TravelMode::Foot : TravelMode::Car};
    source.classes = readMember(value, "classes", [&](const JsonValue& list) { return readList(list, readClass); });
    source.assumptions = readMember(value, "assumptions", [](const JsonValue& list) {
        return readList(list, [](const JsonValue& item) { return item.text; });
    });
    return source;
}

std::string noteJson(const std::string& note) {
    return note.empty() ? "" : "\"note\": " + jsonString(note) + ", ";
}

std::string peopleJson(const PeopleFeature& people) {
    return fmt::format(R"({{"name": {}, "count": {}, {}{}}})", jsonString(people.name), people.count.toString(),
                       noteJson(people.importNote), placeJson(people.place));
}

PeopleFeature readPeople(const JsonValue& value) {
    return {textUnder(value, "name"), readPlace(value), readMember(value, "count", readSize), textUnder(value, "note")};
}

std::string exitJson(const ExitFeature& exit) {
    return fmt::format(R"({{"name": {}, {}{}}})", jsonString(exit.name),
                       exit.capacity ? "\"capacity\": " + exit.capacity->toString() + ", " : "", placeJson(exit.place));
}

ExitFeature readExit(const JsonValue& value) {
    ExitFeature exit{textUnder(value, "name"), readPlace(value)};
    if (value.find("capacity") && !value.find("capacity")->is(JsonValue::Kind::Null))
        exit.capacity = readMember(value, "capacity", readSize);
    return exit;
}

std::string hazardJson(const HazardFeature& hazard) {
    return fmt::format(R"({{"name": {}, "from_minute": {}, "closes_roads": {}, {}{}}})", jsonString(hazard.name),
                       hazard.fromMinute.toString(), hazard.closesRoads, noteJson(hazard.importNote),
                       placeJson(hazard.area));
}

HazardFeature readHazard(const JsonValue& value) {
    return {textUnder(value, "name"), readMember(value, "area", readArea),
            value.find("from_minute") ? readMember(value, "from_minute", readSize) : Decimal(),
            textUnder(value, "closes_roads") == "true", textUnder(value, "note")};
}

} // namespace

std::string streetJson(const Street& street) {
    return fmt::format(R"({{"class": {}, "metres": {}{}}})", jsonString(street.roadClass), shortestText(street.metres),
                       street.bends.empty() ? "" : ", \"bends\": " + polylineJson(street.bends));
}

std::optional<Street> readStreet(const JsonValue& value) {
    return naming(std::string(kStreetKey), [&] {
        const auto readMetres = [](const JsonValue& metres) {
            readSize(metres);
            return naming(": ", [&] { return readCoordinate(metres.text); });
        };
        return Street{value.find("bends") ? readMember(value, "bends", readPolyline) : MapLine(),
                      readMember(value, "metres", readMetres), textUnder(value, "class")};
    });
}

std::string layerPartJson(LayerPart part) {
    return jsonString(kLayerPartNames[static_cast<std::size_t>(part)]);
}

std::optional<LayerPart> readLayerPart(const JsonValue& value) {
    const auto* found = std::ranges::find(kLayerPartNames, value.text);
    return found == kLayerPartNames.end() ? std::nullopt
                                          : std::optional(static_cast<LayerPart>(found - kLayerPartNames.begin()));
}

ExtraFields mapFields(const std::optional<StreetSource>& streets, const MapLayers& layers) {
    ExtraFields fields;
    if (streets)
        fields.push_back({std::string(kStreetSourceKey), streetSourceJson(*streets)});
    if (!layers.people.empty())
        fields.push_back({std::string(kPeopleKey), longListJson(layers.people, peopleJson)});
    if (!layers.exits.empty())
        fields.push_back({std::string(kExitsKey), longListJson(layers.exits, exitJson)});
    if (!layers.hazards.empty())
        fields.push_back({std::string(kHazardsKey), longListJson(layers.hazards, hazardJson)});
    return fields;
}

void takeMapFields(Network& network) {
    const auto take = [&](std::string_view key, auto read) {
        const auto found = std::ranges::find(network.extras, key, &ExtraField::key);
        if (found == network.extras.end())
            return;
        naming(std::string(key), [&] { read(parseJson(found->json)); });
        network.extras.erase(found);
    };
    take(kStreetSourceKey, [&](const JsonValue& value) { network.streets = readStreetSource(value); });
    take(kPeopleKey, [&](const JsonValue& value) { network.layers.people = readList(value, readPeople); });
    take(kExitsKey, [&](const JsonValue& value) { network.layers.exits = readList(value, readExit); });
    take(kHazardsKey, [&](const JsonValue& value) { network.layers.hazards = readList(value, readHazard); });
}

} // namespace flowfront
