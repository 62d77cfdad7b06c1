#pragma once

// Supplies or demands in a row, under a row of the sites' names.

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Whether the first row names sites, and the second is labelled as their amounts.
bool headsAmountRow(std::span<const Row> rows);
/// Whether the first row names sites, and the only row under it has their numbers and no label.
bool headsBareAmounts(std::span<const Row> rows);
/// If the block has a column for each site, gives it a row for each, which is the shape that the readers know. The
/// block must have its title.
void turnAmountRows(Block& block);

} // namespace flowfront
