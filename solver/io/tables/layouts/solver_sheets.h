#pragma once

// A sheet for a spreadsheet's solver has a matrix of shipments beside that of the costs, and constraints at its edges:
//
//   Shipments  North  South  Total out      Supply
//   Mill       10     5      15         <=  40
//   Total in   10     5
//              =      =
//   Demand     10     5

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Takes the shipments, their totals and their constraints out of the sheet. Returns each row or column of right-hand
/// sides as a table of sites, with the signs left of the amounts, and named by its range of cells.
std::vector<Block> takeConstraints(Table& sheet);

} // namespace flowfront
