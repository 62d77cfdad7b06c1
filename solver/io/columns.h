#pragma once

// Which column of a table means what.

#include "solver/io/table.h"

#include <map>
#include <optional>
#include <span>

namespace flowfront {

/// The number of rows at the top of a table that are searched for its header.
inline constexpr std::size_t kMostTitleRows = 100;

/// What the rows of a table are.
enum class TableKind { Arcs, Nodes };
/// What a column holds.
enum class Column {
    From,
    To,
    Transit,
    Lower,
    Capacity,
    Cost1,
    Cost2,
    Name,
    Id,
    Supply,
    Demand,
    X,
    Y,
    Longitude,
    Latitude,
    Direction,       ///< Whether an arc also leads back.
    Lanes,           ///< Multiplies the capacity.
    Period,          ///< The time that a row's values are for.
    SupplyLimit,     ///< The most that a node can supply in all.
    SupplyRate,      ///< The most that a node can supply in each time step.
    DemandLimit,     ///< The most that a node can take.
    Holding,         ///< The cost1 of waiting one step at a node.
    ThroughLimit,    ///< The most that may pass through a node in one step.
    ProductionCost1, ///< Node::productionCost.
    ProductionCost2,
    OpeningStock,
    StorageLimit,  ///< The most that may wait at a node.
    Holding2,      ///< The cost2 of waiting one step at a node.
    ShortageCost1, ///< Node::shortageCost.
    ShortageCost2,
};

/// The column's standard header.
std::string_view toString(Column column);
/// The basic columns of a table of this kind: a leading part of allColumnsOf().
std::span<const Column> columnsOf(TableKind kind);
/// All columns that a table of this kind can have.
std::span<const Column> allColumnsOf(TableKind kind);

/// A header without letter case, spaces, punctuation, or a unit in brackets: "Cost 1 (EUR)" gives "cost1".
std::string headerKey(std::string_view header);
/// What a header usually means, also with a unit after it, as in "cost_eur" or "Capacity per week".
std::optional<Column> columnNamed(std::string_view header, TableKind kind);

/// Where a table has its header, and the places of its columns in that.
struct Layout {
    std::size_t headerRow = 0; ///< A position in Table::rows.
    std::map<Column, std::size_t> columns{};
};

/// The place of each column that a header row names. Where two headers fit one column, the more usual name wins.
std::map<Column, std::size_t> columnsNamedIn(const Row& header, TableKind kind);
/// Finds the header: the first of the top rows that names what a table of this kind needs: both ends of an arc, or a
/// node's id and more.
std::optional<Layout> findHeader(const Table& table, TableKind kind);
/// Like findHeader(), but falls back on the first of the widest top rows, with whatever columns that row names.
Layout guessLayout(const Table& table, TableKind kind);

} // namespace flowfront
