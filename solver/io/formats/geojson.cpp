// GeoJSON, with lines as arcs and points as nodes. It has a parser of its own, so that it is read without the map
// module.

#include "solver/io/formats/codec.h"
#include "solver/io/streets/line_joining.h"
#include "solver/io/syntax/json_value.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/coordinates.h"
#include "solver/io/tables/network_tables.h"
#include "solver/map/geodesy.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront {
namespace {

using GeoKind = JsonValue::Kind;

std::string_view textAt(const JsonValue* object, std::string_view key) {
    const JsonValue* value = object ? object->find(key) : nullptr;
    return value && !value->is(GeoKind::Null) ? std::string_view(value->text) : "";
}

std::span<const JsonValue> membersOf(const JsonValue* object) {
    return object && object->is(GeoKind::Object) ? std::span(object->items) : std::span<const JsonValue>();
}

Position positionIn(const JsonValue& pair) {
    std::array<double, 2> values{};
    for (std::size_t axis = 0; axis < values.size(); ++axis) {
        if (!pair.is(GeoKind::Array) || pair.items.size() < 2 || !pair.items[axis].is(GeoKind::Number))
            throw InputError("expected coordinates like [8.4, 49.0], found " + inQuotes(pair.dump()));
        values[axis] = readCoordinate(pair.items[axis].text);
    }
    return {values[0], values[1]};
}

std::vector<LinePart> linePartsIn(const JsonValue& coordinates, bool hasParts) {
    std::vector<LinePart> parts;
    for (const JsonValue& part : hasParts ? std::span(coordinates.items) : std::span(&coordinates, 1)) {
        if (part.items.size() < 2)
            throw InputError("a line needs two points at least");
        parts.emplace_back();
        for (const JsonValue& pair : part.items)
            parts.back().push_back({positionIn(pair)});
    }
    return parts;
}

/// Some converters of OpenStreetMap data keep the tags in an object of their own.
void setProperties(PropertyTable& table, Row& row, const JsonValue* properties) {
    for (const JsonValue& value : membersOf(properties)) {
        const bool isScalar = !value.is(GeoKind::Array) && !value.is(GeoKind::Object);
        if (value.key == "tags" && value.is(GeoKind::Object))
            setProperties(table, row, &value);
        else if (!value.is(GeoKind::Null))
            table.set(row, table.column(value.key), {isScalar ? value.text : value.dump(), !value.is(GeoKind::String)});
    }
}

bool namesEnds(const JsonValue* properties) {
    Row keys;
    for (const JsonValue& value : membersOf(properties))
        keys.cells.push_back({value.key});
    return isArcHeader(keys);
}

/// False for a feature that is neither a point nor a line.
bool addFeature(const JsonValue& feature, std::size_t number, MapFeatures& map) {
    const JsonValue *geometry = feature.find("geometry"), *properties = feature.find("properties");
    const JsonValue* coordinates = geometry ? geometry->find("coordinates") : nullptr;
    const std::string_view type = coordinates && !coordinates->items.empty() ? textAt(geometry, "type") : "";
    const bool isBare = !geometry || geometry->is(GeoKind::Null);
    if (type == "LineString" || type == "MultiLineString" || (isBare && namesEnds(properties))) {
        setProperties(map.lines, map.lines.add({number}), properties);
        map.parts.push_back(isBare ? std::vector<LinePart>() : linePartsIn(*coordinates, type == "MultiLineString"));
        return true;
    }
    if (type != "Point" && !(type == "MultiPoint" && coordinates->items.size() == 1) &&
        !(isBare && !textAt(properties, "id").empty()))
        return false;
    setProperties(map.points, map.points.add({number}), properties);
    if (const std::string_view id = textAt(&feature, "id"); !id.empty())
        map.featureIds[number] = id;
    map.places.push_back(isBare ? std::nullopt
                                : std::optional(positionIn(type == "Point" ? *coordinates : coordinates->items[0])));
    return true;
}

/// The member "crs" is from before GeoJSON was restricted to degrees, and GDAL still writes it.
std::string coordinateSystemOf(const JsonValue& root) {
    const JsonValue *system = root.find("crs"), *properties = system ? system->find("properties") : nullptr;
    const std::string code(textAt(properties, "code"));
    return code.empty() ? std::string(textAt(properties, "name")) : "EPSG:" + code;
}

Blocks readGeoJson(std::string_view text, const ImportOptions& options, Notes& notes) {
    const JsonValue root = parseJson(text), *list = root.find("features"), *own = root.find("flowfront");
    if (textAt(&root, "type") != "Feature" && (!list || !list->is(GeoKind::Array)))
        throw InputError("expected a GeoJSON FeatureCollection with a list of \"features\"");
    MapFeatures map{.system = coordinateSystemOf(root),
                    .isOwn = own != nullptr,
                    .isFromOpenStreetMap = mentions(textAt(&root, "copyright"), "openstreetmap")};
    std::size_t number = 0, skipped = 0;
    for (const JsonValue& feature : list ? std::span(list->items) : std::span(&root, 1))
        skipped +=
            naming(fmt::format("feature {}: ", ++number), [&] { return addFeature(feature, number, map); }) ? 0 : 1;
    Blocks blocks = joinLines(std::move(map), options, notes);
    if (skipped > 0)
        notes.push_back(fmt::format("{} of the features are neither points nor lines, and were skipped.", skipped));
    Table settings;
    for (const JsonValue& value : membersOf(own))
        settings.rows.push_back({1, {{value.key}, {value.text}}});
    if (!settings.rows.empty())
        blocks.list.insert(blocks.list.begin(), graphBlock("flowfront", TableRole::Settings, std::move(settings)));
    return blocks;
}

/// Tells a FeatureCollection from a network file without parsing it.
bool isGeoJson(std::string_view text) {
    const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
    return has("\"FeatureCollection\"") && !has("\"arcs\":") && !has("\"arcs\" :");
}

std::vector<Block> readPointLayer(SourceFile&& file, SourceFiles& into) {
    return nodeBlocksOf(readGeoJson(file.content, {}, into.notes), into.blocks);
}

std::string propertyJson(std::string_view key, const Cell& cell) {
    return jsonString(key) + ": " + (cell.isNumber ? cell.text : jsonString(cell.text));
}

std::string coordinatesJson(const Location& location) {
    return fmt::format("[{}, {}]", shortestText(location.longitude), shortestText(location.latitude));
}

/// Longitude and latitude are left to the geometry.
std::string featureJson(const Network& network, std::span<const AttributeInfo* const> attributes, std::size_t item,
                        const std::string& geometry) {
    std::vector<std::string> properties;
    for (const AttributeInfo* attribute : attributes)
        if (const Cell cell = cellOf(*attribute, network, item);
            !cell.text.empty() && attribute->column != Column::Longitude && attribute->column != Column::Latitude)
            properties.push_back(propertyJson(toString(attribute->column), cell));
    return fmt::format(R"({{"type": "Feature", "geometry": {}, "properties": {{{}}}}})", geometry,
                       fmt::join(properties, ", "));
}

std::string writeGeoJson(const Network& network, Notes& notes) {
    if (!std::ranges::all_of(network.nodes, [](const Node& node) { return node.location.has_value(); }))
        notes.emplace_back("Nodes without a longitude and latitude have no geometry, and a map does not show them.");
    const auto ofNodes = writtenAttributes(network, TableKind::Nodes),
               ofArcs = writtenAttributes(network, TableKind::Arcs);
    std::vector<std::string> settings, features;
    for (const Row& row : settingsTable(network).rows)
        settings.push_back(propertyJson(row[0].text, row[1]));
    for (const NodeId id : network.nodeIds()) {
        const std::optional<Location>& location = network.node(id).location;
        features.push_back(featureJson(
            network, ofNodes, id.index(),
            location ? fmt::format(R"({{"type": "Point", "coordinates": {}}})", coordinatesJson(*location)) : "null"));
    }
    for (const ArcId id : network.arcIds()) {
        std::vector<std::string> vertices;
        for (const Location& vertex : shapeOf(network, network.arc(id)))
            vertices.push_back(coordinatesJson(vertex));
        features.push_back(featureJson(
            network, ofArcs, id.index(),
            vertices.empty()
                ? "null"
                : fmt::format(R"({{"type": "LineString", "coordinates": [{}]}})", fmt::join(vertices, ", "))));
    }
    return fmt::format(
        "{{\n  \"type\": \"FeatureCollection\",\n  \"flowfront\": {{{}}},\n  \"features\": [\n    {}\n  ]\n}}\n",
        fmt::join(settings, ", "), fmt::join(features, ",\n    "));
}

} // namespace

extern constexpr Codec kGeoJsonCodec{
    .format = Format::GeoJson,
    .name = "GeoJSON",
    .endings = ".geojson",
    .variantOf = Format::Json,
    .claims = isGeoJson,
    .read = [](SourceFile&& file,
               SourceFiles& into) { into.blocks = readGeoJson(file.content, file.options, into.notes); },
    .readFurther = readPointLayer,
    .keepsShapes = true,
    .write = writeGeoJson};

} // namespace flowfront
