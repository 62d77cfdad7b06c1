#pragma once

// GeoJSON, with lines as arcs and points as nodes.

#include "solver/io/blocks.h"

namespace flowfront {

/// Tells a FeatureCollection from a network file without parsing it.
bool isGeoJson(std::string_view text);
/// The features' properties as tables of nodes and arcs. A line that does not name its ends joins the points where it
/// starts and ends, which are added if need be. Throws InputError naming the feature.
Blocks readGeoJson(std::string_view text, Notes& notes);
/// Nodes without a location, and their arcs, have no geometry.
std::string writeGeoJson(const Network& network);

} // namespace flowfront
