// A Source on disk: its files, and its key in a network file.
//
// What the files held is kept whole, so that an edit of the network file by hand counts as an own edit. For a large
// network or a map that would double the file, and it is kept as the edits that lead back to it from the network.

#include "solver/analysis/network_edits.h"
#include "solver/analysis/refresh.h"
#include "solver/analysis/study/options_json.h"
#include "solver/analysis/study/own_values.h"
#include "solver/io/files.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/naming.h"

#include <boost/crc.hpp>
#include <fmt/format.h>

namespace flowfront {
namespace {

constexpr std::size_t kMostArcsKeptWhole = 20'000;

std::string importedJson(const Network& network, const Network& imported) {
    return imported.streets || imported.arcs.size() > kMostArcsKeptWhole
               ? editsBetweenOwnValues(withSourceValues(network), imported)
               : parseJson(writeNetworkJson(imported)).dump();
}

Network readImported(const Network& network, const JsonValue& value) {
    Notes unused;
    return value.is(JsonValue::Kind::Array) ? withEditsOfOwnValues(withSourceValues(network), value.dump())
                                            : readNetworkJson(value.dump(), unused);
}

template <class Options, class Visit>
void forEachPath(Options& options, Visit visit) {
    if (options.nodesFile)
        visit(*options.nodesFile);
    std::ranges::for_each(options.moreFiles, visit);
    for (auto* layer : {&options.people, &options.exitLayer, &options.hazard})
        if (*layer)
            visit((*layer)->path);
}

} // namespace

Source sourceOf(const std::filesystem::path& file, ImportOptions options, const Network& loaded) {
    const auto makeAbsolute = [](std::filesystem::path& path) { path = absolute(path).lexically_normal(); };
    forEachPath(options, makeAbsolute);
    Source source{file, std::move(options), {}, withSourceValues(loaded)};
    makeAbsolute(source.file);
    source.digest = digestOfFiles(source);
    return source;
}

std::vector<std::filesystem::path> filesOf(const Source& source) {
    std::vector<std::filesystem::path> files;
    const auto add = [&](const std::filesystem::path& path) {
        files.push_back(path);
        for (const char* ending : {".dbf", ".prj"}) // A shapefile's values and coordinate system are beside it.
            if (std::error_code unknown;
                path.extension() == ".shp" && exists(std::filesystem::path(path).replace_extension(ending), unknown))
                files.push_back(std::filesystem::path(path).replace_extension(ending));
    };
    add(source.file);
    forEachPath(source.options, add);
    return files;
}

std::string digestOfFiles(const Source& source) {
    boost::crc_32_type crc;
    for (const std::filesystem::path& path : filesOf(source)) {
        std::error_code unknown;
        if (!is_regular_file(path, unknown))
            return "";
        try {
            // A map may be too large to read whole, and then goes by its size and its time.
            const std::uintmax_t size = file_size(path, unknown);
            const std::string bytes =
                size <= kMaxFileBytes
                    ? readFile(path)
                    : fmt::format("{} {}", size, last_write_time(path, unknown).time_since_epoch().count());
            crc.process_bytes(bytes.data(), bytes.size());
        } catch (const InputError&) {
            return "";
        }
    }
    return fmt::format("{:08x}", crc.checksum());
}

std::optional<Source> takeSource(Network& network, const std::filesystem::path& folder) {
    const auto field = std::ranges::find(network.extras, kSourceKey, &ExtraField::key);
    if (field == network.extras.end())
        return std::nullopt;
    Source source = naming(std::string(kSourceKey) + ": ", [&] {
        const JsonValue root = parseJson(field->json);
        for (const char* key : {"file", "options", "digest", "imported"})
            if (!root.find(key))
                throw InputError(fmt::format("\"{}\" is missing", key));
        return Source{root.find("file")->text, readOptions(*root.find("options")), root.find("digest")->text,
                      readImported(network, *root.find("imported"))};
    });
    const auto resolve = [&](std::filesystem::path& path) { path = absolute(folder / path).lexically_normal(); };
    resolve(source.file);
    forEachPath(source.options, resolve);
    network.extras.erase(field);
    return source;
}

void putSource(Network& network, const Source& source, const std::filesystem::path& folder) {
    const auto makeRelative = [&](std::filesystem::path& path) {
        if (!folder.empty())
            path = path.lexically_proximate(absolute(folder).lexically_normal());
    };
    std::filesystem::path file = source.file;
    ImportOptions options = source.options;
    makeRelative(file);
    forEachPath(options, makeRelative);
    network.extras.push_back(
        {std::string(kSourceKey),
         fmt::format(R"({{"file": {}, "options": {}, "digest": {}, "imported": {}}})", jsonString(file.string()),
                     optionsJson(options).dump(), jsonString(source.digest), importedJson(network, source.imported))});
}

} // namespace flowfront
