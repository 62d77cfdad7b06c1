#include "solver/io/import/source_files.h"

#include "solver/io/files.h"
#include "solver/io/formats/codec.h"
#include "solver/io/formats/gmns.h"
#include "solver/io/import/recognise.h"
#include "solver/io/streets/streets.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/block_columns.h"
#include "solver/io/tables/block_roles.h"

namespace flowfront {
namespace {

constexpr std::size_t kLongestGmnsHeader = 4096;

/// The bytes of a binary format as they are, and those of a text format in UTF-8.
std::string contentOf(std::string_view bytes, const Codec& codec, const ImportOptions& options, Notes& notes) {
    if (codec.opensFile)
        return std::string(bytes);
    refuseForeignFile(bytes);
    if (!codec.signature.empty())
        return std::string(bytes);
    if (bytes.starts_with(codecOf(Format::Xlsx).signature))
        throw InputError("it is a workbook or a ZIP archive, not text; a workbook's name must end in .xlsx");
    const std::string encoding =
        options.encoding.empty() && codec.declaredEncoding ? codec.declaredEncoding(bytes) : options.encoding;
    std::string text = decodeText(bytes, notes, encoding);
    if (trimmed(text).empty())
        throw InputError("the file is empty");
    return text;
}

void addFurtherFile(const std::filesystem::path& path, const ImportOptions& options, SourceFiles& sources) {
    const Codec* codec = &codecOf(formatOfEnding(path).value_or(Format::Csv));
    std::string content = contentOf(codec->opensFile ? "" : readFile(path), *codec, options, sources.notes);
    for (const Codec& other : codecs())
        if (codec->signature.empty() && other.claims && other.claims(content))
            codec = &other;
    if (!codec->readFurther && codec->opensFile)
        throw InputError("it holds streets, and cannot serve as a table of nodes");
    if (!codec->readFurther)
        codec = &codecOf(Format::Csv);
    std::vector<Block> blocks = codec->readFurther({std::move(content), path, options}, sources);
    std::vector<Block>& all = sources.blocks.list;
    for (Block& block : blocks) {
        block.file = path.string();
        if (std::any_of(all.begin(), all.end(), [&](const Block& other) { return other.name == block.name; }))
            block.name = path.filename().string() + ":" + block.name;
        all.push_back(std::move(block));
    }
}

/// The file beside `path` whose name has `other` in place of `part`, if it is there.
std::optional<std::filesystem::path> siblingOf(const std::filesystem::path& path, std::string_view part,
                                               std::string_view other) {
    const std::string name = path.filename().string();
    if (!lowerCased(name).ends_with(part))
        return std::nullopt;
    const std::filesystem::path sibling = path.parent_path() / (name.substr(0, name.size() - part.size()) += other);
    std::error_code unknown;
    return exists(sibling, unknown) ? std::optional(sibling) : std::nullopt;
}

/// Reads the config.csv in that folder, if the blocks hold GMNS's links and it is there.
void addGmnsTravelTimes(const std::filesystem::path& folder, const ImportOptions& options, SourceFiles& sources) {
    std::vector<Block>& blocks = sources.blocks.list;
    const auto links = std::ranges::find_if(blocks, [](const Block& block) { return isGmnsHeader(block.header()); });
    if (links == blocks.end())
        return;
    for (const char* name : {"config.csv", "Config.csv", "CONFIG.CSV"}) {
        if (std::error_code unknown; exists(folder / name, unknown)) {
            const auto units = naming((folder / name).string() + ": ", [&] {
                return readGmnsUnits(decodeText(readFile(folder / name), sources.notes, options.encoding),
                                     sources.notes);
            });
            if (units)
                addTravelTimes(*links, *units, options.decimalMark, sources.notes);
            return;
        }
    }
}

} // namespace

SourceFiles parseSources(std::string_view bytes, Format format, const std::filesystem::path& path,
                         const ImportOptions& options) {
    const Codec* codec = &codecOf(format);
    if (!codec->read)
        throw InputError("a " + std::string(codec->name) + " is written but not read; use GraphML");
    SourceFiles sources;
    std::string content = contentOf(bytes, *codec, options, sources.notes);
    for (const Codec& other : codecs())
        if (other.variantOf == format && other.claims && other.claims(content))
            codec = &other;
    sources.format = codec->format;
    codec->read({std::move(content), path, options}, sources);

    if (!path.empty())
        addGmnsTravelTimes(path.parent_path(), options, sources);
    std::vector<std::filesystem::path> further = options.moreFiles;
    if (options.nodesFile)
        further.insert(further.begin(), *options.nodesFile);
    for (const std::filesystem::path& file : further)
        naming("the node table " + file.string() + ": ", [&] { addFurtherFile(file, options, sources); });

    ImportOptions forBlocks = options;
    if (sources.roads) // These choose among the columns of the links.
        std::erase_if(forBlocks.columns, [](const auto& choice) {
            return choice.first == Column::Cost1 || choice.first == Column::Cost2;
        });
    reserveStreetColumns(sources.blocks);
    assignRoles(sources.blocks.list, forBlocks);
    if (!sources.blocks.list.empty())
        assignColumns(sources.blocks.list, forBlocks);
    completeLinks(sources.blocks, forBlocks, sources.notes);
    return sources;
}

SourceFiles openSources(const std::filesystem::path& path, const ImportOptions& options) {
    ImportOptions completed = options;
    if (const auto links = siblingOf(path, "_trips.tntp", "_net.tntp")) {
        completed.moreFiles.push_back(path);
        SourceFiles sources = openSources(*links, completed);
        sources.notes.push_back("This file holds trips; the links were read from " + links->filename().string() + ".");
        return sources;
    }
    const std::optional<Format> named = formatOfEnding(path);
    std::error_code unknown;
    const std::string bytes =
        named && codecOf(*named).opensFile && is_regular_file(path, unknown) ? "" : readFile(path);
    const Format format = named ? *named : formatOfContent(bytes, options);
    const auto isGiven = [&](const std::filesystem::path& file) {
        return isSameFile(file, options.nodesFile.value_or("")) ||
               std::any_of(options.moreFiles.begin(), options.moreFiles.end(),
                           [&](const auto& other) { return isSameFile(file, other); });
    };
    // They come first, so that the files which the user gave have the last word.
    std::optional<std::filesystem::path> nodes = siblingOf(path, "_net.tntp", "_node.tntp");
    const bool isGmns =
        !nodes &&
        mentions(std::string_view(bytes).substr(0, std::min(bytes.find('\n'), kLongestGmnsHeader)), "link_id");
    if (isGmns)
        nodes = siblingOf(path, "link.csv", "node.csv");
    if (nodes && !isGiven(*nodes)) {
        if (completed.nodesFile)
            completed.moreFiles.insert(completed.moreFiles.begin(), *completed.nodesFile);
        completed.nodesFile = nodes;
    }
    SourceFiles sources = parseSources(bytes, format, path, completed);
    if (isGmns && completed.nodesFile != options.nodesFile)
        sources.notes.push_back("The nodes were read from " + nodes->filename().string() + ".");
    return sources;
}

} // namespace flowfront
