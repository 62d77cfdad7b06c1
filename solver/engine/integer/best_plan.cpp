#include "solver/engine/integer/best_plan.h"

#include "solver/engine/integer/stretch_search.h"
#include "solver/model/stop.h"

namespace flowfront::engine {
namespace {

Direction opposite(Direction direction) {
    return direction == Direction::Rising ? Direction::Falling : Direction::Rising;
}

class BudgetSearch {
public:
    BudgetSearch(const SolvedExpansion& solved, Walker& walker, Objective limited, Wide limit, FlowStore& flows,
                 const std::stop_token& stop, BestPlan& best)
        : solved_(solved), walker_(walker),
          spending_(limited == Objective::First ? Direction::Rising : Direction::Falling), limit_(limit), flows_(flows),
          stop_(stop), best_(best) {}

    void run(const EngineTuning& tuning) {
        const std::optional<Move> move = walkToLimit();
        if (!move) {
            if (spent(walker_.totals()) > limit_)
                best_.leastLimit = spent(walker_.totals());
            else
                takeWalkersFlow();
            best_.isProven = true;
            return;
        }
        // The steps of the move before the one that crosses the limit.
        const Wide left = limit_ - spent(walker_.totals()), pace = spent(times(move->step, 1));
        const auto before = static_cast<Amount>(pace > 0 ? left / pace : ceilDivide(-left, -pace) - 1);
        const Amount inside = pace > 0 ? before : before + 1;
        if (!searchTriangle(*move, inside, pace > 0 ? before + 1 : before, tuning)) {
            // Only the ends of a move can be corners.
            if (inside == move->pivot.amount)
                walker_.advance();
            if (inside == 0 || inside == move->pivot.amount)
                takeWalkersFlow();
        }
        best_.isProven = true;
    }

private:
    /// Both with the limited objective first.
    Wide spent(const Totals& totals) const { return seenGoing(spending_, totals).first; }
    Wide other(const Totals& totals) const { return seenGoing(spending_, totals).second; }

    FlowId storeWalkersFlow() {
        return flows_.add(std::nullopt, solved_.expansion.networkFlow(walker_.basis().flows()));
    }

    /// The move that has one end within the limit and the other not; none if the frontier ends first.
    std::optional<Move> walkToLimit() {
        const bool within = spent(walker_.totals()) <= limit_;
        walker_.face(within ? spending_ : opposite(spending_));
        try {
            for (;; walker_.advance()) {
                const std::optional<Move>& move = walker_.nextMove(stop_);
                if (!move || (spent(walker_.totals() + times(move->step, move->pivot.amount)) <= limit_) != within)
                    return move;
            }
        } catch (const Stopped&) {
            if (within)
                noteWalkersFlow();
            throw;
        }
    }

    /// With what is known of it at once, in case of a stop.
    void noteWalkersFlow() {
        best_.solution = {walker_.totals(), storeWalkersFlow()};
        best_.lambda = {walker_.lambda(), walker_.lambda()};
    }

    void takeWalkersFlow() {
        noteWalkersFlow();
        const Fraction ahead = walker_.reach(stop_);
        walker_.face(opposite(walker_.direction()));
        const Fraction behind = walker_.reach(stop_);
        best_.lambda = {std::min(ahead, behind), std::max(ahead, behind)};
    }

    /// Between the steps of the move that are just within the limit and just beyond. True if it has a better point.
    bool searchTriangle(const Move& move, Amount inside, Amount beyond, const EngineTuning& tuning) {
        const Totals start = walker_.totals() + times(move.step, inside), step = times(move.step, beyond - inside);
        Walk cycle = walker_.basis().cycle(move.pivot);
        const Solution base{start, flows_.add(storeWalkersFlow(), changesOf(cycle, inside, solved_.expansion))};
        const Fraction lambda = move.lambda();
        best_.solution = base;
        best_.lambda = {lambda, lambda};
        best_.onEdge = {base, *best_.lambda};
        best_.bound = other(start) + ceilDivide((limit_ - spent(start)) * other(step), spent(step));

        const Question question{{seenGoing(spending_, Totals{limit_, other(start)}),
                                 {},
                                 spending_ == Direction::Rising ? Objective::Second : Objective::First}};
        if (upperBoundOfTriangle(start, step, {1, 1}, question) < 0)
            return false;
        // The leg leads from the step beyond the limit to the base.
        Leg leg{cycle, pairOf<Cost>(-step), 1};
        for (Edge& edge : leg.cycle)
            edge = beyond > inside ? edge.reversed() : edge;
        const auto search =
            searchOf(stretchBehind({walker_.basis(), cycle, inside}, base, {leg}, question, solved_, flows_),
                     solved_.expansion, flows_, tuning, stop_);
        try {
            while (!search->takeTurn()) {
            }
        } catch (const Stopped&) {
            takeBestOf(search->report(), start, lambda);
            throw;
        }
        takeBestOf(search->report(), start, lambda);
        return best_.solution->totals != start;
    }

    void takeBestOf(const StretchReport& report, const Totals& onEdge, const Fraction& lambda) {
        for (const PointRun& run : report.runs) {
            const Totals& point = run.first.totals;
            if (spent(point) > limit_ || other(point) >= other(best_.solution->totals))
                continue;
            best_.solution = run.first;
            if (lambdaBetween(onEdge, point) != lambda)
                best_.lambda.reset();
        }
    }

    const SolvedExpansion& solved_;
    Walker& walker_;
    Direction spending_; // The way in which the limited cost rises.
    Wide limit_;
    FlowStore& flows_;
    const std::stop_token& stop_;
    BestPlan& best_;
};

} // namespace

void findBestPlan(const SolvedExpansion& solved, Walker& walker, Objective limited, Wide limit, FlowStore& flows,
                  const EngineTuning& tuning, const std::stop_token& stop, BestPlan& best) {
    BudgetSearch(solved, walker, limited, limit, flows, stop, best).run(tuning);
}

} // namespace flowfront::engine
