#pragma once

// Vector files and coordinate systems, by GDAL and PROJ.

#include "solver/map/gis.h"

namespace flowfront {

/// See Gis::readLayers() and Gis::toDegrees().
std::vector<FeatureLayer> readVectorFile(const std::filesystem::path& path);
void convertToDegrees(const std::string& system, std::span<Location> places);

} // namespace flowfront
