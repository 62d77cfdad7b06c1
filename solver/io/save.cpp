#include "solver/io/formats.h"

#include "solver/io/csv.h"
#include "solver/io/dimacs.h"
#include "solver/io/dot.h"
#include "solver/io/files.h"
#include "solver/io/geojson.h"
#include "solver/io/graphml.h"
#include "solver/io/network_json.h"
#include "solver/io/network_tables.h"
#include "solver/io/xlsx.h"
#include "solver/model/name_list.h"
#include "solver/model/stop.h"

#include <list>

namespace flowfront {
namespace {

template <class List, class Test>
bool anyIn(const List& list, Test test) {
    return std::any_of(list.begin(), list.end(), test);
}

std::vector<std::string> lossesOf(const Network& network, Format format, bool withNodeTable) {
    std::vector<std::string> lost;
    const auto lose = [&](bool happens, const char* what) {
        if (happens)
            lost.emplace_back(what);
    };
    const auto anyNode = [&](auto test) { return anyIn(network.nodes, test); };
    const auto anyTerm = [&](auto test) { return anyNode([&](const Node& node) { return anyIn(node.supply, test); }); };
    const auto hasExtras = [](const auto& part) { return !part.extras.empty(); };
    const bool dimacs = format == Format::Dimacs, table = format == Format::Csv || format == Format::Tsv,
               arcsOnly = table && !withNodeTable;

    bool timeValues = false, numbered = true;
    for (const Arc& arc : network.arcs) {
        timeValues |= arc.transit != Arc{}.transit ||
                      anyIn(kArcFields, [&](ArcField field) { return !fieldOf(arc, field).isConstant(); });
    }
    for (const NodeId id : network.nodeIds())
        numbered &= network.node(id).id == std::to_string(id.index() + 1);

    lose((dimacs || table) && !network.name.empty(), "the network's name");
    lose((dimacs || table) && !network.description.empty(), "the description");
    lose(dimacs && network.objectives != Network{}.objectives, "the names of the objectives");
    lose(dimacs && (!numbered || network.horizon), "the names of the nodes");
    lose(dimacs && anyIn(network.arcs, [](const Arc& arc) { return !arc.name.empty(); }), "the names of the arcs");
    lose(dimacs && network.horizon, "the horizon and transit times (the time expansion is written)");
    lose(dimacs && !network.horizon && timeValues, "transit times and values after time 0");
    lose(dimacs && anyTerm([](const SupplyTerm& term) { return term.upTo || term.from || term.to; }),
         "supply windows and limits (they become extra nodes and arcs)");
    lose(table && network.horizon, "the horizon");
    lose(table && network.timeObjective, "that an objective is elapsed time");
    lose((dimacs || table) && network.step, "the unit of time");
    lose((dimacs || table) && network.capacitySpan, "the span that capacities are for");
    lose((dimacs || arcsOnly) && anyNode([](const Node& node) { return node.throughLimit.has_value(); }),
         dimacs ? "the through limits (they become extra nodes and arcs)" : "the through limits");
    lose(arcsOnly && anyTerm([](const SupplyTerm&) { return true; }), "the supplies");
    lose(arcsOnly && anyIn(network.nodesOnArcs(), [](bool used) { return !used; }), "the nodes without arcs");
    lose((dimacs || arcsOnly) && anyNode([](const Node& node) { return node.position || node.location; }),
         "the positions");
    lose(format != Format::Json &&
             anyIn(network.arcs, [](const Arc& arc) { return arc.trueTransit || arc.trueCapacity; }),
         "the travel times and rates from before rounding");
    lose(format != Format::Json &&
             (hasExtras(network) || anyNode(hasExtras) || anyTerm(hasExtras) || anyIn(network.arcs, hasExtras)),
         "the unknown keys");
    return lost;
}

std::string delimitedText(Table table, Format format) {
    table.separator = format == Format::Tsv ? '\t' : ',';
    return writeCsvFile(table);
}

std::string writeWithNotes(const Network& network, Format format, bool withNodeTable, Notes& notes) {
    if (const auto lost = lossesOf(network, format, withNodeTable); format != Format::Dot && !lost.empty())
        notes.push_back("This format drops " + nameList(lost, lost.size()) + ".");
    switch (format) {
    case Format::Json:
        return writeNetworkJson(network);
    case Format::Dimacs:
        return writeDimacs(network);
    case Format::Csv:
    case Format::Tsv:
        return delimitedText(arcTable(network), format);
    case Format::Xlsx:
        return writeWorkbook(std::array{arcTable(network), nodeTable(network), settingsTable(network)});
    case Format::GraphMl:
        return writeGraphMl(network);
    case Format::GeoJson:
        if (anyIn(network.nodes, [](const Node& node) { return !node.location; }))
            notes.emplace_back(
                "Nodes without a longitude and latitude have no geometry, and a map does not show them.");
        return writeGeoJson(network);
    case Format::Dot:
        notes.emplace_back(
            "DOT is a drawing: it keeps the values only as labels, drops the rest, and cannot be opened again.");
        return writeDot(network);
    case Format::Tntp:
        break;
    }
    throw InputError("TNTP is read but not written");
}

std::string nodeFileBytes(const Network& network, const std::filesystem::path& path) {
    const Format format = formatOfEnding(path).value_or(Format::Csv);
    if (format == Format::Xlsx)
        return writeWorkbook(std::array{nodeTable(network)});
    if (format != Format::Csv && format != Format::Tsv)
        throw InputError(path.string() + ": a node table is written as " + endingList(FormatUse::Table));
    return delimitedText(nodeTable(network), format);
}

} // namespace

std::string writeNetwork(const Network& network, Format format, Notes& notes) {
    return writeWithNotes(network, format, false, notes);
}

NetworkFiles renderNetwork(const Network& network, const std::filesystem::path& path,
                           const std::optional<std::filesystem::path>& nodesPath) {
    const auto format = formatOfEnding(path);
    if (!format)
        throw InputError(path.string() + ": the ending must be " + endingList(FormatUse::Write));
    if (nodesPath && isSameFile(path, *nodesPath))
        throw InputError(path.string() +
                         " cannot hold both the arcs and the nodes; give the node table a name of its own");
    NetworkFiles files;
    if (nodesPath)
        files.contents.emplace_back(*nodesPath, nodeFileBytes(network, *nodesPath));
    files.contents.emplace_back(path, writeWithNotes(network, *format, nodesPath.has_value(), files.notes));
    return files;
}

void NetworkFiles::write(const std::stop_token& stop) const {
    std::list<FileDraft> drafts;
    for (const auto& [path, bytes] : contents)
        drafts.emplace_back(path, bytes, stop);
    throwIfStopped(stop);
    for (FileDraft& draft : drafts)
        draft.commit();
}

Notes saveNetwork(const Network& network, const std::filesystem::path& path,
                  const std::optional<std::filesystem::path>& nodesPath) {
    const NetworkFiles files = renderNetwork(network, path, nodesPath);
    files.write();
    return files.notes;
}

} // namespace flowfront
