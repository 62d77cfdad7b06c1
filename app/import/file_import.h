#pragma once

// From a file to a network, through whichever dialog the file needs.

#include "solver/io/formats.h"

#include <QWidget>

namespace flowfront::app {

/// The result with which the dialog for streets and the one for tables hand a file to each other.
inline constexpr int kOtherImportDialog = 2;

/// A file as it was read, and the options that it was read with.
struct ImportedFile : LoadedNetwork {
    ImportOptions options{};
};

/// Reads a file, and asks for what it does not say. Empty if the user cancels. The notes that a dialog has shown are
/// not returned. Throws InputError.
std::optional<ImportedFile> importFile(const QString& path, QWidget* parent);

} // namespace flowfront::app
