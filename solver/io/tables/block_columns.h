#pragma once

// What each column of a block holds, by its header, its values and the block's role.

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Decides what each column holds, in blocks that already have their roles. The options' choices override the guesses.
/// Throws InputError if a chosen header is not there.
void assignColumns(std::vector<Block>& blocks, const ImportOptions& options);
/// The header that the options choose for a column of the block with this name.
std::optional<std::string> choiceOf(const std::string& block, Column column, const ImportOptions& options);
/// The place in the header that such a choice names.
std::optional<std::size_t> placeOfChoice(const Row& header, const std::string& choice);
/// Whether the options choose that column, or say that there is none.
bool isChosen(const Block& block, Column column, const ImportOptions& options);

/// Whether a header such as "Capacity per week (t)" or "Weekly capacity" says that its amounts are for each period.
bool isForEachPeriod(std::string_view header);

enum class Way { Forward, Backward, Both };
/// The direction that a cell gives under a header such as "directed", "oneway" or "Type". Empty if it is not
/// understood.
std::optional<Way> wayOf(std::string_view header, std::string_view text);

/// Whether the headers show that x and y are east and north, as those of GMNS and OSMnx do.
bool hasMapCoordinates(const Block& block);

} // namespace flowfront
