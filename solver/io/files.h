#pragma once

#include <filesystem>
#include <string>

namespace flowfront {

/// The largest file, and the largest unpacked part of a workbook, that is read.
inline constexpr std::size_t kMaxFileBytes = 256'000'000;

/// Throws InputError with the cause, but without the file's name.
std::string readFile(const std::filesystem::path& path, std::size_t mostBytes = kMaxFileBytes);

/// Writes beside the file, flushes to disk, and then renames, so that a failure or a crash leaves the old file
/// whole. Links are followed and permissions kept. Throws std::runtime_error naming the file and the cause.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace flowfront
