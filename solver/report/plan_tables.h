#pragma once

// A plan as tables that can be handed over. The first row of each is its header, and times have the network's names.

#include "solver/analysis/bottlenecks.h"
#include "solver/analysis/choice.h"
#include "solver/analysis/schedule.h"
#include "solver/report/cost_breakdown.h"

namespace flowfront {

/// A report shows at most so many scenarios, the base included. Each takes a solve.
inline constexpr std::size_t kMostScenariosReported = 8;

/// All that a workbook or a report says.
struct PlanReport {
    Network network;
    std::string scenario; ///< The scenario's name; empty for the base network.
    PlanChoice choice;
    Plan plan;
    /// The weight for which the bottlenecks were found; under a budget, 0 or 1 for the objective that it minimises.
    Fraction lambda;
    std::vector<Bottleneck> bottlenecks; ///< The bottlenecks that are arcs.
    std::vector<Route> routes;
    /// All bottlenecks, including limits at nodes. Read it with rankingOf().
    std::optional<BottleneckRanking> ranking{};
    std::vector<Trip> trips{}; ///< The tables are made from the trips or, if there are none, from `routes`.
    /// The scenarios to show side by side; see scenarioCostsOf().
    std::vector<ScenarioCosts> scenarios{};
};

/// The report's ranking or, if it has none, one made from PlanReport::bottlenecks.
BottleneckRanking rankingOf(const PlanReport& report);

/// Builds a plan's report: finds its trips, and the bottlenecks that are worth most. `corners` holds the extreme
/// points. Throws Stopped.
PlanReport planReportOf(Network network, std::string scenario, const PlanChoice& choice, Plan plan,
                        const Frontier& corners, const std::stop_token& stop = {});

/// Where elapsed time is an objective and something is delivered: the mean time of a unit, as "1 h 5 min".
std::optional<std::string> meanTimeOf(const Network& network, const Plan& plan, const std::vector<Trip>& trips);

/// One row for each figure of the whole plan, such as its costs, the amount delivered and the last arrival.
Table totalsTable(const PlanReport& report);
/// One row for each group from groupTrips(), with its departures put together. For a network over time, the last
/// columns are the travel time and, if any arc's was rounded, the true travel time.
Table groupedScheduleTable(const Network& network, const std::vector<RouteGroup>& groups);
/// The amounts that enter each arc, in all and in each period.
Table flowTable(const Network& network, const Plan& plan);
/// What waits at each node, at most and in each period.
Table stockTable(const Network& network, const Plan& plan);

/// What each destination receives, in all and in each period.
Table arrivalsOfTrips(const Network& network, const std::vector<Trip>& trips);
/// The two costs of the flow on each arc, and of production, shortage and waiting to leave at each node. They add up to
/// the plan's.
Table costTable(const Network& network, const Plan& plan);

/// The bytes of a workbook with sheets for the totals, routes, flows, stocks (only over time), arrivals, bottlenecks
/// and costs. An evacuation also has its orders, and a supply plan its costs by kind and period; any scenarios follow.
/// Throws InputError for what Excel could not open, and Stopped.
std::string planWorkbook(const PlanReport& report, const std::stop_token& stop = {});

// Kept for compatibility; new code has no use for what follows.

using PlanDossier = PlanReport;
/// As planReportOf(), and also fills PlanReport::routes, which long waits make large.
PlanReport dossierOf(Network network, std::string scenario, const PlanChoice& choice, Plan plan,
                     const Frontier& corners, const std::stop_token& stop = {});
/// What each destination receives, in all and in each period.
Table arrivalTable(const Network& network, const std::vector<Route>& routes);

} // namespace flowfront
