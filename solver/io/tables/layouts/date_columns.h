#pragma once

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Decides how each block's periods are read as dates: whether the day or the month comes first, and whether numbers
/// such as 46097 are a spreadsheet's serial dates. Dates that no date of the file settles give their block a fault. The
/// blocks must already have their columns.
void settleDates(std::vector<Block>& blocks);

} // namespace flowfront
