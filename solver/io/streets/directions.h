#pragma once

// The directions in which a link can be travelled, by the conventions of the programs that write road networks.

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// Gives the block a row for each direction that a link has, with that direction's values. It does so for streets, for
/// which `mode` is set, and for the tables of pgRouting, AequilibraE and Geofabrik; any other is left to its
/// Column::Direction. Returns what it assumed.
Notes listDirections(Block& links, std::optional<TravelMode> mode, const ImportOptions& options);

} // namespace flowfront
