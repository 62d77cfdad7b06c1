#pragma once

// A matrix has a row for each tail and a column for each head. Its edges may hold the supplies and the demands.

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Sets `field` of the arcs from a matrix, or with `makesArcs` adds an arc for each cell that has a value. Throws
/// InputError.
void readMatrix(const Block& block, ArcField field, bool makesArcs, Reading& reading);

} // namespace flowfront
