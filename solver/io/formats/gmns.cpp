#include "solver/io/formats/gmns.h"

#include "solver/io/csv.h"
#include "solver/io/import/time_import.h"
#include "solver/io/syntax/naming.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// A computed travel time has so many decimal places.
constexpr int kComputedPlaces = 6;
/// A column of travel times is in a unit if its typical value is within this factor of length over speed.
constexpr double kUnitTolerance = 4;

struct UnitOfLength {
    std::string_view names;
    std::string_view metres;
};
constexpr auto kUnitsOfLength = std::to_array<UnitOfLength>({{"m meter meters metre metres", "1"},
                                                             {"km kilometer kilometers kilometre kilometres", "1000"},
                                                             {"mi mile miles", "1609.344"},
                                                             {"ft foot feet", "0.3048"},
                                                             {"yd yard yards", "0.9144"}});
/// As the length that is covered in an hour.
constexpr auto kUnitsOfSpeed = std::to_array<UnitOfLength>({{"kph kmh kmph km/h km/hr kilometersperhour", "1000"},
                                                            {"mph mi/h mi/hr mile/h milesperhour", "1609.344"},
                                                            {"m/s mps", "3600"},
                                                            {"ft/s fps", "1097.28"}});

std::optional<std::size_t> placeHeaded(const Row& header, std::string_view keys) {
    const auto found = std::ranges::find_if(
        header.cells, [keys](const Cell& cell) { return !cell.text.empty() && isOneOf(headerKey(cell.text), keys); });
    return found == header.cells.end() ? std::nullopt : std::optional<std::size_t>(found - header.cells.begin());
}

std::optional<Fraction> metresIn(std::span<const UnitOfLength> units, const std::string& name) {
    for (const UnitOfLength& unit : units)
        if (isOneOf(headerKey(name), unit.names))
            return Fraction::parse(unit.metres);
    return std::nullopt;
}

/// What the links' unambiguous numbers show; failing that, commas between cells mean points in numbers.
std::optional<DecimalMark> markOfLinks(const Block& links) {
    for (const Row& row : links.body())
        for (const Cell& cell : row.cells)
            if (const auto mark = !cell.isNumber && isNumeric(cell.text) ? markShownBy(cell.text) : std::nullopt)
                return mark;
    return links.table.separator == ',' ? std::optional(DecimalMark::Point) : std::nullopt;
}

} // namespace

std::optional<TimeUnit> unitOfRatios(std::vector<double> ratios) {
    if (ratios.empty())
        return std::nullopt;
    const auto median = ratios.begin() + std::ssize(ratios) / 2;
    std::nth_element(ratios.begin(), median, ratios.end());
    for (const TimeUnit unit : {TimeUnit::Second, TimeUnit::Minute, TimeUnit::Hour})
        if (const double ratio = *median / stepsIn({1, TimeUnit::Hour}, {1, unit})->toDouble();
            ratio > 1 / kUnitTolerance && ratio < kUnitTolerance)
            return unit;
    return std::nullopt;
}

bool isGmnsHeader(const Row& header) {
    return placeHeaded(header, "linkid") && placeHeaded(header, "fromnodeid tonodeid");
}

std::optional<GmnsUnits> readGmnsUnits(const std::string& text, Notes& notes) {
    const std::vector<Row> rows = readCsv(text).rows;
    const auto header = std::ranges::find_if(
        rows, [](const Row& row) { return placeHeaded(row, "longlength") && placeHeaded(row, "speed"); });
    if (std::distance(header, rows.end()) < 2) {
        notes.emplace_back("config.csv was not used: it has no row of units under the headers long_length and speed.");
        return std::nullopt;
    }
    const std::string &length = header[1][*placeHeaded(*header, "longlength")].text,
                      &speed = header[1][*placeHeaded(*header, "speed")].text;
    const std::optional<Fraction> metres = metresIn(kUnitsOfLength, length), perHour = metresIn(kUnitsOfSpeed, speed);
    if (metres && perHour)
        return GmnsUnits{*metres, *perHour};
    notes.push_back(fmt::format("config.csv was not used: {} is no known unit of {}.",
                                inQuotes(metres ? speed : length),
                                metres ? "speed, as kph and mph are" : "length, as m, km, ft and mile are"));
    return std::nullopt;
}

void addTravelTimes(Block& links, const GmnsUnits& units, std::optional<DecimalMark> mark, Notes& notes) {
    const std::optional<std::size_t> length = placeHeaded(links.header(), "length"),
                                     speed = placeHeaded(links.header(), "freespeed");
    if (!length || !speed)
        return;
    mark = mark ? mark : markOfLinks(links);
    const auto numberAt = [&](const Row& row, std::size_t place) {
        return naming(links.table.placeOf(row) + ", column " + inQuotes(links.header()[place].text) + ": ", [&] {
            return isNumeric(row[place].text)
                       ? parseNumber(row[place].text, row[place].isNumber ? DecimalMark::Point : mark)
                       : Decimal(-1);
        });
    };
    const auto hoursOf = [&](const Row& row) -> std::optional<Fraction> {
        const Decimal far = numberAt(row, *length).rounded(kComputedPlaces),
                      fast = numberAt(row, *speed).rounded(kComputedPlaces);
        if (far < 0 || fast <= 0 || std::max(far, fast) > kMaxTime)
            return std::nullopt;
        return Fraction(far) * units.metresInLength / (Fraction(fast) * units.metresPerHourInSpeed);
    };

    const std::map<Column, std::size_t> columns = columnsNamedIn(links.header(), TableKind::Arcs);
    const std::size_t width = links.header().cells.size(),
                      time = columns.contains(Column::Transit) ? columns.at(Column::Transit) : width;
    std::vector<double> ratios;
    for (const Row& row : links.body())
        if (const auto hours = time < width ? hoursOf(row) : std::nullopt; hours > 0 && numberAt(row, time) > 0)
            ratios.push_back(numberAt(row, time).toDouble() / hours->toDouble());
    if (time == width) {
        links.table.rows.front().cells.push_back({"travel time (min)"});
        links.computedColumn = time;
    }
    links.travelTimeUnit = timeUnitIn(links.header()[time].text);
    if (!links.travelTimeUnit)
        links.travelTimeUnit = ratios.empty() ? TimeUnit::Minute : unitOfRatios(std::move(ratios));
    const std::optional<Fraction> inHour =
        links.travelTimeUnit ? stepsIn({1, TimeUnit::Hour}, {1, *links.travelTimeUnit}) : std::nullopt;
    std::size_t computed = 0;
    for (Row& row : std::span(links.table.rows).subspan(1)) {
        if (const auto hours = inHour && isMissing(row[time].text) ? hoursOf(row) : std::nullopt) {
            row.cells.resize(std::max(row.cells.size(), time + 1));
            row.cells[time] = {
                Decimal::parse(roundedAmount(*hours * *inHour, kComputedPlaces))->rounded(kComputedPlaces).toString(),
                true};
            ++computed;
        }
    }
    if (computed == 0)
        return;
    links.sourceColumns = {*length, *speed};
    notes.push_back(fmt::format(
        "The travel time of {} of the links is their length at their free speed, in the units of config.csv.",
        computed));
}

} // namespace flowfront
