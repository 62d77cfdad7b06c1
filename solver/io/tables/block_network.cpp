#include "solver/io/tables/block_network.h"

#include "solver/io/tables/arc_blocks.h"
#include "solver/io/tables/layouts/sites.h"
#include "solver/io/tables/node_blocks.h"
#include "solver/io/tables/unread_numbers.h"
#include "solver/model/retiming.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

void readSettings(const Table& table, Reading& reading) {
    Network& network = reading.network;
    for (const Row& row : table.rows) {
        const std::string key = headerKey(row[0].text);
        const std::string& value = row[1].text;
        if (key == "name" || key == "description")
            (key == "name" ? network.name : network.description) = value;
        else if (key == "objective1" || key == "objective2")
            network.objectives[key == "objective1" ? 0 : 1] = value;
        if (value.empty())
            continue;
        naming(table.placeOf(row) + ", the " + row[0].text + ": ", [&] {
            if (key == "horizon")
                network.horizon = toTime(parseNumber(value, std::nullopt));
            else if (key == "timeobjective")
                network.timeObjective = toObjective(parseNumber(value));
            else if (key == "timestep" && !isNumeric(value)) // A bare number is some other program's.
                network.step = parseTimeStep(value);
            else if (key == "capacityspan" && parseNumber(value) > 0)
                network.capacitySpan = parseNumber(value);
            else if (isOneOf(key, "defaultleadtime defaulttransit") && !reading.defaultTransit)
                reading.defaultTransit = toTime(parseNumber(value));
            else if (key == "suppliesfromfirstperiod")
                reading.suppliesFromFirstPeriod |= isOneOf(lowerCased(value), "yes true 1");
        });
    }
}

void findPeriods(const Block& block, Reading& reading) {
    if (!block.fault.empty() && block.role != TableRole::Unused)
        throw InputError(block.fault);
    for (const PeriodColumn& column : block.periods)
        reading.timeline.add(column.period);
    // Months and weekdays have no year or week, so they can only be read in one direction.
    for (std::size_t index = 1; index < block.periods.size(); ++index) {
        const PeriodColumn &before = block.periods[index - 1], &after = block.periods[index];
        if (before.meaning == after.meaning && after.period <= before.period &&
            !isNumeric(block.header()[after.place].text) && after.period.kind == Period::Kind::Count)
            throw InputError(
                fmt::format("{}: the period {} follows {}; number the periods in rising order, or use dates",
                            block.table.placeOf(block.header()), inQuotes(block.header()[after.place].text),
                            inQuotes(block.header()[before.place].text)));
    }
    if (block.hasSerialDates)
        reading.notes.push_back(
            fmt::format("The periods of {} were read as a spreadsheet's numbers for dates.", inQuotes(block.name)));
    if (!block.columns.contains(Column::Period))
        return;
    const BlockReader cells(block, reading);
    for (const Row* row : cells.rows())
        if (const std::optional<Period> period = cells.period(*row))
            reading.timeline.add(*period);
}

/// As the dates or clock times show, or as the headers call the periods.
std::optional<TimeStep> stepOfPeriods(const Blocks& blocks, const Timeline& timeline) {
    if (timeline.step() || !timeline.last())
        return timeline.step();
    for (const Block& block : blocks.list) {
        if (block.periods.empty() && !block.columns.contains(Column::Period))
            continue;
        const std::string& header =
            block.header()[block.periods.empty() ? block.columns.at(Column::Period) : block.periods[0].place].text;
        for (const TimeUnit unit : kTimeUnits)
            if (mentions(header, toString(unit)))
                return TimeStep{1, unit};
    }
    return std::nullopt;
}

void findTotalsOnArcs(const Block& block, Reading& reading) {
    if (!block.columns.contains(Column::From) || !block.columns.contains(Column::To))
        return;
    const std::size_t from = block.columns.at(Column::From), to = block.columns.at(Column::To);
    for (const Row& row : block.body())
        for (const std::size_t place : {from, to})
            if (!isMissing(row[from].text) && !isMissing(row[to].text) && isTotalLabel(row[place].text))
                reading.totalsOnArcs.insert(row[place].text);
}

/// Over time, the model's default of one step decides when goods arrive, so the user has to hear of it.
void settleTransits(Reading& reading) {
    const std::vector<ArcId> untimed = reading.arcs.untimed();
    Network& network = reading.network;
    if (reading.defaultTransit) {
        for (const ArcId id : untimed)
            network.arc(id).transit = Profile<Time>(*reading.defaultTransit);
    } else if (network.horizon && !untimed.empty()) {
        const std::string lanes =
            untimed.size() == 1 ? "the lane " + network.arcName(untimed[0])
                                : fmt::format("{} lanes, such as {}", untimed.size(), network.arcName(untimed[0]));
        reading.loaded.doubts.push_back(
            {fmt::format("No lead time is given for {}, so goods take one period on the way.", lanes),
             "Let goods arrive in the period in which they leave",
             [](ImportOptions& options) { options.defaultTransit = 0; }, Setting::DefaultTransit});
    }
    if (untimed.empty())
        reading.loaded.idleOptions.emplace(Setting::DefaultTransit, "the tables give every arc a transit");
}

void startSuppliesAt(Time first, Network& network) {
    for (Node& node : network.nodes) {
        std::erase_if(node.supply, [first](const SupplyTerm& term) {
            return term.amount > 0 && term.upTo && term.to && *term.to < first;
        });
        for (SupplyTerm& term : node.supply)
            if (term.amount > 0 && term.from.value_or(0) < first && term.to.value_or(first) >= first)
                term.from = first;
    }
}

void noteBlocks(Reading& reading) {
    for (const Block& block : reading.blocks.list) {
        if (reading.options.tables.contains(block.name) || block.givesOnlyEdges)
            continue;
        if (block.role != TableRole::Unused) {
            if (block.isHidden)
                reading.notes.push_back("The hidden sheet " + inQuotes(block.name) + " was read.");
            continue;
        }
        doubtUnusedBlock(block, reading);
        if (lowerCased(block.name) != "instructions")
            reading.notes.push_back(
                fmt::format("The {}{} {} was not used.", block.isHidden ? "hidden " : "",
                            block.name.find('!') == std::string::npos && !block.table.sheet.empty() ? "sheet" : "table",
                            inQuotes(block.name)));
    }
}

} // namespace

BlockFindings readBlocks(const Blocks& blocks, const ImportOptions& options, LoadedNetwork& loaded,
                         SourceTimes& times) {
    Network& network = loaded.network;
    Notes& notes = loaded.notes;
    Reading reading{blocks, options, loaded, times};
    const auto hasKind = [&](TableKind kind) {
        return std::any_of(blocks.list.begin(), blocks.list.end(),
                           [kind](const Block& block) { return kindOf(block.role) == kind; });
    };
    const bool hasNodes = hasKind(TableKind::Nodes);
    for (const Block& block : blocks.list) {
        if (block.role == TableRole::Settings) {
            readSettings(block.table, reading);
            reading.hasSettings = true;
        }
        if (hasNodes)
            findTotalsOnArcs(block, reading);
    }
    for (const Block& block : blocks.list)
        namingBlock(block, [&] { findPeriods(block, reading); });
    reading.timeline.settle(notes);
    times.hasOwnStep = network.step.has_value();
    if (!network.step)
        network.step = stepOfPeriods(blocks, reading.timeline);
    if (options.horizon && !network.capacitySpan) // Else the capacities have to be spread, once they are read.
        setHorizon(network, options.horizon);
    if (const std::optional<Time> last = reading.timeline.last(); last && !network.horizon) {
        network.horizon = last;
        notes.push_back(fmt::format("Values are given by period, so the horizon is the last period, {}.", *last));
    }
    std::vector<Arc> loops = readNodeBlocks(reading);
    reading.sites.listedCount = network.nodes.size();
    if (hasKind(TableKind::Arcs)) {
        readArcBlocks(reading);
        settleSites(reading);
        settleTransits(reading);
    }
    if (reading.suppliesFromFirstPeriod && reading.timeline.first() && reading.timeline.first() <= network.horizon)
        startSuppliesAt(*reading.timeline.first(), network);
    // Opening stock lets its site store freely, unless the arcs already say how it stores.
    std::set<NodeId> stores;
    for (const Arc& arc : network.arcs)
        if (!loops.empty() && isWaitingLoop(arc))
            stores.insert(arc.from);
    for (Arc& loop : loops)
        if (loop != Arc{loop.from, loop.from} || !stores.contains(loop.from) ||
            std::ranges::none_of(network.node(loop.from).supply, &SupplyTerm::isStock))
            network.addArc(std::move(loop));
    reading.nodes.note(notes);
    noteBlocks(reading);
    return {std::move(reading.likelySupplies), reading.timeline.first()};
}

} // namespace flowfront
