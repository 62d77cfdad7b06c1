#include "tests/support/imports.h"

#include "solver/io/csv.h"
#include "solver/io/syntax/xlsx.h"

namespace flowfront::test {
namespace {

template <class Load>
Imported importedBy(Load load) {
    Imported result;
    try {
        const LoadedNetwork loaded = load();
        result.network = loaded.network;
        for (const std::string& note : loaded.notes)
            result.notes += QString::fromStdString(note) + '\n';
        result.front = summaryOf(solve(loaded.network)).remove("complete: ");
    } catch (const InputError& error) {
        result.front = error.what();
    }
    return result;
}

} // namespace

QString Imported::arcs() const {
    QStringList names;
    for (const ArcId id : network.arcIds())
        names << QString::fromStdString(network.arcName(id));
    return names.empty() ? front : names.join("; ");
}

QString Imported::supplyOf(const std::string& node) const {
    const std::optional<NodeId> id = network.findNode(node);
    return id ? QString::fromStdString(formatSupply(network.node(*id).supply)) : "no such node: " + front;
}

QString Imported::valueOf(std::size_t arc, ArcField field) const {
    return arc < network.arcs.size() ? QString::fromStdString(formatField(fieldOf(network.arcs[arc], field)))
                                     : "no such arc: " + front;
}

Imported imported(const std::string& bytes, Format format, const ImportOptions& options) {
    return importedBy([&] { return readNetwork(bytes, format, options); });
}

Imported importedFile(const std::filesystem::path& name, const ImportOptions& options) {
    return importedBy([&] { return loadNetwork(sampleFile(name), options); });
}

std::filesystem::path sampleFile(const std::filesystem::path& name) {
    return dataPath("files") / name;
}

ImportOptions sending(const char* source, const char* sink, Decimal amount, std::map<Column, std::string> columns) {
    return {.source = source, .sink = sink, .amount = amount, .columns = std::move(columns)};
}

std::string workbookOf(const std::vector<std::pair<std::string, std::string>>& sheets) {
    std::vector<Table> tables;
    for (const auto& [name, csv] : sheets) {
        Table table{name};
        for (Row& row : readCsv(csv, ',').rows) {
            for (Cell& cell : row.cells)
                cell.isNumber = Decimal::parse(cell.text).has_value();
            table.rows.resize(row.line - 1);
            table.rows.push_back(std::move(row));
        }
        tables.push_back(std::move(table));
    }
    return writeWorkbook(tables);
}

} // namespace flowfront::test
