#include "solver/io/geojson.h"

#include "solver/io/json_value.h"
#include "solver/io/network_tables.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront {
namespace {

constexpr std::array kPointColumns{Column::Id, Column::Supply, Column::X, Column::Y, Column::ThroughLimit};

std::string propertyJson(std::string_view key, const Cell& cell) {
    return jsonString(key) + ": " + (cell.isNumber ? cell.text : jsonString(cell.text));
}

std::string coordinatesJson(const Location& location) {
    return fmt::format("[{}, {}]", shortestText(location.longitude), shortestText(location.latitude));
}

std::string featureJson(const Row& row, std::span<const Column> columns, const std::string& geometry) {
    std::vector<std::string> properties;
    for (std::size_t place = 0; place < columns.size(); ++place)
        if (!row[place].text.empty())
            properties.push_back(propertyJson(toString(columns[place]), row[place]));
    return fmt::format(R"({{"type": "Feature", "geometry": {}, "properties": {{{}}}}})", geometry,
                       fmt::join(properties, ", "));
}

} // namespace

std::string writeGeoJson(const Network& network) {
    const Table nodes = nodeTable(network), arcs = arcTable(network);
    std::vector<std::string> settings, features;
    for (const Row& row : settingsTable(network).rows)
        settings.push_back(propertyJson(row[0].text, row[1]));
    for (const NodeId id : network.nodeIds()) {
        const std::optional<Location>& location = network.node(id).location;
        Row row = nodes.rows[id.index() + 1];
        const Cell limit = network.node(id).throughLimit ? row.cells.back() : Cell();
        row.cells.resize(kPointColumns.size() - 1);
        row.cells.push_back(limit);
        features.push_back(featureJson(
            row, kPointColumns,
            location ? fmt::format(R"({{"type": "Point", "coordinates": {}}})", coordinatesJson(*location)) : "null"));
    }
    for (const ArcId id : network.arcIds()) {
        const auto &from = network.node(network.arc(id).from).location, &to = network.node(network.arc(id).to).location;
        features.push_back(featureJson(arcs.rows[id.index() + 1], columnsOf(TableKind::Arcs),
                                       from && to ? fmt::format(R"({{"type": "LineString", "coordinates": [{}, {}]}})",
                                                                coordinatesJson(*from), coordinatesJson(*to))
                                                  : "null"));
    }
    return fmt::format(
        "{{\n  \"type\": \"FeatureCollection\",\n  \"flowfront\": {{{}}},\n  \"features\": [\n    {}\n  ]\n}}\n",
        fmt::join(settings, ", "), fmt::join(features, ",\n    "));
}

} // namespace flowfront
