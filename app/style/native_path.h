#pragma once

#include <QString>

#include <filesystem>

namespace flowfront::app {

/// The file that a path from Qt stands for. Qt turns the bytes of a name that is not UTF-8 into U+FFFD, so such a name
/// is looked up in its folder. Throws std::runtime_error if several there read alike.
std::filesystem::path nativePath(const QString& path);

} // namespace flowfront::app
