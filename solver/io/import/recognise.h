#pragma once

// What a file is, by its content.

#include "solver/io/formats.h"

namespace flowfront {

/// Throws InputError, saying what the file is and what to do, for a well-known kind that is not read.
void refuseForeignFile(std::string_view bytes);
/// Explains a failed read: throws InputError, naming the file, if the file holds another format than its ending says.
void refuseMisnamedFile(const std::filesystem::path& path, const ImportOptions& options);
/// Recognises the format by the content, for a file whose ending is unknown. Throws InputError if the content is not
/// recognised.
Format formatOfContent(std::string_view bytes, const ImportOptions& options);

} // namespace flowfront
