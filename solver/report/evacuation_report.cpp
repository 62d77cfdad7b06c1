#include "solver/report/evacuation_report.h"

#include "solver/check/cautions.h"
#include "solver/io/values.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"
#include "solver/model/stop.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flowfront {
namespace {

Cell amountCell(const Fraction& amount) {
    return {roundedAmount(amount, 2), true};
}

/// To three digits at least, and with its thousands grouped.
std::string spokenAmount(const Fraction& amount) {
    constexpr std::ptrdiff_t kGroup = 3;
    const int places = amount >= 100 ? 0 : amount >= 10 ? 1 : 2;
    std::string text = Decimal::parse(roundedAmount(amount, places))->rounded(places).toString();
    for (std::ptrdiff_t end = std::ssize(text) - kGroup; places == 0 && end > 0; end -= kGroup)
        text.insert(end, ",");
    return text;
}

/// The plan at the end of the frontier where λ is 0 or 1.
Plan endOf(const Network& network, const Frontier& corners, const Fraction& lambda, Solver& solver,
           const std::stop_token& stop) {
    const auto endIn = [&](const Frontier& frontier) -> std::optional<Plan> {
        const std::size_t end = lambda == 0 ? 0 : frontier.points.size() - 1;
        if (frontier.points.empty() || !frontier.points[end].lambda ||
            (lambda == 0 ? frontier.points[end].lambda->from : frontier.points[end].lambda->to) != lambda)
            return std::nullopt;
        return planOf(frontier, end, stop);
    };
    std::optional<Plan> plan = endIn(corners);
    if (!plan)
        plan = endIn(solver.cornersAt(network, lambda, {}, stop));
    if (!plan || stop.stop_requested())
        throw Stopped();
    return std::move(*plan);
}

/// "the mean time is 2 min longer, and the last are out 10 min later".
std::string timeChange(const EvacuationFigures& from, const EvacuationFigures& to) {
    const auto change = [](const Fraction& minutes, const char* same, const char* more, const char* less) {
        return minutes == 0 ? std::string(same)
                            : fmt::format("{} {}", minutesName(std::max(minutes, -minutes)), minutes > 0 ? more : less);
    };
    return fmt::format("the mean time is {}, and the last are out {}",
                       change(to.meanMinutes - from.meanMinutes, "the same", "longer", "shorter"),
                       change(to.lastMinute() - from.lastMinute(), "at the same time", "later", "sooner"));
}

/// Adds the two ends of the frontier, where they are other plans, and says what they gain and cost.
void compareWithEnds(EvacuationReport& report, const Frontier& corners, const std::stop_token& stop) {
    const Network& network = report.network;
    const EvacuationFigures own = *report.plans.front().figures;
    Solver solver;
    const auto other = [&](const Fraction& lambda, const char* name) -> std::optional<EvacuationFigures> {
        const Plan plan = endOf(network, corners, lambda, solver, stop);
        if (plan.cost1 == report.plan.cost1 && plan.cost2 == report.plan.cost2)
            return std::nullopt;
        return report.plans.emplace_back(ComparedPlan{name, figuresOf(network, tripsOf(network, plan, stop))}).figures;
    };
    const std::optional<EvacuationFigures> quickest = other(0, "The quickest plan"),
                                           safest = other(1, "The safest plan");
    if (!quickest || !safest)
        report.choice = safest ? "the quickest plan" : quickest ? "the safest plan" : "the quickest and safest plan";
    std::vector<std::string> sentences;
    if (safest)
        sentences.push_back(fmt::format("The safest plan cuts the exposure from {} to {} minutes; {}.",
                                        spokenAmount(*own.exposure), spokenAmount(*safest->exposure),
                                        timeChange(own, *safest)));
    if (quickest)
        sentences.push_back(
            fmt::format("Against the quickest plan, this one cuts the exposure from {} to {} minutes; {}.",
                        spokenAmount(*quickest->exposure), spokenAmount(*own.exposure), timeChange(*quickest, own)));
    if (!safest)
        sentences.emplace_back(quickest ? "No plan has less exposure."
                                        : "No plan is quicker, and none has less exposure.");
    report.tradeOff = fmt::format("{}", fmt::join(sentences, " "));
}

std::vector<std::string> assumptionsOf(const Network& network) {
    std::vector<std::string> all = describeLayers(network);
    const auto addImportNotes = [&](const auto& features) {
        for (const auto& feature : features)
            if (!feature.importNote.empty())
                all.push_back(feature.importNote);
    };
    addImportNotes(network.layers.people);
    addImportNotes(network.layers.hazards);
    all.push_back(fmt::format(
        "All are ready to leave at the start and follow their orders. Time counts in steps of {}, for {} at most.",
        durationName(network.step, 1), durationName(network.step, *network.horizon)));
    all.emplace_back(
        "A street takes the same time however full it is, and lets no more pass than its capacity. Traffic "
        "waits at home or at an inhabited junction on its way, and does not block it. Turns and signals take "
        "no time. A real evacuation is therefore slower than this plan.");
    if (const std::vector<HazardFeature>& hazards = network.layers.hazards; !hazards.empty()) {
        const std::size_t closed = std::ranges::count_if(
            network.arcs, [&](const Arc& arc) { return arc.closure && arc.closure->from <= *network.horizon; });
        all.push_back(
            std::string("Exposure is the minutes that all spend inside the hazard, at home or on the road. ") +
            (std::ranges::none_of(hazards, &HazardFeature::closesRoads)
                 ? "The hazard closes no roads."
                 : fmt::format("The hazard closes {} stretches of street, counting each direction.", closed)));
    }
    if (network.streets)
        all.insert(all.end(), network.streets->assumptions.begin(), network.streets->assumptions.end());
    if (const std::optional<std::string> rounding = describeRouteRounding(network))
        all.push_back(*rounding);
    for (const Caution& caution : findCautions(network))
        if (std::ranges::find(all, caution.text) == all.end())
            all.push_back(caution.text);
    return all;
}

} // namespace

EvacuationReport evacuationReportOf(Network network, std::string scenario, const PlanChoice& choice, Plan plan,
                                    const Frontier& corners, const std::stop_token& stop) {
    const std::vector<Trip> trips = tripsOf(network, plan, stop);
    EvacuationReport report{std::move(network), std::move(scenario), std::move(plan)};
    report.choice = std::holds_alternative<std::monostate>(choice) ? "the quickest plan"
                    : std::holds_alternative<Budget>(choice)       ? describeChoice(report.network, choice)
                                                                   : "a plan between the two ends of the trade-off";
    report.plans.push_back({"This plan", figuresOf(report.network, trips)});
    if (!report.network.layers.hazards.empty())
        compareWithEnds(report, corners, stop);
    report.assumptions = assumptionsOf(report.network);
    report.districts = districtsOf(report.network, trips);
    return report;
}

ComparedPlan comparedPlanOf(std::string name, const Network& network, const PlanChoice& choice,
                            const std::stop_token& stop) {
    if (!isEvacuation(network))
        return {std::move(name), {}, "It has no people."};
    const ChosenPlan chosen = choosePlanAlone(network, choice, {}, stop);
    throwIfStopped(stop);
    if (!chosen.plan)
        return {std::move(name), {}, chosen.reason};
    return {std::move(name), figuresOf(network, tripsOf(network, *chosen.plan, stop))};
}

std::string_view unitsName(const Network& network) {
    return network.streets && network.streets->mode == TravelMode::Car ? "cars" : "people";
}

std::string minutesName(const Fraction& minutes) {
    return roundedDurationName(TimeStep(), minutes);
}

Table comparisonTable(const std::vector<ComparedPlan>& plans) {
    const auto any = [&](auto test) {
        return std::ranges::any_of(plans,
                                   [&](const ComparedPlan& plan) { return plan.figures && test(*plan.figures); });
    };
    const bool hasExposure = any([](const EvacuationFigures&figures) { return figures.exposure.has_value(); }),
               hasLeft = any([](const EvacuationFigures&figures) { return figures.left > 0; });
    Table table{"Comparison"};
    const auto add = [&](std::vector<Cell> cells, const std::array<Cell, 2>& exposure, const Cell& left) {
        if (hasExposure)
            cells.insert(cells.end(), exposure.begin(), exposure.end());
        if (hasLeft)
            cells.push_back(left);
        table.rows.push_back({0, std::move(cells)});
    };
    add({{"Plan"}, {"Get out"}, {hasLeft ? "Last out after" : "All out after"}, {"Mean time"}},
        {{{std::string(kExposureName)}, {"Exposed"}}}, {"Left behind"});
    for (const ComparedPlan& plan : plans) {
        if (const std::optional<EvacuationFigures>& figures = plan.figures)
            add({{plan.name},
                 amountCell(figures->out),
                 {minutesName(figures->lastMinute())},
                 {minutesName(figures->meanMinutes)}},
                figures->exposure ? std::array{amountCell(*figures->exposure), amountCell(figures->exposed)}
                                  : std::array<Cell, 2>{{{"no hazard"}, {}}},
                amountCell(figures->left));
        else
            add({{plan.name}, {"no plan"}, {}, {}}, {}, {});
    }
    return table;
}

Table ordersTable(const Network& network, const std::vector<District>& districts) {
    Table table{"Orders",
                {{0,
                  {{"district"},
                   {std::string(unitsName(network))},
                   {"leave from"},
                   {"leave by"},
                   {"main streets"},
                   {"exit"},
                   {"out by"},
                   {"homes on"}}}}};
    const auto joined = [](const std::vector<std::string>& names, const char* separator) {
        return Cell{fmt::format("{}", fmt::join(names, separator))};
    };
    for (const District& district : districts) {
        for (const Order& order : district.orders) {
            const auto timeCell = [&](Time time) { return Cell{order.exit ? timeName(network.step, time) : ""}; };
            table.rows.push_back({0,
                                  {{district.name},
                                   amountCell(order.amount),
                                   timeCell(order.firstDeparture),
                                   timeCell(order.lastDeparture),
                                   joined(order.streets, " → "),
                                   {order.exit.value_or("left behind")},
                                   timeCell(order.lastArrival),
                                   joined(order.homes, "; ")}});
        }
    }
    return table;
}

} // namespace flowfront
