#pragma once

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Adds the arcs of every block with the role Arcs, and then the values that lists and matrices give them. In a stage
/// without such a block, the first list or matrix makes the arcs. Throws InputError naming row and column.
void readArcBlocks(Reading& reading);

} // namespace flowfront
