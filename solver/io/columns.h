#pragma once

// Which column of a table means what.

#include "solver/io/table.h"

#include <map>
#include <optional>
#include <span>

namespace flowfront {

enum class TableKind { Arcs, Nodes };
enum class Column { From, To, Transit, Lower, Capacity, Cost1, Cost2, Name, Id, Supply, Demand, X, Y };

/// The header of the plain form.
std::string_view toString(Column column);
std::span<const Column> columnsOf(TableKind kind);

/// A header without letter case, spaces, punctuation, or a unit in brackets: "Cost 1 (EUR)" gives "cost1".
std::string headerKey(std::string_view header);

struct Layout {
    std::size_t headerRow = 0; ///< A position in Table::rows.
    std::map<Column, std::size_t> columns{};
};

/// The first of the top rows that names what such a table needs: both ends of an arc, or a node's id and more.
/// Where two headers fit one column, the more usual name wins.
std::optional<Layout> findHeader(const Table& table, TableKind kind);
/// The same, or failing that the first of the top rows that is as wide as any, with what it does name.
Layout guessLayout(const Table& table, TableKind kind);

} // namespace flowfront
