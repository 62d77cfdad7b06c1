#pragma once

#include "solver/io/import_options.h"
#include "solver/io/streets/features.h"

namespace flowfront {

/// The name of the block of a map's lines.
inline const std::string kLinesBlock = "lines";

/// The places of the columns that name the two ends of the lines; empty if there are none. Headers such as "source",
/// "destination" and "from" are also tags of streets, so for streets the values have to agree with the geometry.
std::optional<std::array<std::size_t, 2>> findEndColumns(MapFeatures& features, bool areStreets, bool inDegrees,
                                                         const ImportOptions& options);

} // namespace flowfront
