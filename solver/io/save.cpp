#include "solver/io/formats.h"

#include "solver/io/files.h"
#include "solver/io/formats/codec.h"
#include "solver/io/tables/network_tables.h"
#include "solver/model/name_list.h"
#include "solver/model/stop.h"

#include <list>

namespace flowfront {
namespace {

template <class List, class Test>
bool anyIn(const List& list, Test test) {
    return std::any_of(list.begin(), list.end(), test);
}

std::vector<std::string> lossesOf(const Network& network, const Codec& codec, bool withNodeTable) {
    const Fidelity fidelity = codec.fidelity;
    std::vector<std::string> lost;
    const auto lose = [&](bool happens, const char* what) {
        if (happens)
            lost.emplace_back(what);
    };
    const auto anyNode = [&](auto test) { return anyIn(network.nodes, test); };
    const auto anyTerm = [&](auto test) { return anyNode([&](const Node& node) { return anyIn(node.supply, test); }); };
    const auto hasExtras = [](const auto& part) { return !part.extras.empty(); };
    const bool plain = fidelity == Fidelity::StaticNetwork, table = fidelity == Fidelity::ArcTable,
               arcsOnly = table && !withNodeTable;

    bool timeValues = false, numbered = true;
    for (const Arc& arc : network.arcs) {
        timeValues |= arc.transit != Arc{}.transit ||
                      anyIn(kArcFields, [&](ArcField field) { return !fieldOf(arc, field).isConstant(); });
    }
    for (const NodeId id : network.nodeIds())
        numbered &= network.node(id).id == std::to_string(id.index() + 1);

    lose((plain || table) && !network.name.empty(), "the network's name");
    lose((plain || table) && !network.description.empty(), "the description");
    lose(plain && network.objectives != Network{}.objectives, "the names of the objectives");
    lose(plain && (!numbered || network.horizon), "the names of the nodes");
    lose(plain && anyIn(network.arcs, [](const Arc& arc) { return !arc.name.empty(); }), "the names of the arcs");
    lose(plain && network.horizon, "the horizon and transit times (the time expansion is written)");
    lose(plain && !network.horizon && timeValues, "transit times and values after time 0");
    lose(plain && anyTerm([](const SupplyTerm& term) { return term.upTo || term.from || term.to; }),
         "supply windows and limits (they become extra nodes and arcs)");
    lose(table && network.horizon, "the horizon");
    lose(table && network.timeObjective, "that an objective is elapsed time");
    lose((plain || table) && network.step, "the unit of time");
    lose((plain || table) && network.capacitySpan, "the span that capacities are for");
    lose((plain || arcsOnly) && anyNode([](const Node& node) { return node.throughLimit.has_value(); }),
         plain ? "the through limits (they become extra nodes and arcs)" : "the through limits");
    lose((plain || arcsOnly) && anyNode([](const Node& node) { return node.hasSiteValues(); }),
         plain ? "the sites' costs and stock (they become extra nodes and arcs)" : "the sites' costs and stock");
    lose(arcsOnly && anyTerm([](const SupplyTerm&) { return true; }), "the supplies");
    lose(arcsOnly && anyIn(network.nodesOnArcs(), [](bool used) { return !used; }), "the nodes without arcs");
    lose((plain || arcsOnly) && anyNode([](const Node& node) { return node.position || node.location; }),
         "the positions");
    lose(fidelity != Fidelity::Everything &&
             anyIn(network.arcs, [](const Arc& arc) { return arc.trueTransit || arc.trueCapacity; }),
         "the travel times and rates from before rounding");
    lose(fidelity != Fidelity::Everything && !codec.keepsShapes &&
             anyIn(network.arcs, [](const Arc& arc) { return arc.street && !arc.street->bends.empty(); }),
         "the shapes of the streets");
    lose(fidelity != Fidelity::Everything && network.streets, "the road classes and the map's attribution");
    lose(fidelity != Fidelity::Everything && !network.layers.empty(),
         "the layers of people, exits and hazards (the supplies and costs that they give are written)");
    lose(fidelity != Fidelity::Everything &&
             (hasExtras(network) || anyNode(hasExtras) || anyTerm(hasExtras) || anyIn(network.arcs, hasExtras)),
         "the unknown keys");
    return lost;
}

std::string writeWithNotes(const Network& network, const Codec& codec, bool withNodeTable, Notes& notes) {
    if (!codec.write)
        throw InputError("a " + std::string(codec.name) + " is read but not written");
    if (codec.fidelity != Fidelity::Drawing)
        if (const auto lost = lossesOf(network, codec, withNodeTable); !lost.empty())
            notes.push_back("This format drops " + nameList(lost, lost.size()) + ".");
    return codec.write(network, notes);
}

std::string nodeFileBytes(const Network& network, const std::filesystem::path& path) {
    const Codec& codec = codecOf(formatOfEnding(path).value_or(Format::Csv));
    if (!codec.writeTable)
        throw InputError(path.string() + ": a node table is written as " + endingList(FormatUse::Table));
    return codec.writeTable(nodeTable(network));
}

} // namespace

std::string writeNetwork(const Network& network, Format format, Notes& notes) {
    return writeWithNotes(network, codecOf(format), false, notes);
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
    files.contents.emplace_back(path, writeWithNotes(network, codecOf(*format), nodesPath.has_value(), files.notes));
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
