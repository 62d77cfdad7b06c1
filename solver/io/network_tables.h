#pragma once

// A network as a table of arcs and a table of nodes, whatever file holds them.

#include "solver/io/import_options.h"
#include "solver/io/text.h"

namespace flowfront {

/// The table's own layout with the options' choices on top. Throws InputError for a header that is not there.
Layout arcLayout(const Table& table, const ImportOptions& options);

/// Both add to the network, creating the nodes that they name, and throw InputError naming row and column.
void readNodeTable(const Table& table, const ImportOptions& options, Network& network, Notes& notes);
void readArcTable(const Table& table, const ImportOptions& options, Network& network, Notes& notes);
/// Rows of a key and a value: name, description, objective1, objective2, horizon.
void readSettingsTable(const Table& table, Network& network);

Table arcTable(const Network& network);
Table nodeTable(const Network& network);
Table settingsTable(const Network& network);

} // namespace flowfront
