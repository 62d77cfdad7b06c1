#include "solver/io/formats.h"

#include "solver/check/name_list.h"
#include "solver/io/csv.h"
#include "solver/io/dimacs.h"
#include "solver/io/files.h"
#include "solver/io/graphml.h"
#include "solver/io/network_json.h"
#include "solver/io/tntp.h"
#include "solver/io/xlsx.h"
#include "solver/io/xml.h"

namespace flowfront {
namespace {

template <class Read>
auto namingFile(const std::string& name, Read read) {
    try {
        return read();
    } catch (const AmbiguousNumber& error) {
        throw AmbiguousNumber(name + ": " + error.what());
    } catch (const InputError& error) {
        throw InputError(name + ": " + error.what());
    }
}

Format formatOfContent(std::string_view bytes, const ImportOptions& options) {
    if (bytes.starts_with("PK"))
        return Format::Xlsx;
    Notes unused;
    const std::string start =
        "\n" + lowerCased(trimmed(decodeText(bytes, unused, options.encoding)).substr(0, 100'000));
    if (start.starts_with("\n{") || start.starts_with("\n["))
        return Format::Json;
    if (start.find("<graphml") != std::string::npos)
        return Format::GraphMl;
    if (start.find("<number of") != std::string::npos)
        return Format::Tntp;
    if (start.find("\np min") != std::string::npos)
        return Format::Dimacs;
    if (!findHeader(readCsv(start.substr(0, start.size() < 100'000 ? start.size() : start.rfind('\n'))),
                    TableKind::Arcs))
        throw InputError("its format is not known; the endings are .json, .min, .csv, .tsv, .xlsx, .graphml and .tntp");
    return Format::Csv;
}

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

GraphTables tablesOfWorkbook(std::string_view bytes, Notes& notes) {
    std::vector<Table> sheets = readWorkbook(bytes);
    std::erase_if(sheets, [](const Table& sheet) { return sheet.rows.empty(); });
    const auto take = [&](auto fits) {
        const auto found = std::find_if(sheets.begin(), sheets.end(), fits);
        Table table;
        if (found != sheets.end()) {
            table = std::move(*found);
            sheets.erase(found);
        }
        return table;
    };
    const auto named = [](const Table& sheet, const char* name) { return lowerCased(sheet.sheet) == inQuotes(name); };
    GraphTables tables;
    tables.arcs = take([&](const Table& sheet) { return named(sheet, "arcs") || named(sheet, "edges"); });
    if (tables.arcs.rows.empty())
        tables.arcs = take([](const Table& sheet) { return findHeader(sheet, TableKind::Arcs).has_value(); });
    tables.nodes = take(
        [](const Table& sheet) { return findHeader(sheet, TableKind::Nodes) && !findHeader(sheet, TableKind::Arcs); });
    if (tables.arcs.rows.empty())
        tables.arcs = take([](const Table&) { return true; });
    tables.settings = take([&](const Table& sheet) { return named(sheet, "network"); });
    for (const Table& sheet : sheets)
        notes.push_back("The sheet " + sheet.sheet + " was not used.");
    return tables;
}

GraphTables tablesOfFile(std::string_view bytes, Format format, const ImportOptions& options, Notes& notes) {
    if (format == Format::Xlsx)
        return tablesOfWorkbook(bytes, notes);
    const std::string text = textOfFile(bytes, format, options, notes);
    if (format == Format::GraphMl)
        return readGraphMl(text, notes);
    return {{}, {}, format == Format::Tntp ? readTntp(text).links : readCsv(text)};
}

void readNodesFile(const ImportOptions& options, Network& network, Notes& notes) {
    if (!options.nodesFile)
        return;
    namingFile("the node table " + options.nodesFile->string(), [&] {
        const std::string bytes = readFile(*options.nodesFile);
        const Format format = formatOfEnding(*options.nodesFile).value_or(Format::Csv);
        if (format == Format::Tntp)
            readTntpCoordinates(textOfFile(bytes, format, options, notes), network);
        else if (format == Format::Xlsx)
            readNodeTable(tablesOfWorkbook(bytes, notes).nodes, options, network, notes);
        else
            readNodeTable(readCsv(textOfFile(bytes, format, options, notes)), options, network, notes);
    });
}

/// A supply on no arc is usually a name that the two tables spell differently.
void noteStraySupplies(const Network& network, Notes& notes) {
    const std::vector<bool> onArc = network.nodesOnArcs();
    std::vector<std::string> stray;
    for (const NodeId id : network.nodeIds())
        if (!onArc[id.index()] && !network.node(id).supply.empty())
            stray.push_back(inQuotes(network.node(id).id));
    if (!stray.empty())
        notes.push_back("A supply or demand is on no arc; check how its node is spelt: " + nameList(stray) + ".");
    if (std::all_of(network.nodes.begin(), network.nodes.end(), [](const Node& node) { return node.supply.empty(); }))
        notes.emplace_back("No node has a supply or a demand; give a node table, or a source, a sink and an amount.");
}

void applyTerminals(const ImportOptions& options, Network& network) {
    if (options.horizon)
        network.horizon = options.horizon;
    if (!options.source && !options.sink && !options.amount)
        return;
    if (!options.source || !options.sink || !options.amount)
        throw InputError("a source, a sink and an amount go together");
    if (*options.amount < 0 || *options.source == *options.sink)
        throw InputError("the amount must not be negative, and the source and the sink must differ");
    for (Node& node : network.nodes)
        node.supply.clear();
    for (const bool isSource : {true, false}) {
        const std::string& name = isSource ? *options.source : *options.sink;
        std::optional<NodeId> node = network.findNode(name);
        for (const NodeId id : network.nodeIds())
            if (!node && composed(network.node(id).id) == composed(name))
                node = id;
        if (!node)
            throw InputError((isSource ? "the source " : "the sink ") + inQuotes(name) +
                             " is not a node of this network");
        network.node(*node).supply = {{isSource ? *options.amount : -*options.amount}};
    }
}

} // namespace

std::optional<Format> formatOfEnding(const std::filesystem::path& path) {
    static const std::map<std::string, Format> endings{
        {".json", Format::Json},       {".min", Format::Dimacs}, {".dimacs", Format::Dimacs}, {".csv", Format::Csv},
        {".tsv", Format::Tsv},         {".tab", Format::Tsv},    {".xlsx", Format::Xlsx},     {".xlsm", Format::Xlsx},
        {".graphml", Format::GraphMl}, {".tntp", Format::Tntp},  {".dot", Format::Dot},       {".gv", Format::Dot}};
    const auto found = endings.find(lowerCased(path.extension().string()));
    return found == endings.end() ? std::nullopt : std::optional(found->second);
}

LoadedNetwork readNetwork(std::string_view bytes, Format format, const ImportOptions& options) {
    LoadedNetwork loaded{{}, format, {}};
    Network& network = loaded.network;
    Notes& notes = loaded.notes;
    std::optional<RoadNetwork> roads;
    if (format == Format::Dot)
        throw InputError("DOT is a drawing, which is written but not read; use GraphML");
    if (format == Format::Json || format == Format::Dimacs) {
        network =
            (format == Format::Json ? readNetworkJson : readDimacs)(textOfFile(bytes, format, options, notes), notes);
        readNodesFile(options, network, notes);
    } else if (format == Format::Tntp) {
        roads = readTntp(textOfFile(bytes, format, options, notes));
        network = networkOfRoads(*roads, options, notes);
        readNodesFile(options, network, notes);
    } else {
        const GraphTables tables = tablesOfFile(bytes, format, options, notes);
        readSettingsTable(tables.settings, network);
        if (!tables.nodes.rows.empty())
            readNodeTable(tables.nodes, options, network, notes);
        readNodesFile(options, network, notes);
        readArcTable(tables.arcs, options, network, notes);
    }
    applyTerminals(options, network);
    if (roads)
        closeZones(*roads, network, notes);
    if (format != Format::Json && format != Format::Dimacs)
        noteStraySupplies(network, notes);
    return loaded;
}

LoadedNetwork loadNetwork(const std::filesystem::path& path, const ImportOptions& options) {
    return namingFile(path.string(), [&] {
        const std::string bytes = readFile(path);
        const Format format = formatOfEnding(path) ? *formatOfEnding(path) : formatOfContent(bytes, options);
        ImportOptions completed = options;
        const std::string name = path.string();
        if (constexpr std::string_view kEnding = "_net.tntp"; !options.nodesFile && name.ends_with(kEnding))
            if (const auto sibling = name.substr(0, name.size() - kEnding.size()) + "_node.tntp";
                std::filesystem::exists(sibling))
                completed.nodesFile = sibling;
        return readNetwork(bytes, format, completed);
    });
}

Table previewArcs(const std::filesystem::path& path, const ImportOptions& options) {
    return namingFile(path.string(), [&] {
        Notes unused;
        const std::string bytes = readFile(path);
        return tablesOfFile(bytes, formatOfEnding(path) ? *formatOfEnding(path) : formatOfContent(bytes, options),
                            options, unused)
            .arcs;
    });
}

} // namespace flowfront
