#pragma once

// The keys of a network file that hold street_map.h. They are unknown keys to release 1.1, which solves the file alike,
// since all that they imply is in the supplies, costs and capacities as well.

#include "solver/io/syntax/json_value.h"
#include "solver/model/network.h"

namespace flowfront {

inline constexpr std::string_view kStreetKey = "map_street";
inline constexpr std::string_view kLayerPartKey = "map_part";
inline constexpr std::string_view kClosureKey = "map_closure";
/// Each layer has a key of its own, so that a scenario which changes one still follows the base in the others.
inline constexpr std::string_view kStreetSourceKey = "map_streets", kPeopleKey = "map_people", kExitsKey = "map_exits",
                                  kHazardsKey = "map_hazards";

std::string streetJson(const Street& street);
/// Throws InputError.
std::optional<Street> readStreet(const JsonValue& value);
std::string layerPartJson(LayerPart part);
/// Empty if the value names no part.
std::optional<LayerPart> readLayerPart(const JsonValue& value);

/// The keys of the top level, for those parts that are not empty.
ExtraFields mapFields(const std::optional<StreetSource>& streets, const MapLayers& layers);
/// Moves those keys from the network's unknown ones into its members. Throws InputError naming the field.
void takeMapFields(Network& network);

} // namespace flowfront
