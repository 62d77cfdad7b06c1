#pragma once

// A road network as a network of flows. All functions here throw InputError.

#include "solver/io/formats/tntp.h"

namespace flowfront {

/// The places of the columns for cost1 and cost2. Unless the options choose them, cost1 is the free-flow time, and
/// cost2 is the first of length, toll and links that differs from cost1.
std::array<std::size_t, 2> roadCostColumns(const RoadNetwork& roads, const ImportOptions& options);
/// Adds the roads to the network. The options must come from withRoadUnits(). Times and capacities are left for
/// applyTime() to round.
void readRoads(const RoadNetwork& roads, const ImportOptions& options, LoadedNetwork& loaded);
/// Gives the through limit 0 to each zone that has none.
void closeZones(const RoadNetwork& roads, Network& network, Notes& notes);

} // namespace flowfront
