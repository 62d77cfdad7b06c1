#pragma once

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Adds the arcs of every block with that role, and then the values that lists and matrices give them. Where no
/// block has that role, the first of the others makes the arcs. Throws InputError naming row and column.
void readArcBlocks(Reading& reading);

} // namespace flowfront
