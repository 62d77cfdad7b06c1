#pragma once

// What each block of a file holds.

#include "solver/io/tables/attributes.h"
#include "solver/io/tables/blocks.h"

namespace flowfront {

/// The most tables or columns of a file that a message lists.
inline constexpr std::size_t kMostNamesListed = 12;

/// The arc value that a title names. A plain "cost" may be either cost, and is left to the order of the tables.
std::optional<TableRole> valueRoleNamed(const std::string& title);
/// The place of the one column that a list of arcs has besides their ends, names and periods; 0 if it has none, or
/// several.
std::size_t soleValueColumn(const Block& block);

/// Gives each block its role: the options' choice, else what its header and title suggest.
/// Throws InputError for a choice that names no block.
void assignRoles(std::vector<Block>& blocks, const ImportOptions& options);

} // namespace flowfront
