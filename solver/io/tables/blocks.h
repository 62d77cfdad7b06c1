#pragma once

// A sheet may hold several tables, beside or under each other. Each is a block, and so is a graph's list of nodes or
// of edges.

#include "solver/io/import_options.h"
#include "solver/io/tables/periods.h"
#include "solver/io/tables/words.h"

namespace flowfront {

/// A column that gives one period's values, such as "Week 3" or "capacity_2".
struct PeriodColumn {
    std::size_t place = 0;
    Period period{};
    std::optional<Column> meaning{}; ///< What the values are; empty while only the block's role can tell.
};

/// Where on a map a row of arcs runs.
struct Course {
    /// All its vertices, in the order in which they were drawn; empty if the map is not in degrees.
    MapLine shape{};
    double metres = 0;
    /// Where the row begins and ends on the line that it was cut from, as shares of that line's length.
    std::array<double, 2> share{0, 1};
    std::string roadClass{};
    /// Whether the street has traffic in both directions, which then share its lanes.
    bool isTwoWay = false;

    bool isPiece() const { return share[1] - share[0] < 1 - 1e-9; }
};

/// What tells one direction of a link from all others: its ends, and a sum over its shape.
using LinkKey = std::tuple<std::string_view, std::string_view, std::int64_t>;

struct Block {
    /// A sheet's name, with the range of cells if the sheet holds other blocks too.
    std::string name{};
    /// The block's cells. The first row is the header, unless the block holds settings.
    Table table{};
    /// The block's title: the line above the header, or else the name of its sheet or file.
    std::string title{};
    /// The further file that holds the block; empty if it is in the file that was opened.
    std::string file{};
    /// The name of the sheet or text file that the block is cut from.
    std::string sheet{};
    bool isHidden = false;
    /// Whether the user chose ranges of cells on this block's sheet. The block then gets no role by guessing.
    bool isSuperseded = false;
    /// Whether the block was made from a graph, whose ids are exact and whose role is known.
    bool isOfGraph = false;
    /// Whether a link that leads both ways already has a row for each.
    bool hasDirections = false;
    /// If `hasDirections` is set, by row of the body: whether the row is one of the two of a two-way link.
    std::vector<bool> isPaired{};

    TableRole role = TableRole::Unused;
    bool isMatrix = false;
    std::map<Column, std::size_t> columns{};
    std::vector<PeriodColumn> periods{};
    /// The place of a column that says in words which of the amounts are demands, where none of them is negative.
    std::optional<std::size_t> signColumn{};
    /// The unit of the block's travel times, where something other than their header tells it.
    std::optional<TimeUnit> travelTimeUnit{};
    /// The place of a column of travel times that is not in the file, but was computed from other columns.
    std::optional<std::size_t> computedColumn{};
    /// The places of the columns from which travel times were computed. They count as used.
    std::vector<std::size_t> sourceColumns{};
    /// The time that the block's capacities are for, where something other than their header tells it.
    std::optional<TimeUnit> capacityUnit{};
    /// The columns that the reader of the file knows, in place of guesses; an empty place says that there is none.
    std::map<Column, std::optional<std::size_t>> knownColumns{};

    /// The column of the sheet in which the block starts, from 0.
    std::size_t firstColumn = 0;
    /// Blocks of arcs with different stages are for different arcs; see assignStages().
    std::size_t stage = 0;
    /// Whether the block holds a spreadsheet's own plan, and whether its edges are read all the same.
    bool isSolution = false;
    bool givesOnlyEdges = false;
    /// Whether the block holds the right-hand sides of constraints, which may repeat another table's amounts.
    bool isOfConstraints = false;
    DateOrder dateOrder = DateOrder::Either;
    /// Whether the periods are the numbers by which a spreadsheet stores dates.
    bool hasSerialDates = false;
    /// Why the block cannot be read; empty if nothing is known against it. It is told only if the block is used.
    std::string fault{};

    /// For the lines of a map and the edges of a street graph, by row of the body; else empty.
    std::vector<Course> courses{};
    /// Whether the file names the ends of those, so that it alone decides which of them meet.
    bool namesEnds = false;
    /// The place of a column of lengths that is not in the file, but was measured.
    std::optional<std::size_t> measuredColumn{};
    /// The places of the columns that were added for the computed times and capacities of streets.
    std::vector<std::size_t> reservedColumns{};

    const Row& header() const { return table.rows.front(); }
    std::span<const Row> body() const { return std::span(table.rows).subspan(1); }
    /// Whether a row of the body is one of the two rows of a two-way link.
    bool hasWayBack(const Row& row) const { return hasDirections && isPaired[&row - body().data()]; }
    /// The key of a row of the body, or of the row that would be its way back. The block must have both ends' columns.
    LinkKey keyOf(const Row& row, bool isWayBack) const;
};

/// What is known of a file whose arcs are streets, while it is read.
struct StreetImport {
    StreetSource source{};
    /// The names of points whose ids are something else, by those ids.
    std::map<std::string, std::string> labels{};
    /// The unit of the travel times; empty if they count steps, and nothing was computed.
    std::optional<TimeUnit> travelTimeUnit{};
    TimeUnit capacityUnit = TimeUnit::Hour;
    /// Whether the file has a column for these.
    bool hasOwnTimes = false;
    bool hasOwnCapacities = false;
    /// Whether these stand in for costs that the file lacks.
    bool isTimeFirstCost = false;
    bool isDistanceSecondCost = false;
};

/// What a file of tables or a graph holds, before it is a network.
struct Blocks {
    std::vector<Block> list{};
    /// The label of each node that goes by one, keyed by the node's id in the file.
    std::map<std::string, std::string> namesOfIds{};
    /// Whether x and y are east and north on a map, and not right and down on a screen.
    bool isMap = false;
    /// Whether a map's coordinates are in degrees; empty if the file does not say.
    std::optional<bool> isInDegrees{};
    std::optional<StreetImport> streets{};
};

Block graphBlock(const std::string& name, TableRole role, Table table);

std::vector<PeriodColumn> periodColumnsOf(const Row& header, TableKind kind, DateOrder order = DateOrder::Either);
/// The column whose header only says that it is an amount, such as "Quantity".
std::optional<std::size_t> amountColumnOf(const Row& header);
/// The column of a table of nodes that is headed "Capacity", "Plant capacity" or the like.
std::optional<std::size_t> capacityColumnOf(const Row& header);
bool isArcHeader(const Row& row);
bool isNodeHeader(const Row& row);
/// Whether a node's kind is "demand", "customer" or the like.
bool isDemandKind(std::string_view text);

/// Splits a sheet into blocks, at empty columns and rows where another header follows. A row of units joins its header.
/// The constraints of a sheet for a spreadsheet's solver become blocks of their own.
std::vector<Block> blocksOf(Table sheet, const std::string& name);
/// The block in a range such as "B3:F20"; empty if that is no range. Throws InputError if it holds nothing.
std::optional<Block> blockIn(const Table& sheet, std::string_view range);

} // namespace flowfront
