#pragma once

#include "app/document/live_solver.h"
#include "solver/analysis/plan.h"

namespace flowfront::app {

struct Budget {
    Objective limited = Objective::First;
    Decimal limit;
    bool fractional = false;
};

/// Which plan on the frontier is being looked at. It is picked by a click, a weight or a budget, and is picked again
/// in the same way whenever the frontier changes.
class Choice : public QObject {
    Q_OBJECT

public:
    Choice(const Document& document, const LiveSolver& solver);

    /// Null if there is none.
    const std::shared_ptr<const Plan>& plan() const { return plan_; }
    /// Empty also for a fractional plan between two points.
    std::optional<std::size_t> point() const { return point_; }
    std::optional<std::size_t> comparedPoint() const { return compared_; }
    const std::optional<Fraction>& lambda() const { return lambda_; }
    const std::optional<Budget>& budget() const { return budget_; }

    void choosePoint(std::size_t point);
    void chooseLambda(const Fraction& lambda);
    void chooseBudget(const std::optional<Budget>& budget);
    void compareWith(std::optional<std::size_t> point);

signals:
    void changed();

private:
    void resolve();

    const LiveSolver& solver_;
    std::optional<Decimal> nearCost1_; // Of the last point, to find its successor after an edit.
    std::optional<Decimal> comparedCost1_;
    std::optional<Fraction> lambda_;
    std::optional<Budget> budget_;
    std::optional<std::size_t> point_;
    std::optional<std::size_t> compared_;
    std::shared_ptr<const Plan> plan_;
};

} // namespace flowfront::app
