#pragma once

// A network as tables, for each format that is written from them. The first two have a header.

#include "solver/io/table.h"
#include "solver/model/network.h"

namespace flowfront {

Table arcTable(const Network& network);
Table nodeTable(const Network& network);
/// Rows of a key and a value: name, description, objective1, objective2, and those for time.
Table settingsTable(const Network& network);

} // namespace flowfront
