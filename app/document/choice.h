#pragma once

#include "app/document/live_solver.h"
#include "solver/analysis/plan.h"

namespace flowfront::app {

struct Budget {
    Objective limited = Objective::First;
    Decimal limit;
    bool fractional = false;
    friend bool operator==(const Budget&, const Budget&) = default;
};

/// Which plan on the frontier is being looked at. It is picked by a click, a weight or a budget, and is picked again
/// in the same way whenever the frontier changes. For a budget, it need not be one of the listed points.
class Choice : public QObject {
    Q_OBJECT

public:
    Choice(const Document& document, const LiveSolver& solver);

    /// Null if there is none. On a large network it follows the rest a moment later.
    const std::shared_ptr<const Plan>& plan() const { return plan_; }
    /// Empty for a fractional plan between two points.
    const std::optional<Point>& chosen() const { return chosen_; }
    /// Its position, if it is listed.
    std::optional<std::size_t> point() const { return point_; }
    std::optional<std::size_t> comparedPoint() const { return compared_; }
    const std::optional<Fraction>& lambda() const { return lambda_; }
    const std::optional<Budget>& budget() const { return budget_; }

    /// What the search for the best plan within the budget has ended with; null if there was no need for one.
    const FrontierPointer& answer() const { return answer_; }
    bool isSearching() const { return isSearching_; }
    bool isBusy() const { return isSearching_ || isReading_; }

    void choosePoint(std::size_t point);
    void chooseLambda(const Fraction& lambda);
    void chooseBudget(const std::optional<Budget>& budget);
    void compareWith(std::optional<std::size_t> point);

signals:
    void changed();

private:
    /// Of the last point, to find it again or, after an edit, the one as far along the frontier.
    struct Place {
        Decimal cost1;
        Decimal cost2;
        double share = 0;
    };

    void remember(const Point& point);
    std::size_t successor() const;
    void resolve();
    void resolveBudget();
    void startSearch();
    void forgetSearch();
    void takePoint(std::optional<std::size_t> point);
    void readPoint(const FrontierPointer& frontier, std::size_t point);
    void readBlend();
    void read(const std::function<std::optional<Plan>()>& makePlan);

    const Document& document_;
    const LiveSolver& solver_;
    std::optional<Place> place_;
    std::optional<Decimal> comparedCost1_;
    std::optional<Fraction> lambda_;
    std::optional<Budget> budget_;
    std::optional<std::size_t> point_;
    std::optional<std::size_t> compared_;
    std::optional<Point> chosen_;
    FrontierPointer answer_;
    std::shared_ptr<const Plan> plan_;
    std::optional<std::pair<Decimal, Decimal>> planCosts_; // Of the point whose plan is read, or being read.
    bool isSearching_ = false;
    bool isReading_ = false;
    LatestJob search_;
    LatestJob reading_;
};

} // namespace flowfront::app
