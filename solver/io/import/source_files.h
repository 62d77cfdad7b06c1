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
    /// The files' tables, with their roles and columns assigned.
    Blocks blocks{};
    /// TNTP's coordinates and trips.
    std::vector<RoadFile> roadFiles{};
    Notes notes{};
};

/// Parses a file's bytes, and the further files that the options name. `path` is where the bytes came from, and gives a
/// text file's table its name; it is empty for bytes given in memory. Throws InputError.
SourceFiles parseSources(std::string_view bytes, Format format, const std::filesystem::path& path,
                         const ImportOptions& options);
/// Reads and parses a file as parseSources() does, and also finds the files that a collection keeps beside this one:
/// TNTP's links and coordinates, and GMNS's nodes.
SourceFiles openSources(const std::filesystem::path& path, const ImportOptions& options);

} // namespace flowfront
