#include "solver/analysis/study/options_json.h"

#include "solver/io/syntax/naming.h"

namespace flowfront {
namespace {

// Each forEachMember() names every member of its type, so that a new one does not compile until it has a key.

template <class Visit>
void forEachMember(ImportOptions& options, Visit visit) {
    auto& [nodesFile, source, sink, amount, horizon, encoding, decimalMark, columns, timeStep, capacityPeriod,
           capacityRounding, roundsTransits, decimals, twoWay, tables, moreFiles, origin, exits, share, timeObjective,
           timeUnit, startTime, travelTimeUnit, timeRounding, isCapacityRoundingChosen, isCapacityPeriodChosen,
           travelMode, roadClasses, area, people, exitLayer, hazard, clipsPeople, fillsHazard, hazardMargin,
           closesRoads, defaultTransit, suppliesAreLimits, suppliesFromFirstPeriod] = options;
    visit("nodes", nodesFile), visit("more_files", moreFiles), visit("encoding", encoding);
    visit("decimal_mark", decimalMark), visit("decimals", decimals), visit("columns", columns), visit("tables", tables);
    visit("source", source), visit("sink", sink), visit("amount", amount), visit("two_way", twoWay);
    visit("origin", origin), visit("exits", exits), visit("share", share);
    visit("horizon", horizon), visit("time_objective", timeObjective), visit("time_step", timeStep);
    visit("time_unit", timeUnit), visit("start_time", startTime), visit("travel_time_unit", travelTimeUnit);
    visit("rounds_transits", roundsTransits), visit("round_times", timeRounding);
    visit("capacity_period", capacityPeriod), visit("capacity_period_chosen", isCapacityPeriodChosen);
    visit("round_capacities", capacityRounding), visit("round_capacities_chosen", isCapacityRoundingChosen);
    visit("by", travelMode), visit("road_classes", roadClasses), visit("area", area);
    visit("people", people), visit("exit_layer", exitLayer), visit("hazard", hazard),
        visit("closes_roads", closesRoads);
    visit("clip_people", clipsPeople), visit("fill_hazard", fillsHazard), visit("hazard_margin", hazardMargin);
    visit("default_transit", defaultTransit), visit("supplies_are_limits", suppliesAreLimits);
    visit("supplies_from_first_period", suppliesFromFirstPeriod);
}

template <class Visit>
void forEachMember(TableChoice& choice, Visit visit) {
    auto& [role, columns] = choice;
    visit("role", role), visit("columns", columns);
}

template <class Visit>
void forEachMember(LayerFile& file, Visit visit) {
    auto& [path, column] = file;
    visit("file", path), visit("column", column);
}

template <class Visit>
void forEachMember(RoadClass& road, Visit visit) {
    auto& [name, speed, lanes, laneCapacity] = road;
    visit("name", name), visit("speed", speed), visit("lanes", lanes), visit("lane_capacity", laneCapacity);
}

template <class Visit>
void forEachMember(BoundingBox& box, Visit visit) {
    visit("west", box.southWest.longitude), visit("south", box.southWest.latitude);
    visit("east", box.northEast.longitude), visit("north", box.northEast.latitude);
}

/// The names of an enumeration's values, in their order.
template <class Enumeration>
std::vector<std::string_view> namesOf() {
    std::vector<std::string_view> names;
    const auto addAll = [&](const auto& values) {
        for (const auto value : values) {
            names.resize(std::max(names.size(), static_cast<std::size_t>(value) + 1));
            names[static_cast<std::size_t>(value)] = toString(value);
        }
    };
    if constexpr (std::same_as<Enumeration, Column>)
        addAll(allColumnsOf(TableKind::Arcs)), addAll(allColumnsOf(TableKind::Nodes));
    else if constexpr (std::same_as<Enumeration, TableRole>)
        addAll(kTableRoles);
    else if constexpr (std::same_as<Enumeration, TimeUnit>)
        addAll(kTimeUnits);
    else
        names = wordsOf(std::same_as<Enumeration, DecimalMark>    ? "point comma"
                        : std::same_as<Enumeration, Rounding>     ? "down nearest up none spread"
                        : std::same_as<Enumeration, TimeRounding> ? "up routes"
                        : std::same_as<Enumeration, TravelMode>   ? "car foot"
                                                                  : "first second");
    return names;
}

template <class Value>
concept IsText = std::same_as<Value, std::string> || std::same_as<Value, std::filesystem::path>;

template <class Value>
JsonValue toJson(Value value) {
    using Kind = JsonValue::Kind;
    JsonValue json{Kind::Object};
    const auto add = [&json](const std::string& key, JsonValue member) {
        json.items.emplace_back(std::move(member)).key = key;
    };
    if constexpr (std::same_as<Value, bool>) {
        json = {Kind::Boolean, value ? "true" : "false"};
    } else if constexpr (std::is_arithmetic_v<Value>) {
        json = {Kind::Number, shortestText(value)};
    } else if constexpr (std::same_as<Value, Decimal>) {
        json = {Kind::Number, value.toString()};
    } else if constexpr (IsText<Value>) {
        json = {Kind::String, std::string(value)};
    } else if constexpr (std::is_enum_v<Value>) {
        json = {Kind::String, std::string(namesOf<Value>().at(static_cast<std::size_t>(value)))};
    } else if constexpr (requires { value.has_value(); }) {
        json = value ? toJson(*value) : JsonValue{Kind::Null, "null"};
    } else if constexpr (requires { typename Value::mapped_type; }) {
        for (const auto& entry : value)
            add(toJson(entry.first).text, toJson(entry.second));
    } else if constexpr (std::ranges::range<Value>) {
        json.kind = Kind::Array;
        for (const auto& item : value)
            add("", toJson(item));
    } else {
        Value usual{};
        std::map<std::string, std::string> defaults;
        forEachMember(usual, [&](const char* key, const auto& member) { defaults[key] = toJson(member).dump(); });
        forEachMember(value, [&](const char* key, const auto& member) {
            if (JsonValue own = toJson(member); own.dump() != defaults[key])
                add(key, std::move(own));
        });
    }
    return json;
}

template <class Value>
void fromJson(const JsonValue& json, Value& value) {
    const auto require = [&json](bool holds) {
        if (!holds)
            throw InputError("the option " + inQuotes(json.key) + " cannot be " + json.describe());
    };
    if constexpr (std::same_as<Value, bool>) {
        require(json.is(JsonValue::Kind::Boolean));
        value = json.text == "true";
    } else if constexpr (std::is_arithmetic_v<Value> || std::same_as<Value, Decimal>) {
        require(json.number().has_value());
        if constexpr (std::is_integral_v<Value>)
            value = toTime(*json.number());
        else if constexpr (std::is_floating_point_v<Value>)
            value = json.number()->toDouble();
        else
            value = *json.number();
    } else if constexpr (IsText<Value>) {
        require(json.is(JsonValue::Kind::String));
        value = json.text;
    } else if constexpr (std::is_enum_v<Value>) {
        const std::vector<std::string_view> names = namesOf<Value>();
        require(std::ranges::find(names, json.text) != names.end());
        value = static_cast<Value>(std::ranges::find(names, json.text) - names.begin());
    } else if constexpr (requires { value.has_value(); }) {
        fromJson(json, value.emplace());
    } else if constexpr (requires { typename Value::mapped_type; }) {
        for (const JsonValue& item : json.items) {
            typename Value::key_type key{};
            fromJson({JsonValue::Kind::String, item.key, json.key}, key);
            fromJson(item, value[key]);
        }
    } else if constexpr (std::ranges::range<Value>) {
        for (const JsonValue& item : json.items)
            fromJson(item, value.emplace_back());
    } else {
        require(json.is(JsonValue::Kind::Object));
        for (const JsonValue& item : json.items) {
            bool isKnown = false;
            forEachMember(value, [&](const char* key, auto& member) {
                if (item.key == key)
                    isKnown = true, fromJson(item, member);
            });
            if (!isKnown)
                throw InputError("the option " + inQuotes(item.key) + " is not known; a newer Flowfront is needed");
        }
    }
}

} // namespace

JsonValue optionsJson(const ImportOptions& options) {
    return toJson(options);
}

ImportOptions readOptions(const JsonValue& object) {
    ImportOptions options;
    fromJson(object, options);
    return options;
}

} // namespace flowfront
