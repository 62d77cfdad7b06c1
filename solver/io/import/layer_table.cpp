#include "solver/io/import/layer_table.h"

#include "solver/io/csv.h"
#include "solver/io/files.h"
#include "solver/io/formats.h"
#include "solver/io/syntax/naming.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

Location roundedPlace(const Location& place) {
    constexpr double kPartsOfDegree = 1e7;
    if (!place.isValid())
        throw InputError(
            fmt::format("({}, {}) is no longitude and latitude; declare the file's coordinate system, as a "
                        "shapefile does in its .prj file, or save it in WGS 84",
                        place.longitude, place.latitude));
    return {std::round(place.longitude * kPartsOfDegree) / kPartsOfDegree,
            std::round(place.latitude * kPartsOfDegree) / kPartsOfDegree};
}

/// The places of the longitude and the latitude; empty if the row names only one or none.
std::optional<std::array<std::size_t, 2>> degreeColumnsIn(const Row& header) {
    const std::map<Column, std::size_t> columns = columnsNamedIn(header, TableKind::Nodes);
    for (const auto& [east, north] : {std::pair{Column::Longitude, Column::Latitude}, {Column::X, Column::Y}})
        if (columns.contains(east) && columns.contains(north))
            return std::array{columns.at(east), columns.at(north)};
    return std::nullopt;
}

} // namespace

void roundVertices(std::vector<MapPolygon>& polygons) {
    for (MapPolygon& polygon : polygons)
        for (MapLine& ring : polygon)
            std::ranges::transform(ring, ring.begin(), roundedPlace);
}

LayerTable::LayerTable(const std::filesystem::path& path, const ImportOptions& options, Notes& notes) {
    if (const std::optional<Format> format = formatOfEnding(path); format == Format::Csv || format == Format::Tsv) {
        readTable(path, options, notes);
    } else {
        std::vector<std::string> names;
        for (FeatureLayer& layer : gis().readLayers(path)) {
            if (std::ranges::all_of(layer.features,
                                    [](const Feature& one) { return one.points.empty() && one.polygons.empty(); }))
                continue;
            names.push_back(inQuotes(layer.name));
            addLayer(std::move(layer));
        }
        if (names.size() > 1)
            notes.push_back(
                fmt::format("{}: its layers {} were read as one.", path.filename().string(), nameList(names)));
    }
    for (std::size_t index = 0; index < layer_.features.size(); ++index) {
        Feature& feature = layer_.features[index];
        feature.values.resize(layer_.fields.size());
        naming(placeOf(index) + ": ", [&] {
            std::ranges::transform(feature.points, feature.points.begin(), roundedPlace);
            roundVertices(feature.polygons);
        });
    }
    findMarks(options.decimalMark);
}

void LayerTable::readTable(const std::filesystem::path& path, const ImportOptions& options, Notes& notes) {
    const Table table = readCsv(decodeText(readFile(path), notes, options.encoding));
    const auto header =
        std::ranges::find_if(table.rows, [](const Row& row) { return degreeColumnsIn(row).has_value(); });
    if (header == table.rows.end())
        throw InputError("no header names a longitude and a latitude, as name,lon,lat does");
    const std::array<std::size_t, 2> degrees = *degreeColumnsIn(*header);
    for (const Cell& cell : header->cells)
        layer_.fields.push_back({cell.text});
    for (const Row& row : std::span(header + 1, table.rows.end())) {
        Feature& feature = layer_.features.emplace_back();
        lines_.push_back(row.line);
        for (std::size_t place = 0; place < layer_.fields.size(); ++place)
            feature.values.push_back(place == degrees[0] || place == degrees[1] ? "" : row[place].text);
        // No angle has thousands, so its mark is a decimal one.
        const auto angleAt = [&](std::size_t place) {
            const std::string& text = row[place].text;
            return naming(fmt::format("line {}, column {}: ", row.line, inQuotes(columnName(place))), [&] {
                return parseNumber(text, text.find('.') == std::string::npos ? DecimalMark::Comma : DecimalMark::Point)
                    .toDouble();
            });
        };
        if (!row[degrees[0]].text.empty() || !row[degrees[1]].text.empty())
            feature.points.push_back({angleAt(degrees[0]), angleAt(degrees[1])});
    }
}

void LayerTable::addLayer(FeatureLayer layer) {
    std::vector<std::size_t> places;
    for (const FeatureLayer::Field& field : layer.fields) {
        places.push_back(std::ranges::find(layer_.fields, field.name, &FeatureLayer::Field::name) -
                         layer_.fields.begin());
        if (places.back() == layer_.fields.size())
            layer_.fields.push_back(field);
    }
    Notes unused;
    for (Feature& feature : layer.features) {
        std::vector<std::string> values(layer_.fields.size());
        for (std::size_t field = 0; field < places.size(); ++field) // A shapefile need not say what its encoding is.
            values[places[field]] = isUtf8(feature.values[field]) ? std::move(feature.values[field])
                                                                  : decodeText(feature.values[field], unused);
        feature.values = std::move(values);
        layer_.features.push_back(std::move(feature));
    }
}

void LayerTable::findMarks(std::optional<DecimalMark> chosen) {
    for (std::size_t column = 0; column < layer_.fields.size(); ++column) {
        std::optional<DecimalMark>& mark =
            marks_.emplace_back(layer_.fields[column].isNumber ? DecimalMark::Point : chosen);
        for (auto feature = features().begin(); !mark && feature != features().end(); ++feature)
            mark = isNumeric(feature->values[column]) ? markShownBy(feature->values[column]) : std::nullopt;
    }
}

std::string LayerTable::placeOf(std::size_t feature) const {
    return lines_.empty() ? fmt::format("feature {}", feature + 1) : fmt::format("line {}", lines_[feature]);
}

std::size_t LayerTable::columnNamed(const std::string& name, Setting setting) const {
    std::vector<std::string> names;
    for (const bool isExact : {true, false})
        for (std::size_t column = 0; column < layer_.fields.size(); ++column)
            if (isExact ? columnName(column) == name : headerKey(columnName(column)) == headerKey(name))
                return column;
    names.reserve(layer_.fields.size());
    for (const FeatureLayer::Field& field : layer_.fields)
        names.push_back(inQuotes(field.name));
    throw InputError(fmt::format("there is no column {}; it has {}", inQuotes(name),
                                 names.empty() ? "none" : nameList(names, names.size())),
                     setting);
}

std::optional<std::size_t> LayerTable::firstColumnOf(std::string_view keys) const {
    for (const std::string_view key : wordsOf(keys))
        for (std::size_t column = 0; column < layer_.fields.size(); ++column)
            if (headerKey(columnName(column)) == key &&
                std::ranges::any_of(features(), [column](const Feature& one) { return !one.values[column].empty(); }))
                return column;
    return std::nullopt;
}

std::vector<std::string> LayerTable::numericColumns() const {
    std::vector<std::string> names;
    for (std::size_t column = 0; column < layer_.fields.size(); ++column) {
        const auto isNumber = [column](const Feature& one) { return isNumeric(one.values[column]); };
        const auto isText = [&](const Feature& one) { return !isMissing(one.values[column]) && !isNumber(one); };
        if (std::ranges::any_of(features(), isNumber) && std::ranges::none_of(features(), isText))
            names.push_back(columnName(column));
    }
    return names;
}

} // namespace flowfront
