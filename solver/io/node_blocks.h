#pragma once

#include "solver/io/block_reader.h"

namespace flowfront {

/// Adds the nodes of every block with such a role, with their supplies and places. A further file replaces the
/// supplies that the opened one gave the same node. Returns the arcs on which flow may wait at a holding cost.
/// Throws InputError naming row and column.
std::vector<Arc> readNodeBlocks(Reading& reading);

/// For nodes whose positions are east and north on a map: turns north up, and where they are degrees, makes them
/// locations. `areDegrees` is empty if the file does not say.
void takeAsMap(Network& network, const std::vector<NodeId>& nodes, std::optional<bool> areDegrees);

} // namespace flowfront
