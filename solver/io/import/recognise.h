#pragma once

// What a file is, by its content.

#include "solver/io/formats.h"

namespace flowfront {

/// Throws InputError, saying what the file is and what to do, for a well-known kind that is not read.
void refuseForeignFile(std::string_view bytes);
/// For a file that could not be read. Throws InputError, naming the file, if it holds another format than its ending
/// says.
void refuseMisnamedFile(const std::filesystem::path& path, const ImportOptions& options);
/// For a file whose ending tells nothing. Throws InputError if its content does not either.
Format formatOfContent(std::string_view bytes, const ImportOptions& options);

} // namespace flowfront
