#pragma once

// The opened file and those that go with it, parsed but not yet a network.

#include "solver/io/blocks.h"
#include "solver/io/formats.h"
#include "solver/io/tntp.h"

namespace flowfront {

struct SourceFiles {
    struct RoadFile {
        std::string name;
        std::string text;
    };

    Format format = Format::Json;
    /// Of a network file or a DIMACS file.
    std::string text{};
    std::optional<RoadNetwork> roads{};
    /// With their roles and columns.
    Blocks blocks{};
    /// TNTP's coordinates and trips.
    std::vector<RoadFile> roadFiles{};
    Notes notes{};
};

/// `path` is where the bytes are from, which names a text file's table; empty for memory. Throws InputError.
SourceFiles parseSources(std::string_view bytes, Format format, const std::filesystem::path& path,
                         const ImportOptions& options);
/// Also finds the files that a collection keeps beside this one: TNTP's links and coordinates, and GMNS's nodes.
SourceFiles openSources(const std::filesystem::path& path, const ImportOptions& options);

} // namespace flowfront
