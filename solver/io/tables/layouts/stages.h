#pragma once

// A network may come in stages, such as from plants to warehouses and from those to customers, with tables for each.

#include "solver/io/tables/blocks.h"

#include <set>

namespace flowfront {

/// The names at the two ends of the arcs in a matrix or a list, as views of its cells.
struct EndNames {
    std::set<std::string_view> tails;
    std::set<std::string_view> heads;
};
EndNames endNamesOf(const Block& block);

/// Whether other blocks name the sites that head this block's rows and columns, which shows that it is a matrix.
bool joinsKnownSites(const Block& block, const std::vector<Block>& blocks);

/// Whether another block has one of the names in this block's first row of values.
bool startsWithKnownSite(const Block& block, const std::vector<Block>& blocks);

/// Sets Block::stage of the candidates, which are matrices and lists of arcs among `blocks`. Those for the same arcs
/// share a stage. Other arcs get a further stage only if they have costs, and join sites that the file names elsewhere.
void assignStages(const std::vector<Block*>& candidates, const std::vector<Block>& blocks);

} // namespace flowfront
