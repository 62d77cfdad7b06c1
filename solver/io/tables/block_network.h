#pragma once

#include "solver/io/import/time_import.h"
#include "solver/io/tables/blocks.h"

namespace flowfront {

struct BlockFindings {
    /// The headers of unused node columns that hold numbers.
    std::vector<std::string> likelySupplies{};
    /// The earliest time that the tables name.
    std::optional<Time> firstPeriod{};
};

/// Adds the blocks' content to the network. The blocks must already have their roles and columns. Throws InputError
/// naming row and column.
BlockFindings readBlocks(const Blocks& blocks, const ImportOptions& options, LoadedNetwork& loaded, SourceTimes& times);

} // namespace flowfront
