#pragma once

// What each column of a block holds, by its header, its values and the block's role.

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// For blocks that have their roles. The options' choices come first. Throws InputError for a header that is not there.
void assignColumns(std::vector<Block>& blocks, const ImportOptions& options);
/// Whether the options choose that column, or say that there is none.
bool isChosen(const Block& block, Column column, const ImportOptions& options);

enum class Way { Forward, Backward, Both };
/// What a cell says under a header such as "directed", "oneway" or "Type". Empty if it is not understood.
std::optional<Way> wayOf(std::string_view header, std::string_view text);

/// Whether the headers show that x and y are east and north, as those of GMNS and OSMnx do.
bool hasMapCoordinates(const Block& block);

} // namespace flowfront
