#pragma once

// The opened file and those that go with it, parsed but not yet a network.

#include "solver/io/formats.h"
#include "solver/io/formats/tntp.h"
#include "solver/io/tables/blocks.h"

#include <functional>

namespace flowfront {

/// One file, as a format's reader gets it.
struct SourceFile {
    /// The bytes of a binary format, and else the text in UTF-8.
    std::string content;
    /// Empty for a file that was given in memory.
    const std::filesystem::path& path;
    const ImportOptions& options;
};

/// A file gives a network in one of three ways: by `network`, by `roads`, or by a block of arcs.
struct SourceFiles {
    struct RoadFile {
        std::string name;
        std::string text;
    };

    Format format = Format::Json;
    /// Reads a file that holds a whole network and no tables. It is put off so that a preview costs nothing.
    std::function<Network(Notes&)> network{};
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
