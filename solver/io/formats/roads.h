#pragma once

// A road network as a network of flows. All of these throw InputError.

#include "solver/io/formats/tntp.h"

namespace flowfront {

/// The places of the options' choices, else of free-flow time and the first of length, toll and links that differs
/// from it.
std::array<std::size_t, 2> roadCostColumns(const RoadNetwork& roads, const ImportOptions& options);
/// The options must be those of withRoadUnits(). Times and capacities are left for applyTime() to round.
void readRoads(const RoadNetwork& roads, const ImportOptions& options, LoadedNetwork& loaded);
/// Gives the through limit 0 to each zone that has none.
void closeZones(const RoadNetwork& roads, Network& network, Notes& notes);

} // namespace flowfront
