#pragma once

#include "app/document/live_solver.h"
#include "solver/analysis/arc_use.h"

namespace flowfront::app {

/// After this, the best plan so far is shown with its bound, and the window rests.
inline constexpr std::chrono::seconds kBudgetTime(10);

/// Whether one of its plans can be read within a frame. Others are read on another thread.
bool isQuickToRead(const Network& network);

/// Which plan on the frontier is being looked at. It is picked by a click, a weight or a budget, which the document
/// keeps, and is picked again in the same way whenever the frontier changes. It need not be one of the listed points.
class Choice : public QObject {
    Q_OBJECT

public:
    Choice(Document& document, const LiveSolver& solver);

    /// Null if there is none. On a large network it follows the rest a moment later.
    const std::shared_ptr<const Plan>& plan() const { return plan_; }
    /// The plan's mean elapsed time for each unit, in words; empty unless elapsed time is an objective.
    const std::optional<std::string>& meanTime() const { return meanTime_; }
    /// Empty for a fractional plan between two points.
    const std::optional<Point>& chosen() const { return chosen_; }
    /// Its position, if it is listed.
    std::optional<std::size_t> point() const { return point_; }
    std::optional<std::size_t> comparedPoint() const { return compared_; }
    /// Never the active one.
    std::optional<std::size_t> comparedScenario() const;
    std::optional<Fraction> lambda() const { return chosenBy<Fraction>(); }
    std::optional<Budget> budget() const { return chosenBy<Budget>(); }

    /// What the search for the best plan within the budget has ended with; null if there was no need for one.
    const FrontierPointer& answer() const { return answer_; }
    bool isSearching() const { return isSearching_; }
    /// Until then, plan() is still the one that was chosen before.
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
    /// Unless it has begun, or the listed points tell.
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
    bool isEditedSinceChoice_ = false; // Then a point that was picked need no longer exist.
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
