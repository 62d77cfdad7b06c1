#pragma once

// A second line of a header, which holds the units of its columns.

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Whether the second of these rows holds units for the first, and a third row follows.
bool hasUnitRow(std::span<const Row> rows);
/// Takes such a row out of the block, and adds its units to the header. The sites that label a matrix keep their names.
void takeUnitRow(Block& block, bool mayBeMatrix);

} // namespace flowfront
