#include "solver/analysis/choice.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

std::optional<Plan> planWithin(const Budget& budget, const Network& network, Solver& solver, const Options& effort,
                               const std::stop_token& stop, ChosenPlan& chosen) {
    const Frontier best = solver.bestPlan(network, budget.limited, budget.limit, effort, stop);
    if (best.status == Status::Partial)
        chosen.corners.status = Status::Partial;
    chosen.reason = best.diagnosis ? best.diagnosis->reason : "";
    return best.points.empty() ? std::nullopt : std::optional(planOf(best, 0, stop, budget.saved));
}

} // namespace

SavedFlow savedFlowOf(const PlanChoice& choice) {
    if (const auto* point = std::get_if<PointChoice>(&choice))
        return point->saved;
    const auto* budget = std::get_if<Budget>(&choice);
    return budget ? budget->saved : SavedFlow();
}

PlanChoice withSavedFlow(PlanChoice choice, SavedFlow saved) {
    if (auto* point = std::get_if<PointChoice>(&choice))
        point->saved = std::move(saved);
    else if (auto* budget = std::get_if<Budget>(&choice))
        budget->saved = std::move(saved);
    return choice;
}

PointChoice choiceOf(const Frontier& frontier, const Point& point) {
    const double left = frontier.points.front().cost1.toDouble(),
                 width = frontier.points.back().cost1.toDouble() - left;
    return {point.cost1, point.cost2, width > 0 ? (point.cost1.toDouble() - left) / width : 0};
}

std::optional<std::size_t> findPoint(const Frontier& frontier, const PointChoice& choice) {
    const std::optional<std::size_t> same = bestPointWithin(frontier, Objective::First, choice.cost1);
    return same && frontier.points[*same].cost1 == choice.cost1 && frontier.points[*same].cost2 == choice.cost2
               ? same
               : std::nullopt;
}

std::size_t nearestPoint(const Frontier& frontier, const PointChoice& choice) {
    if (const std::optional<std::size_t> same = findPoint(frontier, choice))
        return *same;
    const std::vector<Point>& points = frontier.points;
    const double x = std::lerp(points.front().cost1.toDouble(), points.back().cost1.toDouble(), choice.share);
    const auto after = std::partition_point(points.begin(), points.end() - 1,
                                            [x](const Point& point) { return point.cost1.toDouble() < x; });
    const bool isEarlier =
        after != points.begin() && x - std::prev(after)->cost1.toDouble() < after->cost1.toDouble() - x;
    return after - points.begin() - (isEarlier ? 1 : 0);
}

namespace {

FrontierPlace placeOf(const PlanChoice& choice) {
    if (const auto* budget = std::get_if<Budget>(&choice))
        return CostLimit{budget->limited, budget->limit};
    if (const auto* point = std::get_if<PointChoice>(&choice))
        return CostLimit{Objective::First, point->cost1};
    return std::holds_alternative<Fraction>(choice) ? std::get<Fraction>(choice) : Fraction(0);
}

/// `found` holds the extreme points, or at least those next to the plan.
ChosenPlan planAmong(Frontier found, const Network& network, const PlanChoice& choice, Solver& solver,
                     const Options& effort, const std::stop_token& stop) {
    ChosenPlan chosen{std::move(found)};
    const Frontier& corners = chosen.corners;
    if (corners.status != Status::Complete) {
        chosen.reason =
            corners.diagnosis ? corners.diagnosis->reason : "The search was stopped before the frontier was known.";
        return chosen;
    }
    const bool isWhole = scaleNetwork(network).scale.amountPlaces == 0;
    if (const auto* budget = std::get_if<Budget>(&choice)) {
        chosen.plan = budget->fractional || !isWhole ? bestBlendWithin(corners, budget->limited, budget->limit, stop)
                                                     : planWithin(*budget, network, solver, effort, stop, chosen);
        if (!chosen.plan && chosen.reason.empty())
            chosen.reason = "No plan that was found keeps within that limit.";
    } else if (const auto* point = std::get_if<PointChoice>(&choice)) {
        if (isWhole && !findPoint(corners, *point))
            chosen.plan = planWithin({Objective::First, point->cost1, false, point->saved}, network, solver, effort,
                                     stop, chosen);
        if (!chosen.plan || chosen.plan->cost1 != Fraction(point->cost1) ||
            chosen.plan->cost2 != Fraction(point->cost2))
            chosen.plan = planOf(corners, nearestPoint(corners, *point), stop);
        chosen.reason.clear();
    } else {
        const auto* lambda = std::get_if<Fraction>(&choice);
        chosen.plan = planOf(corners, lambda ? pointForLambda(corners, *lambda).value_or(0) : 0, stop);
    }
    if (stop.stop_requested()) // Its travel may not be the least.
        chosen.corners.status = Status::Partial;
    return chosen;
}

} // namespace

ChosenPlan choosePlan(const Network& network, const PlanChoice& choice, const Options& options,
                      const std::stop_token& stop) {
    const Options effort{.threads = options.threads, .timeLimit = options.timeLimit};
    Solver solver;
    return planAmong(solver.solve(network, effort, {}, stop), network, choice, solver, effort, stop);
}

ChosenPlan choosePlanAlone(const Network& network, const PlanChoice& choice, const Options& options,
                           const std::stop_token& stop) {
    Solver solver;
    return choosePlanAlone(solver, network, choice, options, stop);
}

ChosenPlan choosePlanAlone(Solver& solver, const Network& network, const PlanChoice& choice, const Options& options,
                           const std::stop_token& stop) {
    const Options effort{.threads = options.threads, .timeLimit = options.timeLimit};
    ChosenPlan chosen =
        planAmong(solver.cornersAt(network, placeOf(choice), effort, stop), network, choice, solver, effort, stop);
    // A point that is gone is replaced by the one at the same share of the frontier, which takes all of that.
    const auto* point = std::get_if<PointChoice>(&choice);
    if (point && chosen.plan &&
        (chosen.plan->cost1 != Fraction(point->cost1) || chosen.plan->cost2 != Fraction(point->cost2)))
        return planAmong(solver.solve(network, effort, {}, stop), network, choice, solver, effort, stop);
    return chosen;
}

std::string describeChoice(const Network& network, const PlanChoice& choice) {
    if (const auto* budget = std::get_if<Budget>(&choice))
        return fmt::format(
            "the least {} with {} at most {}",
            network.totalName(budget->limited == Objective::First ? Objective::Second : Objective::First),
            network.totalName(budget->limited), budget->limit.toString());
    if (const auto* lambda = std::get_if<Fraction>(&choice))
        return "the best for the weight λ = " + lambda->toString();
    return std::holds_alternative<PointChoice>(choice) ? "a point picked on the frontier"
                                                       : "the least " + network.totalName(Objective::First);
}

} // namespace flowfront
