#include "solver/analysis/bottlenecks.h"

#include "solver/analysis/constraints.h"
#include "solver/check/diagnosis.h"
#include "solver/engine/analysis/capacity_probe.h"
#include "solver/io/values.h"
#include "solver/model/stop.h"

#include <list>

namespace flowfront {
namespace {

/// Of a worth that is shown and is no short decimal.
constexpr int kWorthPlaces = 4;

/// So that a bound is still one when it is shown.
Fraction roundedUp(const Fraction& bound) {
    const Fraction units = bound * Fraction(powerOfTen(kWorthPlaces), 1);
    return {ceilDivide(units.numerator(), units.denominator()), powerOfTen(kWorthPlaces)};
}

/// The fraction with the least denominator that lies strictly between the two, which are not negative.
Fraction simplestBetween(const Fraction& low, const Fraction& high) {
    const Fraction whole(low.numerator() / low.denominator(), 1);
    if (whole + 1 < high)
        return whole + 1;
    const Fraction least = Fraction(1) / (high - whole);
    if (low == whole)
        return whole + Fraction(1, least.numerator() / least.denominator() + 1);
    return whole + Fraction(1) / simplestBetween(least, Fraction(1) / (low - whole));
}

/// The least that can be had within a budget, in a network and in variants of it.
class BudgetOptimum {
public:
    BudgetOptimum(const Network& network, const Budget& budget, const Scale& scale, const std::stop_token& stop)
        : budget_(budget), isInteger_(!budget.fractional && scale.amountPlaces == 0),
          grain_(1, powerOfTen(scale.costPlaces)), stop_(stop), blend_(blendIn(network, solver_)) {
        if (blend_)
            least_ = isInteger_ ? leastIn(network, solver_) : blend_->least;
    }

    /// Nothing else may be asked if no plan keeps within the budget.
    bool exists() const { return blend_.has_value(); }
    const Fraction& lambda() const { return blend_->lambda; }

    /// The most that a variant can save, if its least weighted cost at lambda() is lower by at most `gain`. No plan
    /// within the budget is below the line of that weight, but an integer plan may lie above it by a gap that the
    /// variant closes.
    Fraction boundFor(const Fraction& gain) const {
        const Fraction bound = least_ - blend_->least + gain, grains = bound / grain_;
        return isInteger_ ? Fraction(floorDivide(grains.numerator(), grains.denominator()), 1) * grain_ : bound;
    }

    /// For a variant that allows every flow of the network.
    Fraction savingIn(const Network& variant) const {
        Solver warm = solver_;
        return least_ - (isInteger_ ? leastIn(variant, warm) : blendIn(variant, warm).value().least);
    }

private:
    /// The best fractional plan, and a weight for which it is optimal and at which the minimised objective counts.
    struct Blend {
        Fraction least;
        Fraction lambda;
    };

    Frontier whole(Frontier frontier) const {
        if (frontier.status == Status::Partial)
            throw Stopped();
        return frontier;
    }

    std::optional<Blend> blendIn(const Network& network, Solver& solver) const {
        const Frontier corners = whole(solver.cornersAt(network, CostLimit{budget_.limited, budget_.limit}, {}, stop_));
        const std::optional<std::size_t> within = bestPointWithin(corners, budget_.limited, budget_.limit);
        if (!within)
            return std::nullopt;
        const Point& corner = corners.points[*within];
        const auto& [from, to] = corner.lambda.value();
        if (budget_.limited == Objective::First)
            return Blend{Fraction(corner.cost2) - Fraction(budget_.limit - corner.cost1) * ((Fraction(1) - to) / to),
                         to};
        return Blend{Fraction(corner.cost1) - Fraction(budget_.limit - corner.cost2) * (from / (Fraction(1) - from)),
                     from};
    }

    Fraction leastIn(const Network& network, Solver& solver) const {
        const Point best = whole(solver.bestPlan(network, budget_.limited, budget_.limit, {}, stop_)).points.at(0);
        return Fraction(budget_.limited == Objective::First ? best.cost2 : best.cost1);
    }

    Budget budget_;
    bool isInteger_;
    Fraction grain_; // The costs of integer plans are multiples of it.
    const std::stop_token& stop_;
    Solver solver_;
    std::optional<Blend> blend_;
    Fraction least_;
};

/// Works on the constraint with the highest bound, until enough are confirmed. Each is first solved again for the
/// weight. Under a budget that is only a better bound, and it is then solved for the budget.
class Ranker {
public:
    Ranker(const Network& network, const BudgetOptimum* budget, BottleneckRanking& ranking, const std::stop_token& stop)
        : network_(network), budget_(budget), confirmed_(ranking.entries), constraints_(network, stop),
          probe_(constraints_.scaled, constraints_.expansion,
                 budget ? budget->lambda() : std::get<Fraction>(ranking.measure), ranking.unit(), stop) {}

    void bound(bool arcsOnly) {
        for (const auto& [constraint, links] : constraints_.links) {
            if (!probe_.isFeasible() || (arcsOnly && !std::holds_alternative<ArcId>(constraint)))
                continue;
            const Fraction dual = probe_.bound(links), most = budget_ ? budget_->boundFor(dual) : dual;
            if (most > 0)
                open_.push_back({{constraint, most}, dual <= 0});
        }
        open_.sort();
    }

    void confirm(const BottleneckEffort& effort) {
        std::array<std::size_t, 2> solves{}; // For the weight, and for the budget.
        while (effort.wanted > 0) {
            const auto next = std::find_if(open_.begin(), open_.end(), [&](const Candidate& each) {
                return solves[each.isWeighed ? 1 : 0] < effort.mostSolves;
            });
            if (next == open_.end() ||
                (confirmed_.size() >= effort.wanted && confirmed_[effort.wanted - 1].worth >= next->entry.worth))
                return;
            ++solves[next->isWeighed ? 1 : 0];
            const Candidate solved = solveAgain(*next);
            open_.erase(next);
            if (solved.entry.worth > 0 && solved.entry.isConfirmed)
                confirmed_.insert(std::upper_bound(confirmed_.begin(), confirmed_.end(), solved.entry, isWorthMore),
                                  solved.entry);
            else if (solved.entry.worth > 0)
                open_.insert(std::lower_bound(open_.begin(), open_.end(), solved), solved);
        }
    }

    void listTheRest() {
        for (const Candidate& each : open_)
            confirmed_.push_back(each.entry);
    }

private:
    using Entry = BottleneckRanking::Entry;

    static bool isWorthMore(const Entry& a, const Entry& b) { return a.worth > b.worth; }

    struct Candidate {
        Entry entry;
        bool isWeighed = false; ///< What it gains for the weight is known.

        bool operator<(const Candidate& other) const { return isWorthMore(entry, other.entry); }
    };

    Candidate solveAgain(const Candidate& candidate) {
        const Constraint& constraint = candidate.entry.constraint;
        if (candidate.isWeighed)
            return {{constraint, budget_->savingIn(relaxed(network_, constraint)), true}, true};
        const Fraction gain = probe_.gain(constraints_.links.at(constraint));
        return {{constraint, budget_ ? budget_->boundFor(gain) : gain, !budget_}, true};
    }

    const Network& network_;
    const BudgetOptimum* budget_; // Null for a weight.
    std::vector<Entry>& confirmed_;
    ConstraintLinks constraints_;
    engine::CapacityProbe probe_;
    std::list<Candidate> open_; // By falling bound.
};

BottleneckRanking rankConstraints(const Network& network, const SavingMeasure& measure, bool arcsOnly,
                                  const BottleneckEffort& effort, const std::stop_token& stop) {
    if (const auto* lambda = std::get_if<Fraction>(&measure);
        lambda && (*lambda < 0 || *lambda > 1 || lambda->denominator() > kMaxPathCost))
        throw std::invalid_argument("λ must lie from 0 to 1, with a denominator of at most 10^18");
    BottleneckRanking ranking{measure};
    const ScaledNetwork scaled = scaleNetwork(network);
    if (screen(network, scaled, stop))
        return ranking;
    std::optional<BudgetOptimum> within;
    if (const auto* budget = std::get_if<Budget>(&measure);
        budget && !within.emplace(network, *budget, scaled.scale, stop).exists())
        return ranking;
    Ranker ranker(network, within ? &*within : nullptr, ranking, stop);
    ranker.bound(arcsOnly);
    try {
        ranker.confirm(effort);
    } catch (const Stopped&) {
        ranking.isPartial = true;
    }
    ranker.listTheRest();
    return ranking;
}

} // namespace

Objective BottleneckRanking::unit() const {
    const auto* budget = std::get_if<Budget>(&measure);
    const bool isSecond = budget ? budget->limited == Objective::First : std::get<Fraction>(measure) == 1;
    return isSecond ? Objective::Second : Objective::First;
}

std::vector<Bottleneck> BottleneckRanking::arcs() const {
    std::vector<Bottleneck> arcs;
    for (const Entry& entry : entries)
        if (const auto* arc = std::get_if<ArcId>(&entry.constraint))
            arcs.push_back({*arc, entry.worth, entry.isConfirmed});
    return arcs;
}

BottleneckRanking rankingOf(const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks) {
    BottleneckRanking ranking{lambda};
    for (const Bottleneck& each : bottlenecks)
        ranking.entries.push_back({each.arc, each.worth, each.isConfirmed});
    return ranking;
}

BottleneckRanking rankBottlenecks(const Network& network, const SavingMeasure& measure, const BottleneckEffort& effort,
                                  const std::stop_token& stop) {
    return rankConstraints(network, measure, false, effort, stop);
}

std::vector<Bottleneck> findBottlenecks(const Network& network, const Fraction& lambda, const BottleneckEffort& effort,
                                        const std::stop_token& stop) {
    const BottleneckRanking ranking = rankConstraints(network, lambda, true, effort, stop);
    if (ranking.isPartial)
        throw Stopped();
    return ranking.arcs();
}

SavingMeasure measureFor(const Frontier& frontier, const PlanChoice& choice, const Fraction& cost1) {
    const auto* budget = std::get_if<Budget>(&choice);
    return budget ? SavingMeasure(*budget) : lambdaFor(frontier, choice, cost1);
}

std::string describeMeasure(const Network& network, const SavingMeasure& measure) {
    if (const auto* budget = std::get_if<Budget>(&measure))
        return "with " + network.totalName(budget->limited) + " at most " + budget->limit.toString();
    return "at λ = " + std::get<Fraction>(measure).toString();
}

std::string constraintName(const Network& network, const Constraint& constraint) {
    if (const auto* arc = std::get_if<ArcId>(&constraint))
        return network.arcName(*arc);
    const auto [id, kind] = std::get<NodeLimit>(constraint);
    const Node& node = network.node(id);
    if (kind == NodeLimit::Kind::Through)
        return "through limit at " + node.id;
    const bool supplies = kind == NodeLimit::Kind::Supply;
    const auto count = std::count_if(node.supply.begin(), node.supply.end(), [supplies](const SupplyTerm& term) {
        return term.upTo && !term.isExit && (supplies ? term.amount > 0 : term.amount < 0);
    });
    return (supplies ? "supply limit at " : "intake limit at ") + node.id +
           (count > 1 ? " (each of " + std::to_string(count) + ")" : "");
}

Fraction lambdaFor(const Frontier& frontier, const PlanChoice& choice, const Fraction& cost1) {
    if (const auto* given = std::get_if<Fraction>(&choice))
        return *given;
    const std::vector<std::size_t> corners = extremePoints(frontier);
    const auto after = std::partition_point(corners.begin() + 1, corners.end(), [&](std::size_t point) {
        return Fraction(frontier.points[point].cost1) <= cost1;
    });
    const Point& corner = frontier.points[*std::prev(after)];
    const auto& [from, to] = corner.lambda.value();
    if (Fraction(corner.cost1) < cost1)
        return to;
    if (from == 0 || from == to)
        return from;
    return to == 1 ? to : simplestBetween(from, to);
}

Table bottleneckTable(const Network& network, const BottleneckRanking& ranking) {
    const std::string unit = network.totalName(ranking.unit());
    // Programs look for the first column as "arc", though it names limits at nodes too.
    Table table{"Bottlenecks", {{0, {{"arc"}, {"one more unit of capacity saves (" + unit + ")"}, {"known by"}}}}};
    for (const BottleneckRanking::Entry& each : ranking.entries)
        table.rows.push_back(
            {0,
             {{constraintName(network, each.constraint)},
              {roundedAmount(each.isConfirmed ? each.worth : roundedUp(each.worth), kWorthPlaces), true},
              {each.isConfirmed ? "solving again" : "its dual: at most this"}}});
    return table;
}

} // namespace flowfront
