#pragma once

#include "solver/io/columns.h"
#include "solver/io/values.h"

#include <filesystem>

namespace flowfront {

/// What a sheet, or a block of cells, holds. Cost1 to Capacity give one value of the arcs, as a matrix or a list.
enum class TableRole { Unused, Arcs, Nodes, Supplies, Demands, Cost1, Cost2, Transit, Lower, Capacity, Settings };
inline constexpr std::array kTableRoles{
    TableRole::Unused, TableRole::Arcs,    TableRole::Nodes, TableRole::Supplies, TableRole::Demands, TableRole::Cost1,
    TableRole::Cost2,  TableRole::Transit, TableRole::Lower, TableRole::Capacity, TableRole::Settings};
/// The role's name as the command line writes it, such as "arcs" or "cost1".
std::string_view toString(TableRole role);
/// Whether a table with this role lists arcs or nodes; empty for a role that has no columns to choose.
std::optional<TableKind> kindOf(TableRole role);

/// What the user says of one table, in place of the guesses.
struct TableChoice {
    std::optional<TableRole> role{};
    /// As ImportOptions::columns, for this table alone.
    std::map<Column, std::string> columns{};
};

/// A file of points or areas, in any coordinate system.
struct LayerFile {
    std::filesystem::path path{};
    /// The column that counts people, limits a shelter or gives a hazard's time. Without one, it is found by its name;
    /// an empty one says that there is none.
    std::optional<std::string> column{};
};

/// What a file does not say itself. Anything left empty is taken from the file, or has a default.
struct ImportOptions {
    /// A node table, or a TNTP file of coordinates or of trips.
    std::optional<std::filesystem::path> nodesFile{};
    /// Give all of `source`, `sink` and `amount`, or none. They replace the file's supplies by one amount that may
    /// leave the source and reach the sink at any time.
    std::optional<std::string> source{};
    std::optional<std::string> sink{};
    std::optional<Decimal> amount{};
    /// The horizon to set. It makes the network one over time, as setHorizon() does.
    std::optional<Time> horizon{};
    /// The encoding of text that has no byte-order mark, by a name that iconv knows.
    std::string encoding{};

    /// The decimal mark, which decides how ambiguous numbers such as 1,234 are read in tables.
    std::optional<DecimalMark> decimalMark{};
    /// Headers of columns to use instead of the usual ones, in each table that has them; an empty one says that there
    /// is no such column. A column may also be named by its place in the table, as "#2". For TNTP, the two costs.
    std::map<Column, std::string> columns{};

    /// The length of a time step, and the span that the capacities of roads are for, both in `timeUnit`. That span is
    /// an hour in any unit, unless it is changed or `isCapacityPeriodChosen` is set.
    Decimal timeStep = 1;
    Decimal capacityPeriod = 60;
    Rounding capacityRounding = Rounding::Down;

    /// Rounds a table's travel times up to whole steps even if timeStep is 1.
    bool roundsTransits = false;
    /// Rounds costs and amounts to this many decimal places. Otherwise they are rounded only where they must be.
    std::optional<int> decimals{};
    /// Each arc of a table, graph or map also leads back.
    bool twoWay = false;
    /// The choices for single tables, keyed by the names that previewTables() gives, or by a range of cells such as
    /// "Sheet1!B3:F20".
    std::map<std::string, TableChoice> tables{};
    /// Further files like nodesFile.
    std::vector<std::filesystem::path> moreFiles{};
    /// With a TNTP file of trips: the zone whose trips are to flow. Otherwise each zone has the balance of all trips.
    std::optional<std::string> origin{};

    /// These nodes take any amount, in place of all other demands. With a file of trips, each zone then supplies all
    /// its trips out.
    std::vector<std::string> exits{};
    /// With `exits` and a file of trips: the share of each zone's outgoing trips that has to leave. Each zone's amount
    /// is rounded to a whole number.
    Decimal share = 1;
    /// The objective that measures elapsed time. For roads over time whose first cost was not chosen, the default is
    /// the first objective.
    std::optional<Objective> timeObjective{};
    /// The unit of timeStep, and what time 0 is called. Without a unit, a step is in that of the file's travel times.
    std::optional<TimeUnit> timeUnit{};
    std::optional<std::string> startTime{};

    /// The unit of the file's travel times. Without it they are in the unit that the file states, or else in
    /// `timeUnit`; failing both, those of roads are taken to be in minutes.
    std::optional<TimeUnit> travelTimeUnit{};
    /// How travel times are rounded to steps. By default they are rounded as the file says, or else up; times computed
    /// from lengths and speeds are rounded along routes, and their capacities are spread.
    std::optional<TimeRounding> timeRounding{};
    /// capacityRounding and capacityPeriod count as chosen if they are not their defaults, or if these say so.
    bool isCapacityRoundingChosen = false;
    bool isCapacityPeriodChosen = false;

    /// How streets are travelled; by default by car.
    std::optional<TravelMode> travelMode{};
    /// Road classes that replace or add to the default ones of the same name.
    std::vector<RoadClass> roadClasses{};
    /// Only the streets in this part of a map are read.
    std::optional<BoundingBox> area{};

    /// The layers of an evacuation, which replace those that the network has. With `people`, the nodes in `exits`
    /// become a layer too.
    std::optional<LayerFile> people{};
    std::optional<LayerFile> exitLayer{};
    std::optional<LayerFile> hazard{};
    /// Of an area of people that reaches beyond the streets, only the part among them counts, by its share of the area.
    bool clipsPeople = false;
    /// The hazard at each time is the convex hull of its areas so far, as suits scattered sightings of a fire.
    bool fillsHazard = false;
    /// The hazard reaches so many metres beyond its areas.
    Decimal hazardMargin{};
    /// Whether the hazard closes the roads inside it.
    bool closesRoads = false;

    /// The transit, in steps, of each arc of a table for which no table gives one. Without it, that is 1.
    std::optional<Time> defaultTransit{};
    /// Every supply is the most that its node can give, and need not be used up.
    bool suppliesAreLimits = false;
    /// Nothing is supplied before the first period that the tables name. Otherwise supplies start at time 0.
    bool suppliesFromFirstPeriod = false;
};

} // namespace flowfront
