#pragma once

// Doubts about numbers that a file of tables holds, and that the network does not.

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Whether the arcs come from a graph, a map or a traffic model. Those have many columns and dead ends that no plan
/// needs, which are no cause for doubt.
bool isOfMapOrGraph(const Blocks& blocks);
/// Adds one doubt if any of these columns of a used block holds numbers or dates. Where the block lacks a column that
/// they could be, the fix chooses them for it.
void doubtUnreadColumns(const BlockReader& cells, const std::vector<std::size_t>& places, Reading& reading);
/// Adds a doubt if a block that was not used has numbers for the network's sites, and is no further value of its arcs.
void doubtUnusedBlock(const Block& block, Reading& reading);

} // namespace flowfront
