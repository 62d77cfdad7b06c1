#pragma once

// The ways in which a plan is chosen. Each still means something after an edit, and in another scenario.

#include "solver/analysis/plan.h"
#include "solver/solve.h"

#include <variant>

namespace flowfront {

/// The efficient point with these costs or, if there is none, the listed point nearest to `share`.
struct PointChoice {
    Decimal cost1;
    Decimal cost2;
    double share = 0; ///< Where the point lay in the frontier's range of cost1, from 0 to 1.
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

/// How a plan is chosen. std::monostate stands for the best plan in the first objective, and a Fraction for the best
/// one at that λ, from 0 to 1.
using PlanChoice = std::variant<std::monostate, PointChoice, Fraction, Budget>;

/// The flow that is saved with a choice; only a point and a budget have one.
SavedFlow savedFlowOf(const PlanChoice& choice);
PlanChoice withSavedFlow(PlanChoice choice, SavedFlow saved);

/// The choice that stands for a point. For this function, findPoint() and nearestPoint(), the frontier must be unpacked
/// and have points.
PointChoice choiceOf(const Frontier& frontier, const Point& point);
/// The position of the listed point with exactly the choice's costs; empty if there is none.
std::optional<std::size_t> findPoint(const Frontier& frontier, const PointChoice& choice);
/// The position that findPoint() gives, or else that of the point whose cost1 is nearest to PointChoice::share of the
/// frontier's range.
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

/// The same plan without the whole frontier, which is much quicker on a large network. ChosenPlan::corners then holds
/// only the extreme points next to the plan, and perhaps the ends.
ChosenPlan choosePlanAlone(const Network& network, const PlanChoice& choice, const Options& options = {},
                           const std::stop_token& stop = {});

/// The same with a Solver of the caller's, which then answers further questions about the network quickly.
ChosenPlan choosePlanAlone(Solver& solver, const Network& network, const PlanChoice& choice,
                           const Options& options = {}, const std::stop_token& stop = {});

/// Like choosePlanAlone(), but the plan has any flow with its costs. That spares finding the least travel, which can
/// take longer than finding the plan.
ChosenPlan choosePlanAsFound(const Network& network, const PlanChoice& choice, const Options& options = {},
                             const std::stop_token& stop = {});

/// The choice in words for a report, such as "the least Euros with CO2 at most 80000".
std::string describeChoice(const Network& network, const PlanChoice& choice);

} // namespace flowfront
