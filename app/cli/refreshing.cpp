// Bringing in a network's source, for the command refresh and the option --refresh.

#include "app/cli/command.h"

#include <fmt/format.h>

namespace flowfront::cli {

CLI::Option* addPreference(CLI::App& command, std::optional<Preference>& preference) {
    return addChoice<std::optional<Preference>, Preference>(
        command, "--prefer", preference, {{"own", Preference::Own}, {"source", Preference::Source}},
        "Whose value stands where both have changed; without it a conflict is an error");
}

Refreshed refreshedFile(const std::string& path, const std::optional<std::string>& from,
                        std::optional<Preference> preference, std::ostream& out) {
    Network base = loadNetwork(path).network;
    const Input input{path, {}};
    const Study study = input.naming([&] { return takeStudy(base); });
    const std::optional<Source> last =
        input.naming([&] { return takeSource(base, std::filesystem::path(path).parent_path()); });
    if (!last)
        throw InputError(path + ": it does not say what it was imported from; make it with convert, or save it in the "
                                "window after an import");
    const std::filesystem::path file = from ? std::filesystem::path(*from) : last->file;
    const LoadedNetwork loaded = loadNetwork(file, last->options);
    printWarnings(file.string(), loaded.notes);
    Refreshed result = input.naming([&] {
        return refresh(base, study, *last, sourceOf(file, last->options, loaded.network), loaded.network,
                       preference.value_or(Preference::Own));
    });
    if (result.changes.empty())
        out << "Nothing has changed in " << file.filename().string() << ".\n";
    for (const auto& [kind, notes] :
         {std::pair{"changed: ", &result.changes}, {"kept: ", &result.carried}, {"conflict: ", &result.conflicts}})
        for (const std::string& note : *notes)
            out << kind << note << '\n';
    if (!result.conflicts.empty() && !preference)
        throw InputError(fmt::format(
            "{}: nothing was brought in, since there {}; give --prefer own to settle them as listed, or --prefer "
            "source",
            path,
            result.conflicts.size() == 1 ? "is a conflict" : fmt::format("are {} conflicts", result.conflicts.size())));
    return result;
}

} // namespace flowfront::cli
