#pragma once

#include "solver/io/import/time_import.h"
#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Adds the blocks' content to the network. The blocks must already have their roles and columns. Returns the headers
/// of unused node columns that hold numbers. Throws InputError naming row and column.
std::vector<std::string> readBlocks(const Blocks& blocks, const ImportOptions& options, LoadedNetwork& loaded,
                                    SourceTimes& times);

} // namespace flowfront
