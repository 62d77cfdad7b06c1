#pragma once

// The points and lines of a map as its file gives them, before the lines are joined. GeoJSON, GDAL's layers and
// OpenStreetMap are all read into this form.

#include "solver/io/table.h"
#include "solver/io/text.h"
#include "solver/model/network.h"

#include <span>
#include <unordered_map>

namespace flowfront {

/// A table whose columns are the keys of its features' properties, in any letter case.
class PropertyTable {
public:
    PropertyTable() { table_.isOfFeatures = true; }

    Row& header() { return table_.rows.front(); }
    std::span<Row> body() { return std::span(table_.rows).subspan(1); }
    bool has(const std::string& key) const { return columns_.contains(lowerCased(key)); }
    Table take() { return std::move(table_); }

    /// The place of a column, which is added if it is new.
    std::size_t column(const std::string& key);
    /// Adds a column even if the key is taken; it then gets a remark in brackets.
    std::size_t newColumn(const std::string& key);
    /// add() and set() throw InputError once the table is too large.
    Row& add(Row row);
    void set(Row& row, std::size_t place, Cell cell);
    /// Takes out all rows but the header.
    std::vector<Row> takeBody();

private:
    void countCells(std::size_t added);

    Table table_{{}, {Row{}}};
    std::unordered_map<std::string, std::size_t> columns_;
    std::size_t cells_ = 0;
    std::size_t nextCheck_ = 0;
};

struct Vertex {
    Position place{}; ///< East and north.
    /// The id of OpenStreetMap's node, where MapFeatures::hasNodeIds.
    std::int64_t id = 0;
    /// The distance from the vertex before it in its part, once measure() has run.
    double step = 0;
};
/// Two vertices at least.
using LinePart = std::vector<Vertex>;

struct MapFeatures {
    PropertyTable points{};
    PropertyTable lines{};
    /// By row of `points`; empty for a node without geometry.
    std::vector<std::optional<Position>> places{};
    /// By row of `lines`; none for an arc without geometry.
    std::vector<std::vector<LinePart>> parts{};
    /// The ids that points have beside their properties, by Row::line.
    std::map<std::size_t, std::string> featureIds{};
    /// The coordinate system that the places are in, if the file declares one and they were not converted yet.
    std::string system{};

    /// Whether the file is OpenStreetMap's own data, in which lines meet where they share a node, and not a place. Its
    /// reader has already left out what cannot be used.
    bool hasNodeIds = false;
    /// Whether Flowfront wrote the file.
    bool isOwn = false;
    /// Whether lines that have no costs, times or capacities are streets even without a street's tags.
    bool areBareLinesStreets = false;
    /// Whether the file says that its data is from OpenStreetMap.
    bool isFromOpenStreetMap = false;
    /// What the reader assumed of the streets.
    std::vector<std::string> assumptions{};
};

/// Whether the name of a coordinate system is one for degrees of longitude and latitude, as far as that can be told
/// without the map module.
bool namesDegrees(std::string_view system);
/// Converts places to degrees. If that cannot be done, it leaves them, adds a note, and returns false.
bool tryToConvert(const std::string& system, MapLine& places, Notes& notes);

/// Converts all places to degrees if the file declares a coordinate system, and sets Vertex::step: in metres if the
/// places are then degrees, which is returned, and else in the coordinates' own unit.
bool measure(MapFeatures& features, Notes& notes);

} // namespace flowfront
