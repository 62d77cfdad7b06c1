#pragma once

// OpenStreetMap's files, by libosmium.

#include "solver/map/gis.h"

namespace flowfront {

/// See Gis::readHighways().
std::vector<OsmWay> readOsmHighways(const std::filesystem::path& path, std::string_view bytes, const OsmQuery& query);

} // namespace flowfront
