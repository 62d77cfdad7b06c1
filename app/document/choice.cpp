#include "app/document/choice.h"

#include "solver/report/plan_tables.h"

namespace flowfront::app {
namespace {

constexpr std::int64_t kMostCopiesToReadAtOnce = 5'000;
/// Past this, finding a plan with the least travel takes seconds, so the flow is first shown as the solver found it.
constexpr std::int64_t kLeastCopiesForPreview = 500'000;

std::int64_t copiesOf(const Network& network) {
    return std::ssize(network.arcs) * (network.horizon.value_or(0) + 1);
}

/// A token that has been stopped makes a frontier give its flows as they were found.
std::stop_token withoutLeastTravel() {
    std::stop_source source;
    source.request_stop();
    return source.get_token();
}

} // namespace

bool isQuickToRead(const Network& network) {
    return copiesOf(network) <= kMostCopiesToReadAtOnce;
}

Choice::Choice(Document& document, const LiveSolver& solver) : document_(document), solver_(solver) {
    connect(&solver, &LiveSolver::frontierChanged, this, &Choice::resolve);
    connect(&document, &Document::choiceChanged, this, [this] {
        isEditedSinceChoice_ = false;
        resolve();
    });
    connect(&document, &Document::scenariosChanged, this, &Choice::changed);
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent == Extent::Positions)
            return;
        comparedCost1_.reset();
        isEditedSinceChoice_ = extent != Extent::Everything;
        if (extent == Extent::Everything)
            comparedScenario_.clear();
    });
}

void Choice::choosePoint(std::size_t point) {
    document_.choose(choiceOf(*solver_.frontier(), solver_.frontier()->points.at(point)));
}

void Choice::chooseLambda(const Fraction& lambda) {
    document_.choose(lambda);
}

void Choice::chooseBudget(const std::optional<Budget>& budget) {
    if (budget)
        document_.choose(*budget);
    else if (this->budget())
        document_.choose(chosen_ ? choiceOf(*solver_.frontier(), *chosen_) : PlanChoice());
}

void Choice::compareWith(std::optional<std::size_t> point) {
    comparedCost1_ = point ? std::optional(solver_.frontier()->points.at(*point).cost1) : std::nullopt;
    comparedScenario_.clear();
    resolve();
    if (point)
        emit comparisonWanted();
}

void Choice::compareWithScenario(const std::string& name) {
    comparedCost1_.reset();
    comparedScenario_ = name;
    resolve();
    emit comparisonWanted();
}

std::optional<std::size_t> Choice::comparedScenario() const {
    const std::optional<std::size_t> found =
        comparedScenario_.empty() ? std::nullopt : document_.study().find(comparedScenario_);
    return found == document_.study().active ? std::nullopt : found;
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
    const PlanChoice choice = document_.study().choice;
    if (std::exchange(searchedFor_, choice) != choice || !solver_.learnt() || solver_.hasEveryPoint())
        forgetSearch();
    if (!front.hasPoints() || (budget() && (budget()->fractional || solver_.hasFractionalAmounts()))) {
        readBlend();
    } else if (budget()) {
        resolveBudget(*budget());
    } else if (lambda()) {
        const std::optional<std::size_t> corner = pointForLambda(*front.corners, *lambda());
        takePoint(corner ? std::optional<std::size_t>(front.points->ofKind(PointKind::Extreme)[*corner])
                         : std::nullopt);
    } else if (const auto* point = std::get_if<PointChoice>(&choice)) {
        resolvePoint(*point);
    } else {
        takePoint(0);
    }
    if (comparedCost1_ && front.hasPoints())
        compared_ = bestPointWithin(*front.frontier, Objective::First, *comparedCost1_);
    announce();
}

/// A plan that only stands in until a search has its answer must not replace the flow that was saved for that answer.
void Choice::announce() {
    if (plan_ && solver_.learnt() && !isBusy())
        document_.keepFlow(chosen_ && chosen_->kind != PointKind::Extreme ? planFlow_ : SavedFlow());
    emit changed();
}

/// The best listed point stands in, whole-numbered too, until the search has its answer.
void Choice::resolveBudget(const Budget& budget) {
    const Frontier& frontier = *solver_.frontier();
    const std::optional<std::size_t> listed = bestPointWithin(frontier, budget.limited, budget.limit);
    search(budget);
    const auto other = budget.limited == Objective::First ? &Point::cost2 : &Point::cost1;
    const auto own = budget.limited == Objective::First ? &Point::cost1 : &Point::cost2;
    const auto rank = [&](const Point& point) { return std::tie(point.*other, point.*own); };
    if (answer_ && !answer_->points.empty() && (!listed || rank(answer_->points[0]) < rank(frontier.points[*listed])))
        readPoint(answer_, 0);
    else
        takePoint(listed);
}

/// One that was picked in a close view may not be listed after the file is opened again, and is then searched for.
void Choice::resolvePoint(const PointChoice& point) {
    const bool isListed = findPoint(*solver_.frontier(), point).has_value();
    if (!isListed && !isEditedSinceChoice_)
        search({Objective::First, point.cost1});
    if (!isListed && answer_ && findPoint(*answer_, point))
        readPoint(answer_, 0);
    else
        takePoint(nearestPoint(*solver_.frontier(), point));
}

void Choice::search(const Budget& budget) {
    if (answer_ || isSearching_ || !solver_.learnt() || solver_.hasEveryPoint())
        return;
    isSearching_ = true;
    search_.start(
        [this, solver = solver_.learnt(), network = document_.snapshot(), budget](const auto& post, const auto& stop) {
            Frontier answer;
            try {
                answer = solver->bestPlan(*network, budget.limited, budget.limit, {.timeLimit = kBudgetTime}, stop);
            } catch (const std::exception&) { // The best listed point then stands in for good.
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
        read([frontier, point, saved = savedFlowOf(document_.study().choice)](const std::stop_token& stop) {
            return planOf(*frontier, point, stop, saved);
        });
        planCosts_ = costs;
    }
}

void Choice::readBlend() {
    if (!solver_.front().hasPoints())
        return read({});
    read([corners = solver_.front().corners, budget = *budget()](const std::stop_token& stop) {
        return bestBlendWithin(*corners, budget.limited, budget.limit, stop);
    });
}

void Choice::read(const std::function<std::optional<Plan>(const std::stop_token&)>& makePlan) {
    using Result = std::tuple<std::shared_ptr<const Plan>, SavedFlow, std::optional<std::string>>;
    const auto make = [makePlan, network = document_.snapshot()](const std::stop_token& refining,
                                                                 const std::stop_token& stop) -> Result {
        try {
            std::optional<Plan> plan = makePlan ? makePlan(refining) : std::nullopt;
            if (!plan || stop.stop_requested())
                return {};
            plan->usableCapacities = usableCapacities(*network, *plan);
            SavedFlow flow = savedFlowOf(*plan);
            std::optional<std::string> meanTime = network->timeObjective && refining == stop
                                                      ? meanTimeOf(*network, *plan, tripsOf(*network, *plan, stop))
                                                      : std::nullopt;
            return {sharedLarge(std::move(*plan)), std::move(flow), std::move(meanTime)};
        } catch (const std::exception&) { // A blend too fine to hold exactly, or a plan too large, is not shown at all.
            return {};
        }
    };
    planCosts_.reset();
    reading_.cancel();
    isReading_ = makePlan && !isQuickToRead(document_.network());
    if (!isReading_) {
        std::tie(plan_, planFlow_, meanTime_) = make({}, {});
        return;
    }
    reading_.start([this, make, network = document_.snapshot()](const auto& post, const auto& stop) {
        if (copiesOf(*network) >= kLeastCopiesForPreview) {
            post([this, preview = std::get<0>(make(withoutLeastTravel(), stop))] {
                plan_ = preview;
                emit changed();
            });
        }
        post([this, result = make(stop, stop)] {
            std::tie(plan_, planFlow_, meanTime_) = result;
            isReading_ = false;
            announce();
        });
    });
}

} // namespace flowfront::app
