#include "solver/io/source_files.h"

#include "solver/io/block_columns.h"
#include "solver/io/block_roles.h"
#include "solver/io/csv.h"
#include "solver/io/files.h"
#include "solver/io/geojson.h"
#include "solver/io/gmns.h"
#include "solver/io/graphml.h"
#include "solver/io/naming.h"
#include "solver/io/recognise.h"
#include "solver/io/xlsx.h"
#include "solver/io/xml.h"

namespace flowfront {
namespace {

constexpr std::size_t kLongestGmnsHeader = 4096;

std::string textOfFile(std::string_view bytes, Format format, const ImportOptions& options, Notes& notes) {
    if (bytes.starts_with("PK\x03\x04"))
        throw InputError("it is a workbook or a ZIP archive, not text; a workbook's name must end in .xlsx");
    const std::string encoding =
        options.encoding.empty() && format == Format::GraphMl ? xml::declaredEncoding(bytes) : options.encoding;
    std::string text = decodeText(bytes, notes, encoding);
    if (trimmed(text).empty())
        throw InputError("the file is empty");
    return text;
}

/// The blocks that the sheets fall into, and before them those that the options cut out by a range.
std::vector<Block> blocksOfSheets(std::vector<Sheet> sheets, const ImportOptions& options) {
    std::vector<Block> blocks;
    for (Sheet& sheet : sheets) {
        std::vector<Block> chosen, found;
        for (const auto& choice : options.tables) {
            if (const std::string prefix = sheet.name + "!"; choice.first.starts_with(prefix))
                if (std::optional<Block> block = blockIn(sheet.table, choice.first.substr(prefix.size()))) {
                    block->name = choice.first;
                    chosen.push_back(std::move(*block));
                }
        }
        const bool isSettings =
            isOneOf(lowerCased(sheet.name), "network settings") && !sheet.table.sheet.empty() &&
            !findHeader(sheet.table, TableKind::Arcs) &&
            std::any_of(sheet.table.rows.begin(), sheet.table.rows.end(), [](const Row& row) {
                return isOneOf(headerKey(row[0].text), "name description objective1 objective2 horizon");
            });
        if (isSettings)
            found.push_back({.name = sheet.name, .table = std::move(sheet.table), .role = TableRole::Settings});
        else
            found = blocksOf(std::move(sheet.table), sheet.name);
        for (const Block& block : found)
            std::erase_if(chosen, [&](const Block& other) { return other.name == block.name; });
        for (Block& block : found) {
            block.isHidden = sheet.isHidden;
            block.isSuperseded = !chosen.empty();
        }
        std::move(found.begin(), found.end(), std::back_inserter(chosen));
        for (Block& block : chosen) {
            block.sheet = sheet.name;
            blocks.push_back(std::move(block));
        }
    }
    return blocks;
}

/// Text that is delimited, in a file of any ending.
std::vector<Block> blocksOfText(const std::string& text, const std::string& name, const ImportOptions& options) {
    std::vector<Sheet> sheets;
    sheets.push_back({name, readCsv(text)});
    return blocksOfSheets(std::move(sheets), options);
}

void addFurtherFile(const std::filesystem::path& path, const ImportOptions& options, SourceFiles& sources) {
    const std::string bytes = readFile(path);
    refuseForeignFile(bytes);
    const Format format = formatOfEnding(path).value_or(Format::Csv);
    std::vector<Block> blocks;
    if (format == Format::Xlsx) {
        blocks = blocksOfSheets(readWorkbook(bytes), options);
        std::erase_if(blocks, [](const Block& block) { return block.role == TableRole::Settings; });
    } else if (std::string text = textOfFile(bytes, format, options, sources.notes);
               format == Format::Tntp || isTntpTrips(text)) {
        sources.roadFiles.push_back({path.string(), std::move(text)});
    } else if (format == Format::GeoJson || isGeoJson(text)) {
        Blocks map = readGeoJson(text, sources.notes);
        blocks = std::move(map.list);
        if (std::ranges::none_of(sources.blocks.list, &Block::isOfGraph)) { // A graph has said what its own are.
            sources.blocks.isMap = map.isMap;
            sources.blocks.isInDegrees = map.isInDegrees;
        }
        std::erase_if(blocks, [](const Block& block) { return block.role != TableRole::Nodes; });
    } else {
        blocks = blocksOfText(text, path.stem().string(), options);
    }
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
    if (format == Format::Dot)
        throw InputError("DOT is a drawing, which is written but not read; use GraphML");
    refuseForeignFile(bytes);
    SourceFiles sources{format};
    std::string text = format == Format::Xlsx ? "" : textOfFile(bytes, format, options, sources.notes);
    if (format == Format::Json && isGeoJson(text))
        sources.format = Format::GeoJson;
    if (format == Format::Tntp && isTntpTrips(text))
        throw InputError(
            "this is a table of trips, which gives supplies but no links; open the file whose name ends in "
            "_net.tntp, and give this one with it (--trips)");
    switch (sources.format) {
    case Format::Xlsx:
        sources.blocks.list = blocksOfSheets(readWorkbook(bytes), options);
        break;
    case Format::Csv:
    case Format::Tsv:
        sources.blocks.list = blocksOfText(text, path.empty() ? "table" : path.stem().string(), options);
        break;
    case Format::GraphMl:
        sources.blocks = readGraphMl(text, sources.notes);
        break;
    case Format::GeoJson:
        sources.blocks = readGeoJson(text, sources.notes);
        break;
    case Format::Tntp:
        sources.roads = readTntp(text);
        break;
    default:
        sources.text = std::move(text);
    }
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
    assignRoles(sources.blocks.list, forBlocks);
    if (!sources.blocks.list.empty())
        assignColumns(sources.blocks.list, forBlocks);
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
    const std::string bytes = readFile(path);
    const Format format = formatOfEnding(path) ? *formatOfEnding(path) : formatOfContent(bytes, options);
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
