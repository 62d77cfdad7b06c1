#pragma once

// Streets and layers on the equator, where a hundredth of a degree is the same length east and north.

#include "solver/model/network.h"

namespace flowfront::test {

/// The place so many hundredths of a degree east and north.
Location placeAt(double east, double north = 0);
/// The rectangle between two such places.
MapArea areaOver(double west, double east, double south = -1, double north = 1);

/// Junctions "a", "b", "c" and so on, at 0, 1, 2 and so on east, with a one-way street from each to the next. Each
/// takes that many minutes, and has that capacity. A step is a minute.
Network straightRoad(const std::vector<std::pair<Time, Capacity>>& streets, Time horizon);

/// The network with these layers applied.
Network withLayers(Network network, MapLayers layers);

} // namespace flowfront::test
