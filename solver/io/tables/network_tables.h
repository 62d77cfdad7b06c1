#pragma once

// A network as tables, for each format that is written from them.

#include "solver/io/tables/attributes.h"

namespace flowfront {

/// The attributes that have a column when this network is written.
std::vector<const AttributeInfo*> writtenAttributes(const Network& network, TableKind kind);
/// The value of the node or arc at a position, marked as a number where it is one.
Cell cellOf(const AttributeInfo& attribute, const Network& network, std::size_t item);

/// The arcs or the nodes as a table: a header, and then a row for each arc or node.
Table arcTable(const Network& network);
Table nodeTable(const Network& network);
/// The network's settings, as rows of a key and a value: name, description, objective1, objective2, and those for time.
Table settingsTable(const Network& network);

} // namespace flowfront
