#include "solver/io/formats.h"

#include "solver/check/cautions.h"
#include "solver/expand/lowering.h"
#include "solver/io/fit_numbers.h"
#include "solver/io/formats/codec.h"
#include "solver/io/formats/gmns.h"
#include "solver/io/formats/roads.h"
#include "solver/io/import/doubts.h"
#include "solver/io/import/layer_files.h"
#include "solver/io/import/recognise.h"
#include "solver/io/import/source_files.h"
#include "solver/io/streets/streets.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/block_network.h"
#include "solver/io/tables/node_index.h"
#include "solver/layout/layout.h"
#include "solver/map/gis.h"
#include "solver/map/layers.h"
#include "solver/map/siting.h"
#include "solver/model/name_list.h"
#include "solver/model/retiming.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

/// Estimates refuse most files that are too large; this is for the rest.
template <class Read>
auto namingFile(const std::string& name, Read read) {
    try {
        return naming(name, read);
    } catch (const std::bad_alloc&) {
        throw InputError(
            fmt::format("{}reading it needs more than the limit of {} MB of memory that this machine allows", name,
                        memoryLimit() >> 20));
    }
}

void requireArcs(const SourceFiles& sources, const ImportOptions& options) {
    const std::vector<Block>& blocks = sources.blocks.list;
    const auto any = [&](auto test) { return std::any_of(blocks.begin(), blocks.end(), test); };
    if (sources.blocks.isMap &&
        any([](const Block& block) { return block.isOfGraph && block.name == "lines" && block.body().empty(); }))
        throw InputError(
            "it holds no lines, which would be the arcs; open those, and give this file as their node table");
    if (any([](const Block& block) { return kindOf(block.role) == TableKind::Arcs; }))
        return;
    if (any([](const Block& block) { return block.isHidden && isArcHeader(block.header()); }))
        throw InputError("the arcs are on a hidden sheet; show it, or choose it as the table of arcs",
                         Setting::ArcsTable);
    if (options.tables.empty() && any([](const Block& block) { return kindOf(block.role) == TableKind::Nodes; }))
        throw InputError("it is a table of nodes, and no header names both ends of an arc; open the table of arcs, and "
                         "give this one as its node table",
                         Setting::NodeTable);
    if (blocks.empty())
        throw InputError("the table is empty");
    throw InputError("no table gives arcs; choose one for them", Setting::ArcsTable);
}

/// Tables are read by guesses, so there this is a doubt. In any other format it is a note.
void warn(const ImportDoubt& warning, bool isOfTables, LoadedNetwork& loaded) {
    if (isOfTables)
        loaded.doubts.push_back(warning);
    else if (warning.setting)
        loaded.advise(warning.text, *warning.setting);
    else
        loaded.notes.push_back(warning.text);
}

/// A supply on no arc is usually a name that the two tables spell differently.
void warnOfStraySupplies(bool isOfTables, LoadedNetwork& loaded) {
    const Network& network = loaded.network;
    const std::vector<bool> onArc = network.nodesOnArcs();
    std::vector<std::string> stray;
    for (const NodeId id : network.nodeIds())
        if (!onArc[id.index()] && !network.node(id).supply.empty())
            stray.push_back(inQuotes(network.node(id).id));
    if (!stray.empty())
        warn({"A supply or demand is on no arc; check how its node is spelt: " + nameList(stray) + "."}, isOfTables,
             loaded);
}

void warnOfNoSupplies(const std::vector<std::string>& likely, bool isOfTables, LoadedNetwork& loaded) {
    const std::string lack = "No node has a supply or a demand; give a node table, or a source, a sink and an amount.";
    if (likely.empty())
        warn({lack}, isOfTables, loaded);
    else
        warn({.text = lack + " If they are in " + nameList(likely) + ", choose that column.",
              .setting = Setting::SupplyColumn},
             isOfTables, loaded);
}

NodeId chosenNode(const Network& network, const NodeIndex& nodes, const std::string& name, const char* what) {
    if (const std::optional<NodeId> exact = network.findNode(name))
        return *exact;
    if (const std::optional<NodeId> node = nodes.find(name))
        return *node;
    std::vector<std::string> names;
    names.reserve(network.nodes.size());
    for (const Node& node : network.nodes)
        names.push_back(inQuotes(node.id));
    throw InputError(fmt::format("the {} {} is not a node of this network, which has {}", what, inQuotes(name),
                                 names.empty() ? "none" : nameList(names)));
}

void applyExits(const ImportOptions& options, const Blocks& blocks, LoadedNetwork& loaded) {
    Network& network = loaded.network;
    if (options.exits.empty())
        return;
    const NodeIndex nodes(network, blocks.namesOfIds);
    for (Node& node : network.nodes)
        std::erase_if(node.supply, [](const SupplyTerm& term) { return term.amount < 0; });
    for (const std::string& name : options.exits)
        network.node(chosenNode(network, nodes, name, "exit")).supply = {exitTerm()};
    const Decimal leaving = totalSupply(network);
    if (leaving == 0)
        loaded.advise("Nothing has to reach an exit, since no other node has a supply. A road network takes its "
                      "supplies from a file of trips.",
                      Setting::Trips);
    else
        loaded.notes.push_back(leaving.toString() + " have to reach an exit; what starts at one is out already.");
}

void applyTerminals(const ImportOptions& options, const Blocks& blocks, Network& network) {
    if (!options.source && !options.sink && !options.amount)
        return;
    if (!options.source || !options.sink || !options.amount)
        throw InputError("a source, a sink and an amount go together");
    const NodeIndex nodes(network, blocks.namesOfIds);
    const NodeId source = chosenNode(network, nodes, *options.source, "source"),
                 sink = chosenNode(network, nodes, *options.sink, "sink");
    if (*options.amount < 0 || source == sink)
        throw InputError("the amount must not be negative, and the source and the sink must differ");
    for (Node& node : network.nodes)
        node.supply.clear();
    network.node(source).supply = {{*options.amount}};
    network.node(sink).supply = {{-*options.amount}};
}

void makeSuppliesLimits(LoadedNetwork& loaded) {
    bool any = false;
    for (Node& node : loaded.network.nodes)
        for (SupplyTerm& term : node.supply)
            any |= term.amount > 0 && !term.isStock && !std::exchange(term.upTo, true);
    if (!any)
        loaded.idleOptions.emplace(Setting::SuppliesAreLimits, "no supply has to be used up");
}

bool givesLayers(const ImportOptions& options) {
    return options.people || options.exitLayer || options.hazard;
}

/// Whether the options change anything that the layers' effects depend on.
bool changesLayers(const ImportOptions& options) {
    return givesLayers(options) || options.closesRoads || !options.exits.empty() || options.source || options.horizon ||
           givesStepLength(options) || options.timeUnit || options.timeRounding || options.nodesFile;
}

/// The nodes that the options name as exits, as a layer.
std::vector<ExitFeature> exitsNamed(const ImportOptions& options, const Blocks& blocks, Network& network) {
    const NodeIndex nodes(network, blocks.namesOfIds);
    std::vector<ExitFeature> exits;
    for (const std::string& name : options.exits) {
        const Node& node = network.node(chosenNode(network, nodes, name, "exit"));
        if (!node.location)
            throw InputError("the exit " + inQuotes(name) + " has no longitude and latitude", Setting::NodeTable);
        exits.push_back({node.id, *node.location});
    }
    return exits;
}

/// The layers that the file has saved are applied afresh too, so that an edit of the file by hand takes effect.
void addLayers(const ImportOptions& options, const Blocks& blocks, LoadedNetwork& loaded) {
    Network& network = loaded.network;
    if (options.closesRoads && !options.hazard)
        for (HazardFeature& hazard : network.layers.hazards)
            hazard.closesRoads = true;
    if (!givesLayers(options) && network.layers.empty())
        return;
    if (options.source && !(network.layers.people.empty() && network.layers.exits.empty() && !options.people))
        throw InputError("a source and a sink cannot be given with a layer of people or exits");
    if (!network.step && network.horizon)
        loaded.advise("The network does not say how long a step is, so it was taken to be one minute.",
                      Setting::TimeUnit);
    Notes notes;
    MapLayers layers = readLayerFiles(network, options, notes);
    if (!options.exits.empty()) {
        layers.exits.resize(options.exitLayer ? layers.exits.size() : 0);
        std::ranges::move(exitsNamed(options, blocks, network), std::back_inserter(layers.exits));
    }
    // What rounding does to whole routes depends on where the people and the exits are.
    const bool toldRounding = std::erase(loaded.notes, describeRouteRounding(network).value_or("")) > 0;
    replaceLayers(network, std::move(layers));
    applyLayers(network);
    if (const std::optional<std::string> rounding = toldRounding ? describeRouteRounding(network) : std::nullopt)
        loaded.notes.push_back(*rounding);
    std::erase_if(loaded.notes, [&](const std::string& note) { // The layers have given these costs.
        return (network.timeObjective == Objective::First && note.starts_with("No column is headed cost1")) ||
               (!network.layers.hazards.empty() && note.starts_with("No column is headed cost2"));
    });
    const Notes effects = describeLayers(network);
    notes.insert(notes.begin(), effects.begin(), effects.end());
    loaded.notes.insert(loaded.notes.begin(), notes.begin(), notes.end());
    for (const std::string& note : notes)
        for (const auto& [ending, setting] :
             {std::pair{"fill it in.", Setting::FillHazard}, {"among the streets.", Setting::ClipPeople}})
            if (note.ends_with(ending))
                loaded.settingsOfNotes.emplace(note, setting);
    if (!network.layers.people.empty() && std::ranges::none_of(network.nodes, isWayOut))
        loaded.advise("There is no exit, so nobody can get out; give a layer of exits.", Setting::Exits);
}

/// The table of arcs, if it is GMNS's.
const Block* gmnsLinksIn(const Blocks& blocks) {
    const auto found = std::ranges::find_if(
        blocks.list, [](const Block& block) { return block.role == TableRole::Arcs && isGmnsHeader(block.header()); });
    return found == blocks.list.end() ? nullptr : &*found;
}

/// The options with the units of time filled in, where the file is a road network.
ImportOptions optionsFor(const SourceFiles& sources, const ImportOptions& given, SourceTimes& times) {
    if (given.timeStep <= 0 || given.capacityPeriod <= 0)
        throw InputError("the time step and the capacity period must be more than 0");
    if (given.share <= 0)
        throw InputError("the share that has to leave must be more than 0");
    if (sources.roads) {
        times.hasTravelTimes = times.roundsStaticCapacities = true;
        return withRoadUnits(given, sources.roads->timeUnit, times);
    }
    if (sources.blocks.streets && sources.blocks.streets->travelTimeUnit)
        return streetOptions(*sources.blocks.streets, given, times);
    const Block* links = gmnsLinksIn(sources.blocks);
    if (!links)
        return given;
    const auto transit = links->columns.find(Column::Transit);
    const bool hasTimes = transit != links->columns.end();
    times.areComputed = !hasTimes || transit->second == links->computedColumn;
    std::optional<TimeUnit> unit = hasTimes ? timeUnitIn(links->header()[transit->second].text) : std::nullopt;
    ImportOptions options = withRoadUnits(given, unit ? unit : links->travelTimeUnit, times);
    options.roundsTransits = true;
    times.assumesMinutes &= hasTimes;
    return options;
}

/// Returns whether any of the files holds trips.
bool readRoadFiles(const SourceFiles& sources, const ImportOptions& options, LoadedNetwork& loaded) {
    const std::optional<Decimal> leaving = options.exits.empty() ? std::nullopt : std::optional(options.share);
    bool hasTrips = false;
    for (const SourceFiles::RoadFile& file : sources.roadFiles) {
        hasTrips |= isTntpTrips(file.text);
        naming(file.name + ": ", [&] {
            return isTntpTrips(file.text) ? readTntpTrips(file.text, options.origin, loaded, leaving)
                                          : readTntpCoordinates(file.text, loaded.network);
        });
    }
    if (options.origin && !hasTrips)
        throw InputError("an origin is a zone in a file of trips, and none is given", Setting::Trips);
    return hasTrips;
}

/// The people of a file of trips are at their zones from time 0, and may wait there, so that any cost which waiting is
/// given counts them.
void housePeople(Network& network, Notes& notes) {
    std::vector<bool> waits(network.nodes.size());
    for (const Arc& arc : network.arcs)
        waits[arc.from.index()] = waits[arc.from.index()] || isWaitingLoop(arc);
    for (const NodeId id : network.nodeIds()) {
        Node& node = network.node(id);
        startAtOpening(node);
        if (!waits[id.index()] &&
            std::ranges::any_of(node.supply, [](const SupplyTerm& term) { return term.amount > 0; }))
            network.addArc({id, id});
    }
    notes.emplace_back("The supplies are at their zones from time 0, and may wait there.");
}

/// The options that the kind of file gives nothing to act on. applyTime() adds those for time.
void findIdleOptions(const SourceFiles& sources, const ImportOptions& options, bool hasTrips, LoadedNetwork& loaded) {
    const auto idle = [&](Setting option, bool holds, const char* reason) {
        if (holds)
            loaded.idleOptions.emplace(option, reason);
    };
    const bool hasTables = !sources.blocks.list.empty();
    const auto isCost = [](const auto& choice) {
        return choice.first == Column::Cost1 || choice.first == Column::Cost2;
    };
    constexpr const char* kNoTables = "the file has no tables";
    idle(Setting::Share, !hasTrips || options.exits.empty(), "it is a share of the trips that have to reach exits");
    idle(Setting::TwoWay, sources.roads || sources.network, "this format lists each direction by itself");
    idle(Setting::DecimalMark, !hasTables, kNoTables);
    idle(Setting::Tables, !hasTables, kNoTables);
    idle(Setting::DefaultTransit, sources.roads || sources.network, "this format gives each arc its transit");
    idle(Setting::Columns, !hasTables && !(sources.roads && std::ranges::all_of(options.columns, isCost)),
         sources.roads ? "only the two costs of these links can be chosen" : kNoTables);
    idle(Setting::Encoding, sources.format == Format::Xlsx && !options.nodesFile && options.moreFiles.empty(),
         "a workbook is always in Unicode");
}

LoadedNetwork networkOf(SourceFiles sources, const ImportOptions& given) {
    LoadedNetwork loaded{{}, sources.format, std::move(sources.notes)};
    Network& network = loaded.network;
    Notes& notes = loaded.notes;
    SourceTimes times;
    const ImportOptions options = optionsFor(sources, given, times);
    if (sources.roads)
        readRoads(*sources.roads, options, loaded);
    else if (sources.network)
        network = sources.network(notes);
    else
        requireArcs(sources, options);
    if (!network.layers.empty() && !changesLayers(options) && !hasGis()) {
        notes.emplace_back(
            "The map module is missing, so the layers were not applied afresh, and the network is as it was saved.");
        return loaded;
    }
    removeLayerEffects(network);
    times.hasOwnStep = network.step.has_value();
    if (options.horizon && !network.capacitySpan) // Else applyTime() spreads the capacities.
        setHorizon(network, options.horizon);
    const bool hasTrips = readRoadFiles(sources, options, loaded), hasBlocks = !sources.blocks.list.empty();
    const BlockFindings found = hasBlocks ? readBlocks(sources.blocks, options, loaded, times) : BlockFindings();
    const bool isOfTables = codecOf(sources.format).writeTable && !sources.blocks.streets;
    if (network.horizon && !times.hasTravelTimes && gmnsLinksIn(sources.blocks))
        notes.emplace_back(
            "The links have no travel times, so each takes one step, however long it is. They follow from "
            "length and free_speed if a config.csv beside the links gives long_length and speed a unit.");
    finishStreets(sources.blocks, options, loaded);
    findIdleOptions(sources, options, hasTrips, loaded);
    sources.blocks.list.clear();
    applyTerminals(options, sources.blocks, network);
    if (!options.people && network.layers.people.empty())
        applyExits(options, sources.blocks, loaded);
    if (options.suppliesAreLimits)
        makeSuppliesLimits(loaded);
    if (sources.roads)
        closeZones(*sources.roads, network, notes);
    applyTime(options, times, loaded);
    if (hasBlocks || sources.roads)
        warnOfStraySupplies(isOfTables, loaded);
    if (hasTrips && network.horizon && !options.source)
        housePeople(network, notes);
    for (const NodeId id : options.source ? bypassesWaiting(network) : std::vector<NodeId>())
        startAtOpening(network.node(id));
    if (network.timeObjective &&
        options.columns.contains(network.timeObjective == Objective::First ? Column::Cost1 : Column::Cost2))
        notes.emplace_back("The column that was chosen for the objective which is elapsed time has no effect.");
    fitNumbers(network, options.decimals, notes);
    placeByLocation(network);
    addLayers(options, sources.blocks, loaded);
    if (!network.hasSupplies() && network.layers.people.empty())
        warnOfNoSupplies(found.likelySupplies, isOfTables, loaded);
    if (isOfTables)
        reviewTables(found.firstPeriod, loaded);
    leadWithDoubts(loaded);
    return loaded;
}

TablePreview previewOf(Block block, std::size_t mostRows) {
    std::vector<Row>& rows = block.table.rows;
    const std::size_t count = rows.size() - 1;
    rows.resize(std::min(count, mostRows) + 1);
    TablePreview preview{block.name,     block.role,     std::move(block.table), count, block.sheet,
                         block.isMatrix, block.isHidden, !block.file.empty(),    false, block.columns};
    for (const PeriodColumn& period : block.periods)
        preview.periodColumns[period.place] = *period.meaning;
    preview.isOfLines = !block.courses.empty();
    return preview;
}

} // namespace

LoadedNetwork readNetwork(std::string_view bytes, Format format, const ImportOptions& options) {
    return namingFile("", [&] { return networkOf(parseSources(bytes, format, {}, options), options); });
}

LoadedNetwork loadNetwork(const std::filesystem::path& path, const ImportOptions& options) {
    try {
        return namingFile(path.string() + ": ", [&] { return networkOf(openSources(path, options), options); });
    } catch (const InputError&) {
        refuseMisnamedFile(path, options);
        throw;
    }
}

std::vector<TablePreview> previewTables(const std::filesystem::path& path, const ImportOptions& options,
                                        std::size_t mostRows) {
    return namingFile(path.string() + ": ", [&] {
        SourceFiles sources = openSources(path, options);
        std::vector<TablePreview> previews;
        if (sources.roads) {
            const std::array<std::size_t, 2> costs = roadCostColumns(*sources.roads, options);
            previews.push_back(
                previewOf(graphBlock("links", TableRole::Arcs, std::move(sources.roads->links)), mostRows));
            previews.back().isOfRoads = true;
            previews.back().columns = {{Column::Cost1, costs[0]}, {Column::Cost2, costs[1]}};
        }
        for (Block& block : sources.blocks.list) {
            previews.push_back(previewOf(std::move(block), mostRows));
            previews.back().isOfStreets = previews.back().isOfLines && sources.blocks.streets;
        }
        return previews;
    });
}

} // namespace flowfront
