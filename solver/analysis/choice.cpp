#include "solver/analysis/choice.h"

#include "solver/analysis/refinement.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {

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

/// Finds the plan of one choice.
class PlanFinder {
public:
    /// `reading` stops the search for the least travel.
    PlanFinder(Solver& solver, const Network& network, const Options& options, std::stop_token stop,
               std::stop_token reading)
        : solver_(solver), network_(network), effort_{.threads = options.threads, .timeLimit = options.timeLimit},
          stop_(std::move(stop)), reading_(std::move(reading)) {}

    ChosenPlan amongAllCorners(const PlanChoice& choice) {
        hasAllCorners_ = true;
        return among(solver_.solve(network_, effort_, {}, stop_), choice);
    }
    ChosenPlan alone(const PlanChoice& choice) { return among(cornersAt(placeOf(choice)), choice); }

private:
    Frontier cornersAt(const FrontierPlace& place) { return solver_.cornersAt(network_, place, effort_, stop_); }

    /// `corners` holds the extreme points, or at least those next to the plan.
    ChosenPlan among(Frontier corners, const PlanChoice& choice) {
        chosen_ = {std::move(corners)};
        if (const Frontier& found = chosen_.corners; found.status != Status::Complete) {
            chosen_.reason =
                found.diagnosis ? found.diagnosis->reason : "The search was stopped before the frontier was known.";
            return std::move(chosen_);
        }
        scale_ = scaleNetwork(network_).scale;
        if (const auto* budget = std::get_if<Budget>(&choice)) {
            chosen_.plan = planFor(*budget);
            if (!chosen_.plan && chosen_.reason.empty())
                chosen_.reason = "No plan that was found keeps within that limit.";
        } else if (const auto* point = std::get_if<PointChoice>(&choice)) {
            chosen_.plan = planFor(*point);
        } else {
            const auto* lambda = std::get_if<Fraction>(&choice);
            chosen_.plan =
                planOf(chosen_.corners, lambda ? pointForLambda(chosen_.corners, *lambda).value_or(0) : 0, reading_);
        }
        if (stop_.stop_requested()) // Its travel may not be the least.
            chosen_.corners.status = Status::Partial;
        return std::move(chosen_);
    }

    Frontier noted(Frontier result) {
        if (result.status == Status::Partial)
            chosen_.corners.status = Status::Partial;
        return result;
    }

    std::optional<Plan> planFor(const Budget& budget) {
        if (budget.fractional || scale_.amountPlaces > 0)
            return bestBlendWithin(chosen_.corners, budget.limited, budget.limit, reading_);
        const Frontier best = noted(solver_.bestPlan(network_, budget.limited, budget.limit, effort_, stop_));
        chosen_.reason = best.diagnosis ? best.diagnosis->reason : "";
        return best.points.empty() ? std::nullopt : std::optional(planOf(best, 0, reading_, budget.saved));
    }

    Plan planFor(const PointChoice& point) {
        if (!findPoint(chosen_.corners, point)) {
            if (scale_.amountPlaces == 0)
                if (const Frontier best =
                        noted(solver_.bestPlan(network_, Objective::First, point.cost1, effort_, stop_));
                    findPoint(best, point))
                    return planOf(best, 0, reading_, point.saved);
            if (!hasAllCorners_)
                addCornersAtShare(point.share);
        }
        return planOf(chosen_.corners, nearestPoint(chosen_.corners, point), reading_);
    }

    /// A point that is gone is replaced by the one at the same share of the frontier. Telling which that is takes both
    /// ends, and the extreme points on each side of that share.
    void addCornersAtShare(double share) {
        const auto add = [this](const FrontierPlace& place) {
            if (const Frontier part = noted(cornersAt(place)); !part.points.empty())
                chosen_.corners = withPart(std::move(chosen_.corners), part);
        };
        add(Fraction(0));
        add(Fraction(1));
        const std::vector<Point>& points = chosen_.corners.points;
        const double cost1 = std::lerp(points.front().cost1.toDouble(), points.back().cost1.toDouble(),
                                       std::clamp(share, 0.0, 1.0)),
                     units = std::floor(cost1 / scale_.total(1).toDouble());
        add(CostLimit{Objective::First, scale_.total(static_cast<Wide>(units))});
    }

    Solver& solver_;
    const Network& network_;
    Options effort_;
    std::stop_token stop_;
    std::stop_token reading_;
    bool hasAllCorners_ = false;
    Scale scale_;
    ChosenPlan chosen_;
};

} // namespace

ChosenPlan choosePlan(const Network& network, const PlanChoice& choice, const Options& options,
                      const std::stop_token& stop) {
    Solver solver;
    return PlanFinder(solver, network, options, stop, stop).amongAllCorners(choice);
}

ChosenPlan choosePlanAlone(const Network& network, const PlanChoice& choice, const Options& options,
                           const std::stop_token& stop) {
    Solver solver;
    return choosePlanAlone(solver, network, choice, options, stop);
}

ChosenPlan choosePlanAlone(Solver& solver, const Network& network, const PlanChoice& choice, const Options& options,
                           const std::stop_token& stop) {
    return PlanFinder(solver, network, options, stop, stop).alone(choice);
}

ChosenPlan choosePlanAsFound(const Network& network, const PlanChoice& choice, const Options& options,
                             const std::stop_token& stop) {
    Solver solver;
    std::stop_source reading;
    reading.request_stop();
    return PlanFinder(solver, network, options, stop, reading.get_token()).alone(choice);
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
