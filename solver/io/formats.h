#pragma once

// Reading and writing a network in any format, chosen by the file's ending.

#include "solver/io/import_options.h"
#include "solver/io/text.h"

namespace flowfront {

enum class Format { Json, Dimacs, Csv, Tsv, Xlsx, GraphMl, Tntp, Dot };

/// Empty for an unknown ending. Letter case is ignored.
std::optional<Format> formatOfEnding(const std::filesystem::path& path);

struct LoadedNetwork {
    Network network;
    Format format = Format::Json;
    Notes notes;
};

/// A file with an unknown ending is recognised by its content. Throws InputError, or its subclass AmbiguousNumber,
/// naming the file, the line or field, and the cause.
LoadedNetwork loadNetwork(const std::filesystem::path& path, const ImportOptions& options = {});
/// The same from memory; errors name no file.
LoadedNetwork readNetwork(std::string_view bytes, Format format, const ImportOptions& options = {});

/// The arcs of a table, workbook, GraphML or TNTP file as they stand, for choosing columns. Throws InputError.
Table previewArcs(const std::filesystem::path& path, const ImportOptions& options = {});

/// Notes say what the format drops. Throws InputError for a format that is only read.
std::string writeNetwork(const Network& network, Format format, Notes& notes);
/// Atomically. With `nodesPath`, the node table is saved there too, as CSV or TSV.
Notes saveNetwork(const Network& network, const std::filesystem::path& path,
                  const std::optional<std::filesystem::path>& nodesPath = {});

} // namespace flowfront
