#pragma once

// A matrix has a row for each tail and a column for each head, or the other way round where its amounts show that. Its
// edges may hold the supplies and the demands.

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Sets `field` of the arcs from a matrix, or with `makesArcs` adds an arc for each cell that has a value. Throws
/// InputError.
void readMatrix(const Block& block, ArcField field, bool makesArcs, Reading& reading);
/// Reads only the supplies and demands at the edges of a matrix. Throws InputError.
void readMatrixEdges(const Block& block, Reading& reading);

} // namespace flowfront
