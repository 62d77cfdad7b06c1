// Workbooks and delimited text. Both are sheets of cells, which fall into blocks.

#include "solver/io/csv.h"
#include "solver/io/formats/codec.h"
#include "solver/io/syntax/xlsx.h"
#include "solver/io/tables/network_tables.h"

namespace flowfront {
namespace {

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
                return isOneOf(headerKey(row[0].text),
                               "name description objective1 objective2 horizon defaultleadtime defaulttransit");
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
    // Constraints are checked against the tables that they repeat, so they are read last.
    std::stable_partition(blocks.begin(), blocks.end(), [](const Block& block) { return !block.isOfConstraints; });
    return blocks;
}

std::vector<Block> blocksOfWorkbook(const SourceFile& file, Notes& notes) {
    std::vector<Sheet> sheets = readWorkbook(file.content);
    for (const Sheet& sheet : sheets)
        if (sheet.isMissing && !sheet.isHidden)
            notes.push_back("The workbook lists the sheet " + inQuotes(sheet.name) +
                            " but does not hold it, so it was skipped.");
    return blocksOfSheets(std::move(sheets), file.options);
}

std::vector<Block> blocksOfText(const SourceFile& file) {
    std::vector<Sheet> sheets;
    sheets.push_back({file.path.empty() ? "table" : file.path.stem().string(), readCsv(file.content)});
    return blocksOfSheets(std::move(sheets), file.options);
}

template <char Separator>
std::string delimitedText(const Table& table) {
    Table separated = table;
    separated.separator = Separator;
    return writeCsvFile(separated);
}

/// Reading finds the separator from the text, so the delimited formats differ only in what they write.
template <char Separator>
constexpr Codec delimitedCodec(Format format, std::string_view name, std::string_view endings) {
    return {.format = format,
            .name = name,
            .endings = endings,
            .variantOf = Format::Csv,
            .read = [](SourceFile&& file, SourceFiles& into) { into.blocks.list = blocksOfText(file); },
            .readFurther = [](SourceFile&& file, SourceFiles&) { return blocksOfText(file); },
            .fidelity = Fidelity::ArcTable,
            .write = [](const Network& network, Notes&) { return delimitedText<Separator>(arcTable(network)); },
            .writeTable = delimitedText<Separator>};
}

std::vector<Block> readFurtherWorkbook(SourceFile&& file, SourceFiles& into) {
    std::vector<Block> blocks = blocksOfWorkbook(file, into.notes);
    std::erase_if(blocks, [](const Block& block) { return block.role == TableRole::Settings; });
    return blocks;
}

std::string writeNetworkWorkbook(const Network& network, Notes& /*notes*/) {
    return writeWorkbook(std::array{arcTable(network), nodeTable(network), settingsTable(network)});
}

} // namespace

extern constexpr Codec kCsvCodec = delimitedCodec<','>(Format::Csv, "CSV table", ".csv");
extern constexpr Codec kTsvCodec = delimitedCodec<'\t'>(Format::Tsv, "Tab-separated table", ".tsv .tab");
extern constexpr Codec kWorkbookCodec{
    .format = Format::Xlsx,
    .name = "Excel workbook",
    .endings = ".xlsx .xlsm",
    .signature = "PK\x03\x04",
    .read = [](SourceFile&& file, SourceFiles& into) { into.blocks.list = blocksOfWorkbook(file, into.notes); },
    .readFurther = readFurtherWorkbook,
    .write = writeNetworkWorkbook,
    .writeTable =
        [](const Table& table) {
            return writeWorkbook({&table, 1});
        }};

} // namespace flowfront
