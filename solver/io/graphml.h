#pragma once

#include "solver/io/blocks.h"

namespace flowfront {

/// The attributes of the graph, its nodes and its edges, as three tables. Takes names, positions and directions from
/// yEd's graphics too. An undirected edge becomes two rows. Throws InputError.
Blocks readGraphMl(std::string_view text, Notes& notes);
/// With NetworkX's `demand` and `weight` where the values are plain numbers.
std::string writeGraphMl(const Network& network);

} // namespace flowfront
