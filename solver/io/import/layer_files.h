#pragma once

// The files of people, exits and hazards: shapefiles, GeoPackages, KML and GeoJSON in any coordinate system, and tables
// with a longitude and a latitude.

#include "solver/io/formats.h"

namespace flowfront {

enum class LayerKind { People, Exits, Hazard };

/// The columns of a layer's file that hold numbers, for choosing one. Throws InputError.
struct LayerColumns {
    std::vector<std::string> names{};
    /// The one that is used unless another is chosen; empty if no name suggests itself.
    std::optional<std::string> usual{};
};
LayerColumns layerColumnsOf(const std::filesystem::path& path, LayerKind kind);

/// The network's layers, with those that the options name read from their files in place of its own. Only what is near
/// the network's streets is kept of a hazard. Throws InputError naming the file, the feature and the column.
MapLayers readLayerFiles(const Network& network, const ImportOptions& options, Notes& notes);

} // namespace flowfront
