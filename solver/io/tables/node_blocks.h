#pragma once

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Adds the nodes of every block whose role is Nodes, Supplies or Demands, with their supplies and places. A further
/// file replaces the supplies that the opened one gave the same node. Returns the arcs on which flow may wait at a
/// holding cost. Throws InputError naming row and column.
std::vector<Arc> readNodeBlocks(Reading& reading);

} // namespace flowfront
