#include "app/import/file_import.h"

#include "app/import/import_dialog.h"
#include "app/import/streets/street_dialog.h"
#include "app/style/native_path.h"

namespace flowfront::app {
namespace {

/// The network in a file that leaves nothing to choose; empty if the import dialog is needed. That is always so for
/// tables, and for a graph or a map if it lacks supplies or costs, or cannot be read as it stands.
std::optional<LoadedNetwork> loadWithoutChoices(const std::filesystem::path& path) {
    const std::optional<Format> format = formatOfEnding(path);
    for (const FormatInfo& info : formats())
        if (info.format == format && (info.isTable || format == Format::Tntp))
            return std::nullopt;
    try {
        LoadedNetwork loaded = loadNetwork(path);
        const std::vector<Arc>& arcs = loaded.network.arcs;
        const bool hasCosts =
            !(loaded.network.streets && loaded.network.objectives[0] == kTravelTimeName) &&
            std::any_of(arcs.begin(), arcs.end(), [](const Arc& arc) { return arc.cost1 != Arc{}.cost1; });
        if (loaded.format == Format::Json || loaded.format == Format::Dimacs ||
            (loaded.network.hasSupplies() && hasCosts))
            return loaded;
    } catch (const InputError&) {
        if (previewTables(path).empty())
            throw;
    }
    return std::nullopt;
}

/// Shows one of the two dialogs, and the other whenever the user asks for that. `tables` may be empty for streets.
std::optional<ImportedFile> askInDialogs(const QString& path, bool asStreets, std::vector<TablePreview> tables,
                                         QWidget* parent) {
    std::optional<ImportedFile> loaded;
    const auto run = [&loaded](auto& dialog) {
        const int result = dialog.exec();
        if (result == QDialog::Accepted) {
            loaded = ImportedFile{dialog.take(), dialog.fileOptions()};
            loaded->notes.clear();
        }
        return result;
    };
    for (int result = kOtherImportDialog; result == kOtherImportDialog; asStreets = !asStreets) {
        if (asStreets) {
            StreetDialog dialog(path, parent);
            result = run(dialog);
            continue;
        }
        if (tables.empty())
            tables = previewTables(nativePath(path));
        ImportDialog dialog(path, tables, parent);
        result = run(dialog);
    }
    return loaded;
}

} // namespace

std::optional<ImportedFile> importFile(const QString& path, QWidget* parent) {
    const std::filesystem::path file = nativePath(path);
    // An extract may be huge, so it is not read before the user has had the chance to give an area.
    if (std::error_code unknown; formatOfEnding(file) == Format::OpenStreetMap && exists(file, unknown))
        return askInDialogs(path, true, {}, parent);
    std::vector<TablePreview> tables;
    try {
        if (std::optional<LoadedNetwork> whole = loadWithoutChoices(file))
            return ImportedFile{std::move(*whole)};
        tables = previewTables(file);
    } catch (const InputError& error) {
        if (error.setting() != Setting::TravelMode)
            throw;
        return askInDialogs(path, true, {}, parent);
    }
    if (tables.empty())
        return ImportedFile{loadNetwork(file)};
    const bool asStreets = std::ranges::any_of(tables, &TablePreview::isOfStreets);
    return askInDialogs(path, asStreets, std::move(tables), parent);
}

} // namespace flowfront::app
