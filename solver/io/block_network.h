#pragma once

#include "solver/io/blocks.h"
#include "solver/io/time_import.h"

namespace flowfront {

/// Adds what the blocks say to a network; they have their roles and columns. Returns the headers of unused node
/// columns that hold numbers. Throws InputError naming row and column.
std::vector<std::string> readBlocks(const Blocks& blocks, const ImportOptions& options, Network& network, Notes& notes,
                                    SourceTimes& times);

} // namespace flowfront
