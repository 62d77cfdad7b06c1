#pragma once

// A sheet for a spreadsheet's solver may list its constraints apart from the shipments, one in each row:
//
//   Mill supply   30  <=  40
//   North demand  10  >=  10

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Takes such rows out of the sheet, by emptying their cells. Returns them as tables of sites, like takeConstraints().
std::vector<Block> takeConstraintRows(Table& sheet);

} // namespace flowfront
