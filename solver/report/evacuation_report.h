#pragma once

// An evacuation as it is handed over: figures for those who decide, and orders and a map layer for those who act.

#include "solver/analysis/choice.h"
#include "solver/analysis/evacuation.h"
#include "solver/io/table.h"

namespace flowfront {

/// One row of a comparison of plans.
struct ComparedPlan {
    std::string name{};
    /// Empty if there is no such plan, and `reason` then says why.
    std::optional<EvacuationFigures> figures{};
    std::string reason{};
};

struct EvacuationReport {
    Network network{};
    std::string scenario{}; ///< Empty for the base network.
    Plan plan{};
    /// How the plan was chosen, as "the quickest plan".
    std::string choice{};
    /// The plan itself, the quickest and the safest one where they differ from it, and then the other scenarios'.
    std::vector<ComparedPlan> plans{};
    /// What the safest plan costs in time, or the quickest in exposure; empty without a hazard.
    std::string tradeOff{};
    std::vector<std::string> assumptions{};
    std::vector<District> districts{};
};

/// Builds the report on a plan of a network for which isEvacuation() holds. `corners` are extreme points of the
/// network; an end of the frontier that is not among them is solved for. Throws InputError and Stopped.
EvacuationReport evacuationReportOf(Network network, std::string scenario, const PlanChoice& choice, Plan plan,
                                    const Frontier& corners, const std::stop_token& stop = {});
/// The figures of the plan that the choice gives in another network, such as a scenario's. Throws as choosePlan() does.
ComparedPlan comparedPlanOf(std::string name, const Network& network, const PlanChoice& choice,
                            const std::stop_token& stop = {});

/// What the network's units of flow are called: "cars" or "people".
std::string_view unitsName(const Network& network);
/// A duration as people say it: "1 h 5 min" or "11 min 48 s".
std::string minutesName(const Fraction& minutes);

/// One row for each plan: when the last are out, the mean time, the exposure, and how many are left behind. A column
/// that no plan has anything in is left out.
Table comparisonTable(const std::vector<ComparedPlan>& plans);
/// One row for each order: the district, the streets of the homes, when to leave, the way and the exit.
Table ordersTable(const Network& network, const std::vector<District>& districts);

/// The streets that carry flow, with their shapes, as GeoJSON for a GIS. Throws InputError if none has a location.
std::string flowLayerOf(const Network& network, const Plan& plan);

} // namespace flowfront
