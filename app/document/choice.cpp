#include "app/document/choice.h"

#include <cmath>

namespace flowfront::app {
namespace {

/// After this, the best plan so far is shown with its bound, and the window rests.
constexpr std::chrono::seconds kBudgetTime(10);
/// The plan of a network with more arc copies takes over a frame to read, and is read on another thread.
constexpr std::int64_t kMostCopiesToReadAtOnce = 20'000;

} // namespace

Choice::Choice(const Document& document, const LiveSolver& solver) : document_(document), solver_(solver) {
    connect(&solver, &LiveSolver::frontierChanged, this, &Choice::resolve);
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent != Extent::Positions)
            comparedCost1_.reset();
        if (extent == Extent::Everything) {
            place_.reset();
            lambda_.reset();
            chooseBudget(std::nullopt);
        }
    });
}

void Choice::choosePoint(std::size_t point) {
    remember(solver_.frontier()->points.at(point));
    lambda_.reset();
    chooseBudget(std::nullopt);
}

void Choice::chooseLambda(const Fraction& lambda) {
    lambda_ = lambda;
    chooseBudget(std::nullopt);
}

void Choice::chooseBudget(const std::optional<Budget>& budget) {
    if (std::exchange(budget_, budget) != budget)
        forgetSearch();
    if (budget)
        lambda_.reset();
    resolve();
}

void Choice::compareWith(std::optional<std::size_t> point) {
    comparedCost1_ = point ? std::optional(solver_.frontier()->points.at(*point).cost1) : std::nullopt;
    resolve();
}

void Choice::remember(const Point& point) {
    const PlotSeries& points = *solver_.front().points;
    const double width = points.back().at.x() - points.front().at.x();
    place_ = {point.cost1, point.cost2, width > 0 ? (point.cost1.toDouble() - points.front().at.x()) / width : 0};
}

std::size_t Choice::successor() const {
    const Frontier& frontier = *solver_.frontier();
    if (const auto same = bestPointWithin(frontier, Objective::First, place_->cost1);
        same && frontier.points[*same].cost1 == place_->cost1 && frontier.points[*same].cost2 == place_->cost2)
        return *same;
    const PlotSeries& points = *solver_.front().points;
    const double x = std::lerp(points.front().at.x(), points.back().at.x(), place_->share);
    const auto after = std::partition_point(points.begin(), points.end() - 1,
                                            [x](const PlotPoint& point) { return point.at.x() < x; });
    return after - points.begin() -
           (after != points.begin() && x - std::prev(after)->at.x() < after->at.x() - x ? 1 : 0);
}

void Choice::forgetSearch() {
    search_.cancel();
    isSearching_ = false;
    answer_ = nullptr;
}

void Choice::resolve() {
    point_ = compared_ = std::nullopt;
    chosen_.reset();
    const Front& front = solver_.front();
    if (!solver_.learnt() || solver_.hasEveryPoint())
        forgetSearch();
    if (!front.hasPoints() || (budget_ && budget_->fractional)) {
        readBlend();
    } else if (budget_) {
        resolveBudget();
    } else if (lambda_) {
        const std::optional<std::size_t> corner = pointForLambda(*front.corners, *lambda_);
        takePoint(corner ? std::optional<std::size_t>(front.points->ofKind(PointKind::Extreme)[*corner])
                         : std::nullopt);
    } else {
        takePoint(place_ ? successor() : 0);
    }
    if (chosen_ && (lambda_ || budget_))
        remember(*chosen_);
    if (comparedCost1_ && front.hasPoints())
        compared_ = bestPointWithin(*front.frontier, Objective::First, *comparedCost1_);
    emit changed();
}

/// The best listed point stands in, whole-numbered too, until the search has its answer.
void Choice::resolveBudget() {
    const Frontier& frontier = *solver_.frontier();
    const std::optional<std::size_t> listed = bestPointWithin(frontier, budget_->limited, budget_->limit);
    if (!answer_ && !isSearching_ && solver_.learnt() && !solver_.hasEveryPoint())
        startSearch();
    const auto other = budget_->limited == Objective::First ? &Point::cost2 : &Point::cost1;
    const auto own = budget_->limited == Objective::First ? &Point::cost1 : &Point::cost2;
    const auto rank = [&](const Point& point) { return std::tie(point.*other, point.*own); };
    if (answer_ && !answer_->points.empty() && (!listed || rank(answer_->points[0]) < rank(frontier.points[*listed])))
        readPoint(answer_, 0);
    else
        takePoint(listed);
}

void Choice::startSearch() {
    isSearching_ = true;
    search_.start([this, solver = solver_.learnt(), network = document_.snapshot(),
                   budget = *budget_](const auto& post, const auto& stop) {
        Frontier answer;
        try {
            answer = solver->bestPlan(*network, budget.limited, budget.limit, {.timeLimit = kBudgetTime}, stop);
        } catch (const std::bad_alloc&) {
            answer.status = Status::Partial;
        }
        post([this, answer = sharedLarge(std::move(answer))] {
            answer_ = answer;
            isSearching_ = false;
            resolve();
        });
    });
}

void Choice::takePoint(std::optional<std::size_t> point) {
    point_ = point;
    if (point)
        readPoint(solver_.frontier(), *point);
    else
        read({});
}

void Choice::readPoint(const FrontierPointer& frontier, std::size_t point) {
    chosen_ = frontier->points[point];
    // Another stage of the same solve lists the same point again.
    if (const std::pair costs(chosen_->cost1, chosen_->cost2); planCosts_ != costs) {
        read([frontier, point] { return planOf(*frontier, point); });
        planCosts_ = costs;
    }
}

void Choice::readBlend() {
    if (!solver_.front().hasPoints())
        return read({});
    read([corners = solver_.front().corners, budget = *budget_] {
        return bestBlendWithin(*corners, budget.limited, budget.limit);
    });
}

void Choice::read(const std::function<std::optional<Plan>()>& makePlan) {
    const auto make = [makePlan]() -> std::shared_ptr<const Plan> {
        try {
            std::optional<Plan> plan = makePlan ? makePlan() : std::nullopt;
            return plan ? sharedLarge(std::move(*plan)) : nullptr;
        } catch (const std::overflow_error&) { // A blend too fine to hold exactly is not shown at all.
            return nullptr;
        }
    };
    planCosts_.reset();
    reading_.cancel();
    const Network& network = document_.network();
    isReading_ = makePlan && std::ssize(network.arcs) * (network.horizon.value_or(0) + 1) > kMostCopiesToReadAtOnce;
    if (!isReading_) {
        plan_ = make();
        return;
    }
    reading_.start([this, make](const auto& post, const auto&) {
        post([this, plan = make()] {
            plan_ = plan;
            isReading_ = false;
            emit changed();
        });
    });
}

} // namespace flowfront::app
