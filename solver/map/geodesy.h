#pragma once

// Distances on the earth, taken as a sphere. They are within 0.5% of those on the ellipsoid.

#include "solver/model/network.h"

namespace flowfront {

double metresBetween(const Location& a, const Location& b);
double metresAlong(const MapLine& line);
/// The arc's way from node to node, with its street's bends; empty unless both nodes have a location.
MapLine shapeOf(const Network& network, const Arc& arc);

} // namespace flowfront
