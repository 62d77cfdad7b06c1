#pragma once

// The table of what is assumed of a street where its own data gives no speed, lanes or capacity.

#include "solver/model/street_map.h"

#include <filesystem>

namespace flowfront {

/// The class whose values a street gets if its own class is not in the table, or if it has none.
inline constexpr std::string_view kOtherRoadClass = "other";

/// The default table, from the largest roads down, with `changes` in place of the classes of their names or after them.
/// Names match in any letter case. Throws InputError for a value that is negative or far too large.
std::vector<RoadClass> roadClassesFor(TravelMode mode, const std::vector<RoadClass>& changes = {});

/// Reads CSV with the columns class, speed, lanes and lane_capacity. Throws InputError naming the line.
std::vector<RoadClass> readRoadClasses(std::string_view bytes);
/// Like readRoadClasses(), but from a file, which errors name.
std::vector<RoadClass> loadRoadClasses(const std::filesystem::path& path);
/// The table as CSV that readRoadClasses() reads.
std::string writeRoadClasses(const std::vector<RoadClass>& classes);

} // namespace flowfront
