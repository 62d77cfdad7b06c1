#pragma once

// Between places on the earth and places on a map.

#include "solver/model/network.h"

namespace flowfront {

/// Whether the network is drawn as a map: it has streets or layers, and a node with a location.
bool isMap(const Network& network);

/// Mercator's projection with north up and y growing downwards. Its unit is a metre at the equator.
class MapProjection {
public:
    /// The map is cut opposite the network, so that one across the date line stays in one piece. Edits within a town
    /// do not change the projection, so a view of the map keeps its place.
    explicit MapProjection(const Network& network);

    Position positionOf(const Location& location) const;
    /// The inverse of positionOf(), with a longitude in the range that the network's own are in.
    Location locationAt(const Position& position) const;
    /// The metres on the ground for one unit of the map, at that place.
    static double metresPerUnit(const Position& position);

private:
    double middleLongitude_ = 0;
};

} // namespace flowfront
