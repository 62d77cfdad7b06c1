#pragma once

#include "solver/io/table.h"

namespace flowfront {

/// Empties each column of remarks that stands apart from the tables of a sheet. Left in, such remarks would fill the
/// gaps between tables and hide their titles. A column with a number in it always stays.
void dropSideNotes(std::vector<Row>& rows);

} // namespace flowfront
