#include "solver/io/streets/streets.h"

#include "solver/io/streets/directions.h"
#include "solver/io/streets/junctions.h"
#include "solver/io/streets/street_access.h"
#include "solver/io/streets/street_values.h"
#include "solver/io/tables/block_columns.h"
#include "solver/map/geodesy.h"
#include "solver/map/layers.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace flowfront {
namespace {

/// The part of a value that falls to a piece of its line. The pieces' parts add up to the value exactly.
Decimal partOf(const Decimal& value, const Course& course, int places) {
    constexpr int kSharePlaces = 9;
    const auto upTo = [&](double share) {
        const Decimal factor = Decimal::scaled(std::llround(share * std::pow(10.0, kSharePlaces)), kSharePlaces);
        return factor == 1 ? value : (value.rounded(kSharePlaces) * factor).rounded(places);
    };
    return upTo(course.share[1]) - upTo(course.share[0]);
}

/// False if the cell holds no values, which its reader then reports, or reads as none.
bool shareCell(Cell& cell, const Course& course, bool countsSteps, std::optional<DecimalMark> mark) {
    constexpr int kLeastPlaces = 3;
    if (isMissing(cell.text) || isInfinite(cell.text))
        return false;
    try {
        const auto part = [&](const std::optional<Decimal>& value) {
            return std::optional(partOf(value.value_or(0), course,
                                        countsSteps ? 0 : std::max(kLeastPlaces, value.value_or(0).places())));
        };
        const std::optional<Decimal> minutes = clockMinutes(cell.text);
        const FieldProfile whole =
            minutes ? FieldProfile(minutes)
                    : parseField(cell.text, ArcField::Cost1, cell.isNumber ? DecimalMark::Point : mark);
        cell = {formatField(whole.mapped(part)), true};
        return true;
    } catch (const AmbiguousNumber&) {
        throw;
    } catch (const InputError&) {
        return false;
    } catch (const std::overflow_error&) {
        throw InputError(inQuotes(cell.text) + " is too large to be shared among the pieces of its line");
    }
}

/// A line's costs and travel time are for all of it, so each of its pieces gets a part by its length.
void shareAmongPieces(Block& links, bool areStreets, const ImportOptions& options, Notes& notes) {
    std::set<std::size_t> places;
    for (const Column column : {Column::Transit, Column::Cost1, Column::Cost2})
        if (links.columns.contains(column) && links.columns.at(column) != links.measuredColumn)
            places.insert(links.columns.at(column));
    std::vector<std::string> headers;
    for (const std::size_t place : places) {
        const std::string& header = links.header()[place].text;
        const bool isTransit = links.columns.contains(Column::Transit) && links.columns.at(Column::Transit) == place;
        const bool hasUnit = timeUnitIn(header) || options.travelTimeUnit || links.travelTimeUnit;
        const bool countsSteps = isTransit && options.horizon && !givesStepLength(options) &&
                                 !(areStreets ? hasUnit || asksForStreets(options) : hasUnit && options.timeUnit);
        bool isShared = false;
        for (std::size_t index = 0; index < links.courses.size(); ++index)
            if (Row& row = links.table.rows[index + 1]; links.courses[index].isPiece() && place < row.cells.size())
                isShared |= shareCell(row.cells[place], links.courses[index], countsSteps, options.decimalMark);
        if (isShared)
            headers.push_back(inQuotes(header));
    }
    if (!headers.empty())
        notes.push_back("Where a line was cut at a junction, its pieces share its " + nameList(headers) +
                        " by their lengths.");
}

/// A street from a junction to itself leads nowhere, and an arc like it would let flow wait.
void dropLoops(Block& links, Notes& notes) {
    const std::size_t from = links.columns.at(Column::From), to = links.columns.at(Column::To);
    std::size_t kept = 0;
    for (std::size_t index = 0; index < links.courses.size(); ++index) {
        std::vector<Row>& rows = links.table.rows;
        if (rows[index + 1][from].text == rows[index + 1][to].text)
            continue;
        std::swap(rows[kept + 1], rows[index + 1]);
        std::swap(links.courses[kept++], links.courses[index]);
    }
    if (kept < links.courses.size())
        notes.push_back(fmt::format("{} of the arcs lead from a junction back to it, and were left out.",
                                    links.courses.size() - kept));
    links.table.rows.resize(kept + 1);
    links.courses.resize(kept);
    links.isPaired.resize(kept);
}

/// Until now a street's bends were its whole shape, as it was drawn. They become the vertices between the arc's nodes,
/// in the direction of travel.
void trimShape(const Network& network, Arc& arc) {
    constexpr double kPerDegree = 1e7, kPerMetre = 100;
    MapLine& bends = arc.street->bends;
    arc.street->metres = std::min(std::round(arc.street->metres * kPerMetre) / kPerMetre, kMaxCoordinate);
    const std::optional<Location>&from = network.node(arc.from).location, &to = network.node(arc.to).location;
    if (!from || !to || bends.size() <= 2)
        return bends.clear();
    if (metresBetween(*from, bends.back()) + metresBetween(*to, bends.front()) <
        metresBetween(*from, bends.front()) + metresBetween(*to, bends.back()))
        std::reverse(bends.begin(), bends.end());
    bends = {bends.begin() + 1, bends.end() - 1};
    for (Location& bend : bends)
        bend = {std::round(bend.longitude * kPerDegree) / kPerDegree,
                std::round(bend.latitude * kPerDegree) / kPerDegree};
}

void chooseObjectives(const StreetImport& streets, const ImportOptions& options, LoadedNetwork& loaded) {
    Network& network = loaded.network;
    if (streets.isDistanceSecondCost)
        chargeDistance(network);
    if (!streets.isTimeFirstCost)
        return;
    network.objectives[0] = kTravelTimeName;
    if (network.horizon && !options.timeObjective)
        network.timeObjective = Objective::First;
    if (options.people || options.exitLayer || options.hazard || options.timeObjective)
        return;
    loaded.advise(fmt::format("The first objective is {}{}, unless a column is chosen.",
                              network.horizon
                                  ? "elapsed time"
                                  : fmt::format("the travel time in {}s", toString(*streets.travelTimeUnit)),
                              streets.isDistanceSecondCost ? " and the second is distance" : ""),
                  Setting::Cost1Column);
}

} // namespace

std::string describeBarriers(std::size_t count, TravelMode mode) {
    return fmt::format("Streets are cut at {} of the barriers on them, such as {}locked or private gates.", count,
                       mode == TravelMode::Car ? "bollards and " : "");
}

BoundingBox parseArea(std::string_view text) {
    std::vector<double> sides;
    for (const std::string_view side : splitAt(text, ','))
        sides.push_back(parseLiteral(trimmed(side)).value_or(kMaxTime).toDouble());
    const bool hasFourSides = sides.size() == 4;
    sides.resize(4);
    const BoundingBox area{{sides[0], sides[1]}, {sides[2], sides[3]}};
    if (!hasFourSides || !area.southWest.isValid() || !area.northEast.isValid() || sides[0] >= sides[2] ||
        sides[1] >= sides[3])
        throw InputError(inQuotes(text) +
                         " is no area; give its west, south, east and north in degrees, as 15.55,48.38,15.65,48.43");
    return area;
}

std::string describeArea(const BoundingBox& area) {
    return fmt::format("Only the area from {}° to {}° east and from {}° to {}° north was read, so no route leaves it.",
                       area.southWest.longitude, area.northEast.longitude, area.southWest.latitude,
                       area.northEast.latitude);
}

void reserveStreetColumns(Blocks& blocks) {
    for (Block& block : blocks.list) {
        if (!blocks.streets || block.courses.empty())
            continue;
        // A tag for one direction needs a column for the other, to which it moves on the way back.
        for (const std::string stem : {"lanes", "maxspeed"}) {
            const TagColumns tags(block.header());
            const bool hasForward = tags.find({stem + "forward"}).has_value();
            if (hasForward != tags.find({stem + "backward"}).has_value()) {
                const std::string known = block.header()[*tags.find({stem + "forward", stem + "backward"})].text;
                addColumn(block, known.substr(0, stem.size() + 1) + (hasForward ? "backward" : "forward"));
            }
        }
        const auto named = columnsNamedIn(block.header(), TableKind::Arcs);
        if (!named.contains(Column::Transit))
            block.reservedColumns.push_back(addColumn(block, kComputedTimeHeader));
        if (!named.contains(Column::Capacity))
            block.reservedColumns.push_back(addColumn(block, kComputedCapacityHeader));
    }
}

void completeLinks(Blocks& blocks, const ImportOptions& options, Notes& notes) {
    bool hasStreets = false;
    for (Block& block : blocks.list) {
        if (block.role != TableRole::Arcs || !block.columns.contains(Column::From) ||
            !block.columns.contains(Column::To))
            continue;
        const bool areStreets = blocks.streets && !block.courses.empty();
        const Notes directions =
            listDirections(block, areStreets ? std::optional(blocks.streets->source.mode) : std::nullopt, options);
        Notes& assumptions = areStreets ? blocks.streets->source.assumptions : notes;
        assumptions.insert(assumptions.end(), directions.begin(), directions.end());
        shareAmongPieces(block, areStreets, options, notes);
        if (!areStreets)
            continue;
        dropLoops(block, notes);
        if (block.courses.empty())
            throw InputError("none of its streets leads from one junction to another");
        addStreetValues(block, *blocks.streets, options);
        hasStreets = true;
    }
    if (!hasStreets)
        blocks.streets.reset();
}

ImportOptions streetOptions(const StreetImport& streets, const ImportOptions& given, SourceTimes& times) {
    // A file's own times keep the defaults of any table with travel times, unless it was asked for as streets.
    times.areComputed = !streets.hasOwnTimes || asksForStreets(given);
    ImportOptions options = given;
    options.travelTimeUnit = streets.travelTimeUnit;
    if (!options.timeUnit && (times.areComputed || !givesStepLength(given)))
        options.timeUnit = TimeUnit::Minute;
    options = withRoadUnits(options, streets.travelTimeUnit, times);
    options.roundsTransits = true;
    times.capacityUnit = streets.capacityUnit;
    if (streets.hasOwnCapacities)
        return options;
    options.capacityPeriod = ImportOptions().capacityPeriod;
    options.isCapacityPeriodChosen = false;
    // In a short step, a street's rate rounded down would be 0.
    if (!options.isCapacityRoundingChosen && options.capacityRounding == ImportOptions().capacityRounding)
        options.capacityRounding = Rounding::Spread;
    return options;
}

void finishStreets(Blocks& blocks, const ImportOptions& options, LoadedNetwork& loaded) {
    Network& network = loaded.network;
    const auto lines = std::ranges::find_if(blocks.list, [](const Block& block) { return !block.courses.empty(); });
    for (const Setting option : {Setting::TravelMode, Setting::RoadClasses})
        if (!blocks.streets)
            loaded.idleOptions.emplace(option, "the file is no map of streets");
    if (lines == blocks.list.end()) {
        loaded.idleOptions.emplace(Setting::Area, "the file is no map of streets");
        return;
    }
    for (Arc& arc : network.arcs)
        if (arc.street)
            trimShape(network, arc);
    if (!blocks.streets) {
        // Straight lines say nothing that their nodes do not, and a loop without a shape is for waiting.
        const auto hasBends = [](const Arc& arc) { return arc.street && !arc.street->bends.empty(); };
        const bool keepsShapes = std::ranges::any_of(network.arcs, hasBends);
        for (Arc& arc : network.arcs)
            if (!keepsShapes || (arc.from == arc.to && !hasBends(arc)))
                arc.street.reset();
        for (std::string& note : lines->namesEnds ? Notes() : describeConnections(network, false))
            loaded.notes.push_back(std::move(note));
        if (!lines->namesEnds && !lines->hasDirections && !lines->columns.contains(Column::Direction) &&
            !options.twoWay)
            loaded.advise("Each line leads only in the direction in which it was drawn. If the lines are streets, say "
                          "how they are travelled.",
                          Setting::TravelMode);
        return;
    }
    const StreetImport& streets = *blocks.streets;
    network.streets = streets.source;
    Notes& assumptions = network.streets->assumptions;
    std::vector<std::string> wanted = options.exits;
    wanted.insert(wanted.end(), {options.source.value_or(""), options.sink.value_or("")});
    for (const auto& label : streets.labels)
        wanted.push_back(label.first);
    if (const std::size_t dropped = dropStrayParts(network, {wanted.begin(), wanted.end()}); dropped > 0)
        assumptions.push_back(
            fmt::format("{} of the map's parts join no other street and have only unnamed service roads or paths, as a "
                        "car park does. They were left out, so that nobody starts in them.",
                        dropped));
    std::map<std::string, std::string> newNames = nameJunctions(network, streets.labels);
    for (auto& [id, name] : blocks.namesOfIds)
        name = newNames.contains(name) ? newNames.at(name) : name;
    blocks.namesOfIds.merge(newNames);
    std::ranges::move(describeConnections(network, true), std::back_inserter(assumptions));
    loaded.notes.insert(loaded.notes.begin(), assumptions.begin(), assumptions.end());
    chooseObjectives(streets, options, loaded);
    if (!streets.hasOwnTimes)
        loaded.idleOptions.emplace(Setting::TravelTimeUnit, "the travel times are computed from lengths and speeds");
    if (!streets.hasOwnCapacities)
        loaded.idleOptions.emplace(Setting::CapacityPeriod, "the capacities of road classes are for an hour");
    if (std::ranges::none_of(network.nodes, [](const Node& node) { return node.location.has_value(); }))
        network.streets.reset(); // It cannot be drawn as a map.
}

} // namespace flowfront
