#include "solver/io/streets/line_ends.h"

#include "solver/io/streets/meetings.h"
#include "solver/io/tables/block_columns.h"
#include "solver/map/geodesy.h"

#include <cmath>

namespace flowfront {
namespace {

/// Lines that name the same node may be drawn to end so many metres apart.
constexpr double kSameNodeWithin = 50;
/// Names are those of nodes if at most one end in so many contradicts the geometry.
constexpr std::size_t kEndsPerConflict = 10;

/// Whether every line names both ends, with one name for each place and one place for each name.
bool namesAgreeWithPlaces(MapFeatures& features, const std::array<std::size_t, 2>& columns, bool inDegrees) {
    std::map<std::string_view, Position> places;
    std::map<PlaceKey, std::string_view> names;
    std::size_t conflicts = 0;
    for (std::size_t index = 0; index < features.parts.size(); ++index) {
        const std::vector<LinePart>& parts = features.parts[index];
        if (parts.empty()) // It has nothing but its names.
            return true;
        for (const std::size_t end : {0, 1}) {
            const std::string_view name = features.lines.body()[index][columns[end]].text;
            if (name.empty())
                return false;
            const Position here = end == 0 ? parts.front().front().place : parts.back().back().place,
                           there = places.emplace(name, here).first->second;
            const double gap = inDegrees ? metresBetween({here.x, here.y}, {there.x, there.y})
                                         : std::hypot(here.x - there.x, here.y - there.y);
            const bool isRenamed = names.emplace(keyOfPlace(here, inDegrees), name).first->second != name;
            conflicts += isRenamed || gap > kSameNodeWithin ? 1 : 0;
        }
    }
    return conflicts * kEndsPerConflict <= 2 * features.parts.size();
}

} // namespace

std::optional<std::array<std::size_t, 2>> findEndColumns(MapFeatures& features, bool areStreets, bool inDegrees,
                                                         const ImportOptions& options) {
    const Row& header = features.lines.header();
    std::map<Column, std::size_t> named = columnsNamedIn(header, TableKind::Arcs);
    bool isChosen = false;
    for (const Column column : {Column::From, Column::To}) {
        const std::optional<std::string> choice = choiceOf(kLinesBlock, column, options);
        if (const auto place = choice ? placeOfChoice(header, *choice) : std::nullopt) {
            named[column] = *place;
            isChosen = true;
        }
    }
    // Alone, a property such as "source" says where the data is from.
    if (!named.contains(Column::From) || !named.contains(Column::To))
        return std::nullopt;
    const std::array columns{named.at(Column::From), named.at(Column::To)};
    const bool areTagsToo =
        headerKey(header[columns[0]].text) == "source" && headerKey(header[columns[1]].text) == "destination";
    if (isChosen || !(areStreets || areTagsToo))
        return columns;
    if (areTagsToo && features.lines.has("highway"))
        return std::nullopt;
    return namesAgreeWithPlaces(features, columns, inDegrees) ? std::optional(columns) : std::nullopt;
}

} // namespace flowfront
