#include "solver/io/import/doubts.h"

#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

std::string amountPhrase(const Decimal& fixed, const Decimal& optional) {
    if (optional == 0)
        return fixed == 0 ? "none" : fixed.toString();
    return fixed == 0 ? "up to " + optional.toString()
                      : fmt::format("{} and up to {} more", fixed.toString(), optional.toString());
}

std::string sitesLine(const Network& network) {
    constexpr std::array kKinds{"with a supply", "in between", "with a demand", "with both", "that nothing can pass"};
    std::array<std::vector<std::string>, kKinds.size()> names;
    const ArcEnds arcs(network);
    for (const NodeId id : network.nodeIds()) {
        const Node& node = network.node(id);
        const std::size_t kind = node.produces()     ? (demands(node) ? 3 : 0)
                                 : demands(node)     ? 2
                                 : arcs.isPassed(id) ? 1
                                                     : 4;
        names[kind].push_back(inQuotes(node.id));
    }
    std::string line;
    for (std::size_t kind = 0; kind < kKinds.size(); ++kind)
        if (!names[kind].empty())
            line += fmt::format("{}{} {} ({})", line.empty() ? "" : "; ", names[kind].size(), kKinds[kind],
                                nameList(names[kind], 2));
    return "Sites: " + (line.empty() ? "none" : line) + ".";
}

Notes summaryOf(const Network& network, const SupplyTotals& totals, Time firstPeriod) {
    const std::string demand =
        totals.hasExit ? "any amount at the exits" : amountPhrase(totals.fixedDemand, totals.optionalDemand);
    return {sitesLine(network),
            fmt::format("Lanes: {}.",
                        std::ranges::count_if(network.arcs, [](const Arc& arc) { return arc.from != arc.to; })),
            fmt::format("Total supply: {}{}. Total demand: {}.",
                        amountPhrase(totals.fixedSupply, totals.optionalSupply),
                        totals.stock > 0 ? ", and an opening stock of " + totals.stock.toString() : "", demand),
            network.horizon ? fmt::format("Periods: {}, from {} to {}.", *network.horizon - firstPeriod + 1,
                                          timeName(network.step, firstPeriod), timeName(network.step, *network.horizon))
                            : "Periods: none, so the plan is static."};
}

/// Whether some amount has to go from one node to another.
bool needsShipping(const Network& network) {
    const auto isOffBalance = [](const Node& node) {
        Decimal least, most;
        for (const SupplyTerm& term : node.supply) {
            least = least + ((term.upTo || term.isStock) && term.amount > 0 ? 0 : term.amount);
            most = most + (term.upTo && term.amount < 0 ? 0 : term.amount);
        }
        return least > 0 || most < 0;
    };
    const auto forcesFlow = [](const Arc& arc) {
        return arc.lower != Profile<Decimal>() || arc.cost1.initial() < 0 || arc.cost2.initial() < 0;
    };
    return std::ranges::any_of(network.nodes, isOffBalance) || std::ranges::any_of(network.arcs, forcesFlow);
}

void doubtFreePlan(const SupplyTotals& totals, LoadedNetwork& loaded) {
    const Network& network = loaded.network;
    const auto isFree = [](const Arc& arc) {
        return arc.cost1 == Profile<Decimal>() && arc.cost2 == Profile<Decimal>();
    };
    if (!network.hasSupplies())
        return;
    if (!needsShipping(network))
        loaded.doubts.push_back(
            {totals.fixedDemand == 0
                 ? "No site has a demand that must be met, so the best plan ships nothing and costs "
                   "nothing."
                 : "Every demand can be met at its own site, so no lane has to be used."});
    else if (!network.timeObjective && std::ranges::all_of(network.arcs, isFree))
        loaded.doubts.push_back(
            {.text = "No lane has a cost, so shipping costs nothing in every plan.", .setting = Setting::Cost1Column});
}

/// What is supplied early helps only if it can be on its way, or in store, when the first period begins.
void doubtEarlySupplies(Time firstPeriod, LoadedNetwork& loaded) {
    const Network& network = loaded.network;
    const auto isEarly = [&](const SupplyTerm& term) { return term.amount > 0 && term.from.value_or(0) < firstPeriod; };
    std::vector<NodeId> early;
    for (const NodeId id : network.nodeIds())
        if (std::ranges::any_of(network.node(id).supply, isEarly))
            early.push_back(id);
    if (early.empty() ||
        std::ranges::all_of(network.arcs, [](const Arc& arc) { return arc.transit == Profile<Time>(0); }))
        return;
    loaded.doubts.push_back(
        {fmt::format("The first period that the file names is {}, but {} can supply from {} on.",
                     timeName(network.step, firstPeriod), siteList(network, early), timeName(network.step, 0)),
         "Start the supplies in the first period",
         [](ImportOptions& options) { options.suppliesFromFirstPeriod = true; }});
}

} // namespace

bool demands(const Node& node) {
    return std::ranges::any_of(node.supply, [](const SupplyTerm& term) { return term.amount < 0; });
}

ArcEnds::ArcEnds(const Network& network) : isTail(network.nodes.size()), isHead(network.nodes.size()) {
    for (const Arc& arc : network.arcs) {
        isTail[arc.from.index()] = true;
        isHead[arc.to.index()] = true;
    }
}

SupplyTotals supplyTotalsOf(const Network& network) {
    SupplyTotals totals;
    for (const Node& node : network.nodes) {
        for (const SupplyTerm& term : node.supply) {
            Decimal& total = term.isStock      ? totals.stock
                             : term.amount > 0 ? (term.upTo ? totals.optionalSupply : totals.fixedSupply)
                                               : (term.upTo ? totals.optionalDemand : totals.fixedDemand);
            totals.hasExit |= term.isExit;
            if (!term.isExit)
                total = total + (term.amount > 0 ? term.amount : -term.amount);
        }
    }
    return totals;
}

std::string siteList(const Network& network, const std::vector<NodeId>& nodes) {
    std::vector<std::string> names;
    names.reserve(nodes.size());
    for (const NodeId id : nodes)
        names.push_back(inQuotes(network.node(id).id));
    return nameList(names);
}

ImportDoubt roleDoubt(const std::string& text, const std::string& table, TableRole role) {
    return {text,
            role == TableRole::Unused ? "Leave out " + inQuotes(table)
                                      : fmt::format("Read {} as {}", inQuotes(table), toString(role)),
            [table, role](ImportOptions& options) { options.tables[table].role = role; }, Setting::Tables};
}

void reviewTables(std::optional<Time> firstPeriod, LoadedNetwork& loaded) {
    const Network& network = loaded.network;
    const Time first = std::min(firstPeriod.value_or(0), network.horizon.value_or(0));
    SupplyTotals totals;
    try {
        totals = supplyTotalsOf(network);
    } catch (const std::overflow_error&) { // Such a network can still be edited, and solving it names the limit.
        return;
    }
    loaded.summary = summaryOf(network, totals, first);
    if (totals.hasSurplus())
        loaded.doubts.push_back(
            {fmt::format("The supplies of {} must all be shipped, but the demands take only {}.",
                         totals.fixedSupply.toString(), (totals.fixedDemand + totals.optionalDemand).toString()),
             "Make the supplies limits", [](ImportOptions& options) { options.suppliesAreLimits = true; },
             Setting::SuppliesAreLimits});
    doubtFreePlan(totals, loaded);
    doubtEarlySupplies(first, loaded);
}

void leadWithDoubts(LoadedNetwork& loaded) {
    for (auto doubt = loaded.doubts.rbegin(); doubt != loaded.doubts.rend(); ++doubt) {
        loaded.notes.insert(loaded.notes.begin(), doubt->text);
        if (doubt->setting)
            loaded.settingsOfNotes.emplace(doubt->text, *doubt->setting);
    }
}

} // namespace flowfront
