#pragma once

// From a map's points and lines to tables of nodes and arcs.

#include "solver/io/streets/features.h"
#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Makes the blocks "points" and "lines". A line whose properties name its ends is one row. Any other is cut wherever
/// it meets a line or a point, and its ends become nodes if no point is there. Of streets, only those that can be used
/// are kept. Throws InputError.
Blocks joinLines(MapFeatures features, const ImportOptions& options, Notes& notes);
/// The points of a map that is a further file, for adding to `opened`.
std::vector<Block> nodeBlocksOf(Blocks map, Blocks& opened);

} // namespace flowfront
