#pragma once

// The ways in which a plan is chosen. Each still means something after an edit, and in another scenario.

#include "solver/analysis/plan.h"
#include "solver/solve.h"

#include <variant>

namespace flowfront {

/// The efficient point with these costs or, if there is none, the listed one nearest to the same place.
struct PointChoice {
    Decimal cost1;
    Decimal cost2;
    double share = 0; ///< How far along the frontier's range of cost1 it lay.
    SavedFlow saved{};
    friend bool operator==(const PointChoice&, const PointChoice&) = default;
};

/// The plan that is best in the other objective among those with `limited` at most `limit`.
struct Budget {
    Objective limited = Objective::First;
    Decimal limit;
    bool fractional = false; ///< Amounts need not be whole.
    SavedFlow saved{};
    friend bool operator==(const Budget&, const Budget&) = default;
};

/// Nothing stands for the best plan in the first objective, and a fraction for the best one at that λ, from 0 to 1.
using PlanChoice = std::variant<std::monostate, PointChoice, Fraction, Budget>;

/// The flow that is saved with a choice; only a point and a budget have one.
SavedFlow savedFlowOf(const PlanChoice& choice);
PlanChoice withSavedFlow(PlanChoice choice, SavedFlow saved);

/// The choice that stands for a point. Here and below, the frontier must be unpacked and have points.
PointChoice choiceOf(const Frontier& frontier, const Point& point);
/// The listed point with those very costs.
std::optional<std::size_t> findPoint(const Frontier& frontier, const PointChoice& choice);
/// That, or else the one nearest to its place.
std::size_t nearestPoint(const Frontier& frontier, const PointChoice& choice);

/// The answer of choosePlan().
struct ChosenPlan {
    /// The extreme points. The status is partial too if the search within a budget was stopped.
    Frontier corners{};
    std::optional<Plan> plan{};
    std::string reason{}; ///< Why there is no plan.
};

/// Solves as far as the choice needs. Of the options it heeds the threads, and the time limit, which holds for the
/// extreme points and again for a search within a budget. Throws as solve() and bestBlendWithin() do.
ChosenPlan choosePlan(const Network& network, const PlanChoice& choice, const Options& options = {},
                      const std::stop_token& stop = {});

/// "the least Euros with CO2 at most 80000", for a report.
std::string describeChoice(const Network& network, const PlanChoice& choice);

} // namespace flowfront
