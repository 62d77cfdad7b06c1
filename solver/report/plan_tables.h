#pragma once

// A plan as tables that can be handed over. The first row of each is its header, and times have the network's names.

#include "solver/analysis/bottlenecks.h"
#include "solver/analysis/choice.h"
#include "solver/analysis/schedule.h"

namespace flowfront {

/// All that a workbook or a report says.
struct PlanDossier {
    Network network;
    std::string scenario; ///< Empty for the base network.
    PlanChoice choice;
    Plan plan;
    /// The weight for which the bottlenecks were found; under a budget, 0 or 1 for the objective that it minimises.
    Fraction lambda;
    std::vector<Bottleneck> bottlenecks; ///< The arcs among them.
    std::vector<Route> routes;
    std::optional<BottleneckRanking> ranking{}; ///< Read it with rankingOf().
};

/// Its ranking or, if it has none, its arcs as one.
BottleneckRanking rankingOf(const PlanDossier& dossier);

/// Finds the routes, and the bottlenecks that are worth most. `corners` holds the extreme points. Throws Stopped.
PlanDossier dossierOf(Network network, std::string scenario, const PlanChoice& choice, Plan plan,
                      const Frontier& corners, const std::stop_token& stop = {});

/// One row for each figure of the whole plan, such as its costs, the amount delivered and the last arrival.
Table totalsTable(const PlanDossier& dossier);
/// One row for each way, with its departures put together. The groups are those of groupRoutes().
Table groupedScheduleTable(const Network& network, const std::vector<RouteGroup>& groups);
/// The amounts that enter each arc, in all and in each period.
Table flowTable(const Network& network, const Plan& plan);
/// What waits at each node, at most and in each period.
Table stockTable(const Network& network, const Plan& plan);
/// What each destination receives, in all and in each period.
Table arrivalTable(const Network& network, const std::vector<Route>& routes);

/// Those five and the bottlenecks, as the bytes of a workbook. Throws InputError for what Excel could not open.
std::string planWorkbook(const PlanDossier& dossier);

} // namespace flowfront
