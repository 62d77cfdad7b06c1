#pragma once

#include "app/document/live_solver.h"
#include "solver/analysis/arc_use.h"

namespace flowfront::app {

/// The time limit of the window's search for the best plan within a budget. When it passes, the best plan so far is
/// shown with its bound.
inline constexpr std::chrono::seconds kBudgetTime(10);

/// Whether the network is so small that a plan's flow can be worked out on the GUI thread without a visible pause.
bool isQuickToRead(const Network& network);

/// Which plan on the frontier is being looked at. It is picked by a click, a weight or a budget, which the document
/// keeps, and is picked again in the same way whenever the frontier changes. It need not be one of the listed points.
class Choice : public QObject {
    Q_OBJECT

public:
    Choice(Document& document, const LiveSolver& solver);

    /// The chosen plan; null if there is none. On a large network it arrives a moment after chosen(); see isReading().
    const std::shared_ptr<const Plan>& plan() const { return plan_; }
    /// The plan's mean elapsed time for each unit, in words; empty unless elapsed time is an objective.
    const std::optional<std::string>& meanTime() const { return meanTime_; }
    /// The frontier point of the chosen plan; empty if there is none, as for a fractional plan between two points.
    const std::optional<Point>& chosen() const { return chosen_; }
    /// The index of the chosen point in the frontier; empty if the frontier does not list it.
    std::optional<std::size_t> point() const { return point_; }
    std::optional<std::size_t> comparedPoint() const { return compared_; }
    /// The index of the scenario to compare with; empty if there is none, or if it is the active scenario.
    std::optional<std::size_t> comparedScenario() const;
    std::optional<Fraction> lambda() const { return chosenBy<Fraction>(); }
    std::optional<Budget> budget() const { return chosenBy<Budget>(); }

    /// The result of the search for the best plan within the budget; null until it ends, or if no search is needed.
    const FrontierPointer& answer() const { return answer_; }
    bool isSearching() const { return isSearching_; }
    /// Whether the chosen plan is still being read. Until then plan() is the one chosen before or, on a large network,
    /// a flow with the right costs that may travel more than it needs to.
    bool isReading() const { return isReading_; }
    bool isBusy() const { return isSearching_ || isReading_; }

    void choosePoint(std::size_t point);
    void chooseLambda(const Fraction& lambda);
    void chooseBudget(const std::optional<Budget>& budget);
    void compareWith(std::optional<std::size_t> point);
    void compareWithScenario(const std::string& name);

signals:
    void changed();
    void comparisonWanted();

private:
    template <class Way>
    std::optional<Way> chosenBy() const {
        const Way* way = std::get_if<Way>(&document_.study().choice);
        return way ? std::optional(*way) : std::nullopt;
    }

    void resolve();
    void resolveBudget(const Budget& budget);
    void resolvePoint(const PointChoice& point);
    /// Starts the search for the best plan within the budget. Does nothing if that search has already begun, if the
    /// extreme points are not yet known, or if the frontier lists every point and so holds the answer.
    void search(const Budget& budget);
    void forgetSearch();
    void takePoint(std::optional<std::size_t> point);
    void readPoint(const FrontierPointer& frontier, std::size_t point);
    void readBlend();
    void read(const std::function<std::optional<Plan>(const std::stop_token&)>& makePlan);
    void announce();

    Document& document_;
    const LiveSolver& solver_;
    PlanChoice searchedFor_;
    bool isEditedSinceChoice_ = false; // After an edit, the point that was picked may no longer exist.
    std::string comparedScenario_;
    std::optional<Decimal> comparedCost1_;
    std::optional<std::size_t> point_;
    std::optional<std::size_t> compared_;
    std::optional<Point> chosen_;
    FrontierPointer answer_;
    std::shared_ptr<const Plan> plan_;
    SavedFlow planFlow_;
    std::optional<std::string> meanTime_;
    std::optional<std::pair<Decimal, Decimal>> planCosts_; // Of the point whose plan is read, or being read.
    bool isSearching_ = false;
    bool isReading_ = false;
    LatestJob search_;
    LatestJob reading_;
};

} // namespace flowfront::app
