#include "solver/report/plan_tables.h"

#include "solver/analysis/arc_use.h"
#include "solver/check/cautions.h"
#include "solver/expand/lowering.h"
#include "solver/io/syntax/xlsx.h"
#include "solver/io/values.h"
#include "solver/map/layers.h"
#include "solver/model/name_list.h"
#include "solver/model/stop.h"
#include "solver/report/evacuation_report.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

namespace flowfront {
namespace {

/// A blend's amounts are fractions, which a spreadsheet holds as decimals.
constexpr int kSheetPlaces = 9;
/// Where the periods in use span more than this, each is a row and not a column.
constexpr std::size_t kMostPeriodColumns = 2000;
constexpr std::size_t kMostDepartureRuns = 200;
constexpr std::size_t kMostBottlenecksListed = 50, kMostChangesListed = 20;

Cell sheetNumber(const Fraction& value) {
    std::string text = roundedAmount(value, kSheetPlaces);
    for (int places = kSheetPlaces - 1; places >= 0 && text.size() > kLongestSheetNumber; --places)
        text = roundedAmount(value, places);
    return {std::move(text), true};
}

/// Drops the decimal places that a spreadsheet has no room for, with which a number would be written as text.
void fitNumbersToSheet(Table& table) {
    for (Row& row : table.rows) {
        for (Cell& cell : row.cells) {
            const std::optional<Decimal> exact =
                cell.isNumber && cell.text.size() > kLongestSheetNumber ? Decimal::parse(cell.text) : std::nullopt;
            for (int places = exact ? exact->places() : 0; places-- > 0 && cell.text.size() > kLongestSheetNumber;)
                cell.text = exact->rounded(places).toString();
        }
    }
}

/// In the unit of the time step, to two places.
Cell travelCell(const Network& network, double steps) {
    const double inUnits = steps * (network.step ? network.step->length.toDouble() : 1);
    return {Decimal::scaled(static_cast<Wide>(std::round(100 * inUnits)), 2).toString(), true};
}

Cell timeCell(const Network& network, Time time) {
    return {timeName(network.step, time), !network.step};
}

using Series = std::map<Time, Fraction>;

/// Rows that each start with some cells, and go on with an amount for each period.
class PeriodTable {
public:
    PeriodTable(const Network& network, const char* sheet, std::vector<Cell> header)
        : network_(network), table_{sheet, {{0, std::move(header)}}} {}

    void add(std::vector<Cell> lead, Series amounts) {
        for (const auto& entry : amounts)
            times_.insert(entry.first);
        rows_.emplace_back(std::move(lead), std::move(amounts));
    }

    Table finish() {
        const bool hasColumns = network_.horizon && !times_.empty(),
                   isWide = hasColumns && *times_.rbegin() - *times_.begin() < static_cast<Time>(kMostPeriodColumns);
        const Time first = isWide ? *times_.begin() : 0, last = isWide ? *times_.rbegin() : -1;
        for (Time time = first; time <= last; ++time)
            table_.rows[0].cells.push_back({(network_.step ? "" : "time ") + timeName(network_.step, time)});
        if (hasColumns && !isWide)
            table_.rows[0].cells.insert(table_.rows[0].cells.end(), {{"time"}, {"amount"}});
        for (auto& [lead, amounts] : rows_) {
            if (hasColumns && !isWide) {
                for (const auto& [time, amount] : amounts) {
                    std::vector<Cell>& cells = table_.rows.emplace_back(Row{0, lead}).cells;
                    cells.insert(cells.end(), {timeCell(network_, time), sheetNumber(amount)});
                }
                continue;
            }
            for (Time time = first; time <= last; ++time)
                lead.push_back(amounts.contains(time) ? sheetNumber(amounts.at(time)) : Cell());
            table_.rows.push_back({0, std::move(lead)});
        }
        return std::move(table_);
    }

private:
    const Network& network_;
    Table table_;
    std::vector<std::pair<std::vector<Cell>, Series>> rows_;
    std::set<Time> times_;
};

Fraction sumOf(const Series& series) {
    Fraction sum;
    for (const auto& entry : series)
        sum = sum + entry.second;
    return sum;
}

/// "150 each from 0 to 12; 40 at 13".
std::string departuresText(const Network& network, const Series& departures) {
    std::vector<std::string> runs;
    for (auto first = departures.begin(), last = first; first != departures.end(); first = ++last) {
        if (runs.size() == kMostDepartureRuns) {
            runs.emplace_back("…");
            break;
        }
        for (auto next = std::next(last);
             next != departures.end() && next->first == last->first + 1 && next->second == first->second; ++next)
            last = next;
        const std::string amount = formatAmount(first->second), from = timeName(network.step, first->first);
        runs.push_back(first == last
                           ? fmt::format("{} at {}", amount, from)
                           : fmt::format("{} each from {} to {}", amount, from, timeName(network.step, last->first)));
    }
    return fmt::format("{}", fmt::join(runs, "; "));
}

/// The amount and the costs of each kind of flow at each site.
auto siteCostsOf(const Network& network, const Plan& plan) {
    std::map<std::pair<Lowering::SiteFlow, NodeId>, std::pair<Fraction, Pair<Fraction>>> sums;
    if (!plan.inner)
        return sums;
    const Lowering lowering(network);
    for (const auto& [copy, amount] : plan.inner->amounts) {
        const Arc& arc = lowering.plain().arc(copy.arc);
        if (const std::optional<Lowering::SiteFlow> flow = lowering.siteFlowOn(copy.arc)) {
            auto& [total, costs] = sums[{*flow, lowering.ownerOf(arc.from)}];
            total = total + amount;
            costs += Pair<Fraction>{Fraction(arc.cost1.at(copy.time)), Fraction(arc.cost2.at(copy.time))} * amount;
        }
    }
    return sums;
}

std::vector<Trip> tripsIn(const PlanReport& report) {
    return report.trips.empty() ? tripsAlong(report.network, report.routes) : report.trips;
}

} // namespace

BottleneckRanking rankingOf(const PlanReport& report) {
    return report.ranking ? *report.ranking : rankingOf(report.lambda, report.bottlenecks);
}

PlanReport planReportOf(Network network, std::string scenario, const PlanChoice& choice, Plan plan,
                        const Frontier& corners, const std::stop_token& stop) {
    BottleneckRanking ranking = rankBottlenecks(network, measureFor(corners, choice, plan.cost1), {}, stop);
    throwIfStopped(stop);
    ranking.entries.resize(std::min(ranking.entries.size(), kMostBottlenecksListed));
    const auto* weight = std::get_if<Fraction>(&ranking.measure);
    const Fraction lambda = weight ? *weight : ranking.unit() == Objective::First ? 0 : 1;
    std::vector<Trip> trips = tripsOf(network, plan, stop);
    return {std::move(network), std::move(scenario), choice, std::move(plan), lambda, ranking.arcs(), {}, ranking,
            std::move(trips)};
}

std::optional<std::string> meanTimeOf(const Network& network, const Plan& plan, const std::vector<Trip>& trips) {
    if (isEvacuation(network)) // The time of those who are left behind is in the objective, and not in their mean.
        return minutesName(figuresOf(network, trips).meanMinutes);
    const Fraction delivered = sumOf(arrivalsOf(trips));
    if (!network.timeObjective || delivered == 0)
        return std::nullopt;
    const Fraction& elapsed = network.timeObjective == Objective::First ? plan.cost1 : plan.cost2;
    return roundedDurationName(network.step, elapsed / delivered / Fraction(network.step ? network.step->length : 1));
}

Table totalsTable(const PlanReport& report) {
    const Network& network = report.network;
    const std::vector<Trip> trips = tripsIn(report);
    Table table{"Totals", {{0, {{"what"}, {"value"}}}}};
    const auto add = [&](const std::string& what, const Cell& value) {
        if (!value.text.empty())
            table.rows.push_back({0, {{what}, value}});
    };
    add("network", {network.name});
    add("scenario", {report.scenario});
    add("plan", {describeChoice(network, report.choice)});
    add(network.totalName(Objective::First), sheetNumber(report.plan.cost1));
    add(network.totalName(Objective::Second), sheetNumber(report.plan.cost2));
    add("amount delivered", sheetNumber(sumOf(arrivalsOf(trips))));
    if (const std::map<NodeId, Fraction> left = leftBehindIn(network, report.plan); !left.empty())
        add("left behind", sheetNumber(figuresOf(network, trips).left));
    add("routes", sheetNumber(std::ssize(groupTrips(network, trips))));
    if (const std::optional<Time> last = lastArrival(network, report.plan))
        add("last arrival", timeCell(network, *last));
    add("mean time for each person or unit", {meanTimeOf(network, report.plan, trips).value_or("")});
    if (network.horizon)
        add("horizon", timeCell(network, *network.horizon));
    if (network.step)
        add("time step", {formatTimeStep(*network.step)});
    if (const SavingMeasure measure = rankingOf(report).measure; std::holds_alternative<Budget>(measure))
        add("savings of the bottlenecks", {describeMeasure(network, measure)});
    else
        add("weight λ for the bottlenecks", {report.lambda.toString()});
    for (const std::string& note : describeLayers(network))
        add("assumption", {note});
    for (const Caution& caution : findCautions(network))
        add("caution", {caution.text});
    return table;
}

Table groupedScheduleTable(const Network& network, const std::vector<RouteGroup>& groups) {
    Table table{"Routes", {{0, {{"route"}, {"amount"}}}}};
    std::vector<Cell>& header = table.rows[0].cells;
    const std::string unit = fmt::format(" ({}s)", network.step ? toString(network.step->unit) : "step");
    const bool isRounded = network.horizon && std::ranges::any_of(network.arcs, [](const Arc& arc) {
                               return arc.trueTransit && arc.trueTransit->rounded == arc.transit;
                           });
    if (network.horizon)
        header.insert(header.end(), {{"first departure"}, {"last arrival"}});
    header.insert(header.end(), {{network.totalName(Objective::First)}, {network.totalName(Objective::Second)}});
    if (network.horizon)
        header.insert(header.end(), {{"departures"}, {"travel time" + unit}});
    if (isRounded)
        header.push_back({"true travel time" + unit});
    for (const RouteGroup& group : groups) {
        std::vector<Cell> cells{{wayName(network, group.origin, group.way) + remarkOn(group.outcome)},
                                sheetNumber(group.amount)};
        if (network.horizon)
            cells.insert(cells.end(),
                         {timeCell(network, group.departures.begin()->first), timeCell(network, group.lastArrival)});
        cells.insert(cells.end(), {sheetNumber(group.cost.first), sheetNumber(group.cost.second)});
        if (network.horizon)
            cells.insert(cells.end(), {{departuresText(network, group.departures)}, travelCell(network, group.travel)});
        if (isRounded)
            cells.push_back(travelCell(network, group.trueTravel));
        table.rows.push_back({0, std::move(cells)});
    }
    return table;
}

Table flowTable(const Network& network, const Plan& plan) {
    std::map<ArcId, Series> flows;
    for (const auto& [copy, amount] : plan.amounts)
        if (!network.horizon || !isWaitingLoop(network.arc(copy.arc)))
            flows[copy.arc][copy.time] = amount;
    const std::vector<ArcUse> uses = usesOf(network, plan);
    PeriodTable table(network, "Flows", {{"from"}, {"to"}, {"name"}, {"total"}, {"load (%)"}, {"steps saturated"}});
    for (auto& [id, amounts] : flows) {
        const Arc& arc = network.arc(id);
        const ArcUse& use = uses[id.index()];
        table.add({{network.node(arc.from).id},
                   {network.node(arc.to).id},
                   {arc.name},
                   sheetNumber(use.flow),
                   use.load ? Cell{fmt::format("{:.1f}", 100 * *use.load), true} : Cell(),
                   sheetNumber(use.saturatedSteps)},
                  std::move(amounts));
    }
    return table.finish();
}

Table stockTable(const Network& network, const Plan& plan) {
    PeriodTable table(network, "Stock", {{"node"}, {"peak"}});
    for (auto& [node, amounts] : stocksOf(network, plan)) {
        const Fraction peak = std::max_element(amounts.begin(), amounts.end(), [](const auto& a, const auto& b) {
                                  return a.second < b.second;
                              })->second;
        table.add({{network.node(node).id}, sheetNumber(peak)}, std::move(amounts));
    }
    return table.finish();
}

Table arrivalsOfTrips(const Network& network, const std::vector<Trip>& trips) {
    PeriodTable table(network, "Arrivals", {{"destination"}, {"total"}});
    for (const auto& [node, amounts] : arrivalsByDestination(trips))
        table.add({{network.node(node).id}, sheetNumber(sumOf(amounts))}, amounts);
    return table.finish();
}

Table costTable(const Network& network, const Plan& plan) {
    Table table{"Costs",
                {{0,
                  {{"what"},
                   {"where"},
                   {"amount"},
                   {network.totalName(Objective::First)},
                   {network.totalName(Objective::Second)}}}}};
    const auto add = [&](const char* what, std::string where, const Fraction& amount, const Pair<Fraction>& costs) {
        table.rows.push_back(
            {0,
             {{what}, {std::move(where)}, sheetNumber(amount), sheetNumber(costs.first), sheetNumber(costs.second)}});
    };
    for (auto entry = plan.amounts.begin(); entry != plan.amounts.end();) {
        const ArcId id = entry->first.arc;
        const Arc& arc = network.arc(id);
        const Profile<Decimal> first = network.costsOf(arc, Objective::First),
                               second = network.costsOf(arc, Objective::Second);
        Fraction amount;
        Pair<Fraction> costs;
        for (; entry != plan.amounts.end() && entry->first.arc == id; ++entry) {
            const Time time = entry->first.time;
            amount = amount + entry->second;
            costs += Pair<Fraction>{Fraction(first.at(time)), Fraction(second.at(time))} * entry->second;
        }
        if (network.horizon && isWaitingLoop(arc))
            add("stock", network.node(arc.from).id + (arc.name.empty() ? "" : " (" + arc.name + ")"), amount, costs);
        else
            add("flow", network.arcName(id), amount, costs);
    }
    for (const auto& [site, sums] : siteCostsOf(network, plan))
        add(site.first == Lowering::SiteFlow::Production ? "production"
            : site.first == Lowering::SiteFlow::Shortage ? "shortage"
                                                         : "closing stock",
            network.node(site.second).id, sums.first, sums.second);
    for (const auto& [node, amounts] : waitingToLeave(network, plan)) {
        const Fraction amount = sumOf(amounts), time = amount * Fraction(network.step ? network.step->length : 1);
        add("waiting to leave", network.node(node).id, amount,
            network.timeObjective == Objective::First ? Pair<Fraction>{time, 0} : Pair<Fraction>{0, time});
    }
    return table;
}

std::string planWorkbook(const PlanReport& report, const std::stop_token& stop) {
    const Network& network = report.network;
    const std::vector<Trip> trips = tripsIn(report);
    std::vector<Table> sheets;
    const auto add = [&](Table sheet) {
        throwIfStopped(stop);
        fitNumbersToSheet(sheets.emplace_back(std::move(sheet)));
    };
    add(totalsTable(report));
    if (isEvacuation(network))
        add(ordersTable(network, districtsOf(network, trips)));
    add(groupedScheduleTable(network, groupTrips(network, trips, stop)));
    add(flowTable(network, report.plan));
    if (network.horizon)
        add(stockTable(network, report.plan));
    add(arrivalsOfTrips(network, trips));
    add(bottleneckTable(network, rankingOf(report)));
    add(costTable(network, report.plan));
    if (isSupplyPlan(network)) {
        const std::vector<CostPart> parts = costPartsOf(network, report.plan);
        add(costPartTable(network, parts));
        for (const Objective objective : {Objective::First, Objective::Second})
            if (network.horizon)
                add(periodCostTable(network, parts, objective));
    }
    if (!report.scenarios.empty()) {
        Table scenarios = scenarioCostTable(network, report.scenarios);
        Row& remarks = scenarios.rows.emplace_back(Row{0, {{"Changes to the base"}}});
        for (const ScenarioCosts& scenario : report.scenarios)
            remarks.cells.push_back(
                {std::string(trimmed(joinedSentences(scenario.changes, kMostChangesListed) + " " + scenario.reason))});
        add(std::move(scenarios));
    }
    return writeWorkbook(sheets);
}

} // namespace flowfront
