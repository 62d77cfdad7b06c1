#pragma once

// Positions for drawing. Each layout returns one for every node, in the network's order, and the same ones every
// time. The ends of all arcs must be nodes. y grows downwards.

#include "solver/model/network.h"

namespace flowfront {

/// The length that a typical arc is given, in the canvas's units.
inline constexpr double kArcLength = 170;

/// A layout by Kamada and Kawai's springs, which hold nodes as far apart as they are in the graph. A network of more
/// than 20,000 nodes gets layeredLayout() instead.
std::vector<Position> forceLayout(const Network& network);

/// A layout in columns by distance from the supplies, demands last, ordered to cross few arcs. Near-linear time.
std::vector<Position> layeredLayout(const Network& network);

/// Gives a position to each node that has a location and no position: Mercator's projection with north up, at a
/// scale that suits the canvas.
void placeByLocation(Network& network);

/// Keeps the positions that a file gave, spread out if they are in a unit such as degrees, and finds the others.
std::vector<Position> completeLayout(const Network& network);

} // namespace flowfront
