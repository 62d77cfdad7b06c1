#pragma once

// The features of one file of points or areas, in degrees, whatever its format.

#include "solver/io/import_options.h"
#include "solver/io/text.h"
#include "solver/map/gis.h"

namespace flowfront {

/// Rounds to seven decimals of a degree, about a centimetre, which keeps a saved file short.
void roundVertices(std::vector<MapPolygon>& polygons);

class LayerTable {
public:
    /// Reads a table with a longitude and a latitude, or all layers of a vector file as one. Throws InputError.
    LayerTable(const std::filesystem::path& path, const ImportOptions& options, Notes& notes);

    const std::vector<Feature>& features() const { return layer_.features; }
    /// "feature 3" or "line 7", for a message.
    std::string placeOf(std::size_t feature) const;

    const std::string& columnName(std::size_t column) const { return layer_.fields[column].name; }
    /// The column with this name, in any letter case. Throws InputError, which advises changing `setting`.
    std::size_t columnNamed(const std::string& name, Setting setting) const;
    /// The column that has values under the first of these keys, as headerKey() gives them, with spaces between.
    std::optional<std::size_t> firstColumnOf(std::string_view keys) const;
    /// The names of the columns that hold only numbers, also as text.
    std::vector<std::string> numericColumns() const;
    /// How to read a number such as 1,234 in that column; empty if nothing tells.
    std::optional<DecimalMark> markOf(std::size_t column) const { return marks_[column]; }

private:
    void readTable(const std::filesystem::path& path, const ImportOptions& options, Notes& notes);
    void addLayer(FeatureLayer layer);
    void findMarks(std::optional<DecimalMark> chosen);

    FeatureLayer layer_;
    std::vector<std::size_t> lines_; // By feature, for a table.
    std::vector<std::optional<DecimalMark>> marks_;
};

} // namespace flowfront
