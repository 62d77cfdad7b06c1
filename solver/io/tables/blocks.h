#pragma once

// A sheet may hold several tables, beside or under each other. Each is a block, and so is a graph's list of nodes or
// of edges.

#include "solver/io/import_options.h"
#include "solver/io/tables/periods.h"

namespace flowfront {

/// A column that gives one period's values, such as "Week 3" or "capacity_2".
struct PeriodColumn {
    std::size_t place = 0;
    Period period{};
    std::optional<Column> meaning{}; ///< Empty while only the block's role can tell.
};

struct Block {
    /// A sheet's name, with the range of cells if the sheet holds other blocks too.
    std::string name{};
    /// The first row is the header, unless these are settings.
    Table table{};
    /// What it is called: the line above the header, or else the name of its sheet or file.
    std::string title{};
    /// Empty in the file that was opened; else the further file that holds it.
    std::string file{};
    /// The name of the sheet or text file that it is cut from.
    std::string sheet{};
    bool isHidden = false;
    /// The user cut blocks out of its sheet, so it gets no role by guessing.
    bool isSuperseded = false;
    /// Made from a graph, whose ids are exact and whose role is known.
    bool isOfGraph = false;
    /// A link that leads both ways already has a row for each.
    bool hasDirections = false;
    /// With `hasDirections`, by row of the body: whether it is one of such a pair.
    std::vector<bool> isPaired{};

    TableRole role = TableRole::Unused;
    bool isMatrix = false;
    std::map<Column, std::size_t> columns{};
    std::vector<PeriodColumn> periods{};
    /// Says in words which of the amounts are demands, where none of them is negative.
    std::optional<std::size_t> signColumn{};
    /// The unit of its travel times, where something other than their header tells it.
    std::optional<TimeUnit> travelTimeUnit{};
    /// The place of a column of travel times that is not in the file, but was computed from other columns.
    std::optional<std::size_t> computedColumn{};
    /// The places of the columns from which travel times were computed. They count as used.
    std::vector<std::size_t> sourceColumns{};

    const Row& header() const { return table.rows.front(); }
    std::span<const Row> body() const { return std::span(table.rows).subspan(1); }
    /// For a row of the body.
    bool hasWayBack(const Row& row) const { return hasDirections && isPaired[&row - body().data()]; }
};

/// What a file of tables or a graph holds, before it is a network.
struct Blocks {
    std::vector<Block> list{};
    /// Nodes that go by a label, by the id that they have in the file.
    std::map<std::string, std::string> namesOfIds{};
    /// Whether x and y are east and north on a map, and not right and down on a screen.
    bool isMap = false;
    /// Of a map; empty if the file does not say.
    std::optional<bool> isInDegrees{};
};

Block graphBlock(const std::string& name, TableRole role, Table table);

std::vector<PeriodColumn> periodColumnsOf(const Row& header, TableKind kind);
/// The column whose header only says that it is an amount, such as "Quantity".
std::optional<std::size_t> amountColumnOf(const Row& header);
bool isArcHeader(const Row& row);
bool isNodeHeader(const Row& row);
/// Whether the corner of a matrix says what its numbers are.
bool namesArcValue(std::string_view corner);
/// "demand", "customer" and the like, as the kind of a node.
bool isDemandKind(std::string_view text);
/// "Total", "Sum" and the like.
bool isTotalLabel(std::string_view text);

/// Cuts at empty columns and rows where another header follows. A row of units joins its header.
std::vector<Block> blocksOf(Table sheet, const std::string& name);
/// The block in a range such as "B3:F20"; empty if that is no range. Throws InputError if it holds nothing.
std::optional<Block> blockIn(const Table& sheet, std::string_view range);

} // namespace flowfront
