#include "app/document/choice.h"

namespace flowfront::app {

Choice::Choice(const Document& document, const LiveSolver& solver) : solver_(solver) {
    connect(&solver, &LiveSolver::frontierChanged, this, &Choice::resolve);
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent != Extent::Positions)
            comparedCost1_.reset();
        if (extent == Extent::Everything) {
            nearCost1_.reset();
            lambda_.reset();
            chooseBudget(std::nullopt);
        }
    });
}

void Choice::choosePoint(std::size_t point) {
    nearCost1_ = solver_.frontier()->points.at(point).cost1;
    lambda_.reset();
    chooseBudget(std::nullopt);
}

void Choice::chooseLambda(const Fraction& lambda) {
    lambda_ = lambda;
    chooseBudget(std::nullopt);
}

void Choice::chooseBudget(const std::optional<Budget>& budget) {
    budget_ = budget;
    if (budget)
        lambda_.reset();
    resolve();
}

void Choice::compareWith(std::optional<std::size_t> point) {
    comparedCost1_ = point ? std::optional(solver_.frontier()->points.at(*point).cost1) : std::nullopt;
    resolve();
}

void Choice::resolve() {
    point_ = compared_ = std::nullopt;
    plan_ = nullptr;
    if (const FrontierPointer frontier = solver_.frontier(); frontier && !frontier->points.empty()) {
        if (lambda_)
            point_ = pointForLambda(*frontier, *lambda_);
        else if (!budget_)
            point_ = nearCost1_ ? bestPointWithin(*frontier, Objective::First, *nearCost1_).value_or(0) : 0;
        else if (!budget_->fractional)
            point_ = bestPointWithin(*frontier, budget_->limited, budget_->limit);
        try {
            if (point_)
                plan_ = std::make_shared<const Plan>(planOf(*frontier, *point_));
            else if (auto blend = budget_ ? bestBlendWithin(*frontier, budget_->limited, budget_->limit) : std::nullopt)
                plan_ = std::make_shared<const Plan>(std::move(*blend));
        } catch (const std::overflow_error&) { // A blend too fine to hold exactly is not shown at all.
        }
        if (point_ && (lambda_ || budget_))
            nearCost1_ = frontier->points[*point_].cost1;
        if (comparedCost1_)
            compared_ = bestPointWithin(*frontier, Objective::First, *comparedCost1_);
    }
    emit changed();
}

} // namespace flowfront::app
