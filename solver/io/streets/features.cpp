#include "solver/io/streets/features.h"

#include "solver/io/csv.h"
#include "solver/map/geodesy.h"
#include "solver/map/gis.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

constexpr std::size_t kMostProperties = 1000;
constexpr std::size_t kCellsBetweenChecks = 100'000;
/// A grid whose lengths are within this share of those on the sphere is in metres, and is the more exact of the two.
constexpr double kTrueScaleWithin = 0.01;

template <class Visit>
void forEachPlace(MapFeatures& features, Visit visit) {
    for (std::optional<Position>& place : features.places)
        if (place)
            visit(*place);
    for (std::vector<LinePart>& parts : features.parts)
        for (LinePart& part : parts)
            for (Vertex& vertex : part)
                visit(vertex.place);
}

template <class Visit>
void forEachSegment(MapFeatures& features, Visit visit) {
    for (std::vector<LinePart>& parts : features.parts)
        for (LinePart& part : parts)
            for (std::size_t next = 1; next < part.size(); ++next)
                visit(part[next - 1], part[next]);
}

double metresOnSphere(const Vertex& a, const Vertex& b) {
    return metresBetween({a.place.x, a.place.y}, {b.place.x, b.place.y});
}

} // namespace

std::size_t PropertyTable::column(const std::string& key) {
    const auto entry = columns_.emplace(lowerCased(key), columns_.size());
    if (entry.second)
        header().cells.push_back({key});
    if (columns_.size() > kMostProperties)
        throw InputError(fmt::format("it has more properties than the limit of {}", kMostProperties));
    return entry.first->second;
}

std::size_t PropertyTable::newColumn(const std::string& key) {
    return has(key) ? newColumn(key + " (junction)") : column(key);
}

void PropertyTable::countCells(std::size_t added) {
    cells_ += added;
    if (cells_ >= nextCheck_)
        checkTableSize(table_.rows.size(), nextCheck_ = cells_ + kCellsBetweenChecks, 0);
}

Row& PropertyTable::add(Row row) {
    countCells(row.cells.size());
    return table_.rows.emplace_back(std::move(row));
}

void PropertyTable::set(Row& row, std::size_t place, Cell cell) {
    if (place >= row.cells.size()) {
        countCells(place + 1 - row.cells.size());
        row.cells.resize(place + 1);
    }
    row.cells[place] = std::move(cell);
}

std::vector<Row> PropertyTable::takeBody() {
    std::vector<Row> rows(std::make_move_iterator(body().begin()), std::make_move_iterator(body().end()));
    table_.rows.resize(1);
    cells_ = nextCheck_ = 0;
    return rows;
}

bool namesDegrees(std::string_view system) {
    const std::string name = lowerCased(trimmed(system));
    return name.ends_with(":4326") || name.ends_with("/4326") || name.ends_with(":4326'}") ||
           mentions(name, "crs84 longlat latlong");
}

bool tryToConvert(const std::string& system, MapLine& places, Notes& notes) {
    MapLine converted = places;
    try {
        gis().toDegrees(system, converted);
    } catch (const InputError& error) {
        notes.push_back(
            fmt::format("The coordinates were not converted, so lengths may not be true metres: {}.", error.what()));
        return false;
    }
    places = std::move(converted);
    return true;
}

bool measure(MapFeatures& features, Notes& notes) {
    double onGrid = 0, onSphere = 0;
    forEachSegment(features, [&](const Vertex& a, Vertex& b) {
        onGrid += b.step = std::hypot(a.place.x - b.place.x, a.place.y - b.place.y);
    });
    MapLine places;
    forEachPlace(features, [&](const Position& place) { places.push_back({place.x, place.y}); });
    const bool isConverted =
        !features.system.empty() && !namesDegrees(features.system) && tryToConvert(features.system, places, notes);
    if (!std::ranges::all_of(places, &Location::isValid))
        return false;
    auto next = places.begin();
    forEachPlace(features, [&](Position& place) {
        place = {next->longitude, next->latitude};
        ++next;
    });
    if (isConverted)
        forEachSegment(features, [&](const Vertex& a, const Vertex& b) { onSphere += metresOnSphere(a, b); });
    if (!isConverted || std::abs(onGrid - onSphere) > kTrueScaleWithin * onSphere)
        forEachSegment(features, [](const Vertex& a, Vertex& b) { b.step = metresOnSphere(a, b); });
    return true;
}

} // namespace flowfront
