#pragma once

// The travel times and capacities of streets, from their speed limits and lanes, or else from their classes.

#include "solver/io/tables/blocks.h"

namespace flowfront {

inline constexpr std::string_view kComputedTimeHeader = "travel time (min)";
inline constexpr std::string_view kComputedCapacityHeader = "capacity (per hour)";

/// Adds an empty column, and returns its place.
std::size_t addColumn(Block& block, std::string_view header);

/// Fills in the names, times, capacities and costs that the rows lack. Each row must be one direction of a street.
void addStreetValues(Block& links, StreetImport& streets, const ImportOptions& options);

} // namespace flowfront
