#include "solver/report/cost_breakdown.h"

#include "solver/analysis/network_edits.h"
#include "solver/expand/lowering.h"
#include "solver/io/values.h"
#include "solver/model/stop.h"

#include <set>

namespace flowfront {
namespace {

/// Arcs with more names than this are named one by one, and not by their mode of transport.
constexpr std::size_t kMostModes = 6;
constexpr int kCostPlaces = 6;
constexpr auto kCostKinds = std::to_array<std::string_view>({"Production", "Transport", "Holding", "Shortage"});

Cell costCell(const Fraction& value) {
    return {roundedAmount(value, kCostPlaces), true};
}

const Fraction& partIn(const Pair<Fraction>& costs, Objective objective) {
    return objective == Objective::First ? costs.first : costs.second;
}

Pair<Fraction> totalOf(const std::vector<CostPart>& parts) {
    Pair<Fraction> total;
    for (const CostPart& part : parts)
        total += part.total;
    return total;
}

} // namespace

bool isSupplyPlan(const Network& network) {
    const auto paysHolding = [&](const Arc& arc) {
        return network.horizon && isWaitingLoop(arc) && arc.cost1 != Profile<Decimal>();
    };
    return !network.timeObjective && (std::ranges::any_of(network.nodes, &Node::hasSiteValues) ||
                                      (network.step ? network.horizon && network.step->unit >= TimeUnit::Day
                                                    : std::ranges::any_of(network.arcs, paysHolding)));
}

std::vector<CostPart> costPartsOf(const Network& network, const Plan& plan) {
    std::set<std::string_view> modes;
    for (const Arc& arc : network.arcs)
        modes.insert(arc.name);
    std::map<std::pair<std::size_t, std::string>, CostPart> parts;
    const auto add = [&](std::size_t kind, const std::string& mode, const Arc& arc, Time time, const Fraction& amount) {
        CostPart& part = parts.try_emplace({kind, mode}, CostPart{std::string(kCostKinds[kind]), mode}).first->second;
        const Pair<Fraction> costs =
            Pair<Fraction>{Fraction(arc.cost1.at(time)), Fraction(arc.cost2.at(time))} * amount;
        part.amount = part.amount + amount;
        part.total += costs;
        part.byPeriod[time] += costs;
    };
    enum Kind : std::size_t { Production, Transport, Holding, Shortage };
    for (const auto& [copy, amount] : plan.amounts) {
        const Arc& arc = network.arc(copy.arc);
        const bool holds = network.horizon && isWaitingLoop(arc);
        add(holds ? Holding : Transport, holds || modes.size() > kMostModes ? "" : arc.name, arc, copy.time, amount);
    }
    if (plan.inner) {
        const Lowering lowering(network);
        for (const auto& [copy, amount] : plan.inner->amounts)
            if (const auto flow = lowering.siteFlowOn(copy.arc); flow && flow != Lowering::SiteFlow::ClosingStock)
                add(flow == Lowering::SiteFlow::Production ? Production : Shortage, "", lowering.plain().arc(copy.arc),
                    copy.time, amount);
    }
    std::vector<CostPart> ordered;
    ordered.reserve(parts.size());
    for (auto& entry : parts)
        ordered.push_back(std::move(entry.second));
    return ordered;
}

std::vector<ScenarioCosts> scenarioCostsOf(const Network& base, const Study& study, std::size_t most,
                                           const std::stop_token& stop) {
    std::vector<ScenarioCosts> all;
    for (std::size_t index = 0; study.scenarios.size() > 1 && index < std::min(study.scenarios.size(), most); ++index) {
        ScenarioCosts& costs = all.emplace_back(ScenarioCosts{study.scenarios[index].name});
        try {
            const Network network = withEdits(base, study.scenarios[index].edits);
            costs.changes = describeChanges(base, network);
            const ChosenPlan chosen = choosePlanAlone(network, study.choice, {}, stop);
            throwIfStopped(stop);
            costs.reason = chosen.reason;
            if (chosen.plan)
                costs.parts = costPartsOf(network, *chosen.plan);
        } catch (const InputError& error) {
            costs.reason = error.what();
        }
    }
    return all;
}

Table costPartTable(const Network& network, const std::vector<CostPart>& parts) {
    Table table{
        "Cost by kind",
        {{0, {{"what"}, {"amount"}, {network.totalName(Objective::First)}, {network.totalName(Objective::Second)}}}}};
    for (const CostPart& part : parts)
        table.rows.push_back(
            {0, {{part.name()}, costCell(part.amount), costCell(part.total.first), costCell(part.total.second)}});
    table.rows.push_back({0, {{"Total"}, {}, costCell(totalOf(parts).first), costCell(totalOf(parts).second)}});
    return table;
}

Table periodCostTable(const Network& network, const std::vector<CostPart>& parts, Objective objective) {
    Table table{objective == Objective::First ? "Cost1 by period" : "Cost2 by period",
                {{0, {{network.totalName(objective)}}}}};
    std::set<Time> times;
    for (const CostPart& part : parts) {
        table.rows[0].cells.push_back({part.name()});
        for (const auto& entry : part.byPeriod)
            times.insert(entry.first);
    }
    table.rows[0].cells.push_back({"Total"});
    for (const Time time : times) {
        std::vector<Cell>& cells =
            table.rows.emplace_back(Row{0, {{(network.step ? "" : "time ") + timeName(network.step, time)}}}).cells;
        Fraction total;
        for (const CostPart& part : parts) {
            const Fraction cost = part.byPeriod.contains(time) ? partIn(part.byPeriod.at(time), objective) : 0;
            cells.push_back(costCell(cost));
            total = total + cost;
        }
        cells.push_back(costCell(total));
    }
    return table;
}

Table scenarioCostTable(const Network& network, const std::vector<ScenarioCosts>& scenarios) {
    Table table{"Scenarios", {{0, {{"what"}}}}};
    std::set<std::pair<std::ptrdiff_t, std::string>> names;
    for (const ScenarioCosts& scenario : scenarios) {
        table.rows[0].cells.push_back({scenario.name});
        for (const CostPart& part : scenario.parts.value_or(std::vector<CostPart>()))
            names.emplace(std::ranges::find(kCostKinds, part.kind) - kCostKinds.begin(), part.name());
    }
    // A row whose values are all 0 is left out, unless it is a total.
    const auto addRow = [&](const std::string& what, bool isTotal, auto valueOf) {
        Row row{0, {{what}}};
        for (const ScenarioCosts& scenario : scenarios)
            row.cells.push_back(scenario.parts ? costCell(valueOf(*scenario.parts)) : Cell{isTotal ? "no plan" : ""});
        if (isTotal ||
            std::ranges::any_of(row.cells, [](const Cell& cell) { return cell.isNumber && cell.text != "0"; }))
            table.rows.push_back(std::move(row));
    };
    const auto partNamed = [](const std::vector<CostPart>& parts, std::string_view name) {
        const auto found = std::ranges::find(parts, name, &CostPart::name);
        return found == parts.end() ? CostPart() : *found;
    };
    for (const Objective objective : {Objective::First, Objective::Second}) {
        addRow(network.totalName(objective), true,
               [&](const auto& parts) { return partIn(totalOf(parts), objective); });
        for (const auto& name : names)
            addRow("· " + name.second, false,
                   [&](const auto& parts) { return partIn(partNamed(parts, name.second).total, objective); });
    }
    addRow("Unmet demand", false, [&](const auto& parts) { return partNamed(parts, kCostKinds.back()).amount; });
    return table;
}

} // namespace flowfront
