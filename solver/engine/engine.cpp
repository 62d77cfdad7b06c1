#include "solver/engine/engine.h"

#include "solver/engine/extreme/extremes.h"
#include "solver/engine/integer/integer_points.h"

namespace flowfront {
namespace {

/// Beyond this, a second walker at the same time costs too much memory.
constexpr std::size_t kMostLinksForTwoSweeps = 4'000'000;
/// Each thread that sifts has a working set and potentials of its own, some 40 bytes for each link of the expansion.
constexpr std::size_t kMostLinksOfAllSifters = 16'000'000;
/// Sweeps start from an outline to this gap, so that a stop leaves points all along the frontier.
const Decimal kGapBeforeSweeps = Decimal::scaled(5, 2);
/// A walk on fewer links ends so soon that it needs no outline.
constexpr std::size_t kLeastLinksForOutline = 100'000;
/// A walk on a road network is often shorter than an outline. So unless a time limit makes a stop likely, the outline
/// waits until a walker has done this much work for each link, or the most, which takes a second or two.
constexpr std::int64_t kWorkPerLinkBeforeOutline = 8;
constexpr std::int64_t kMostWorkBeforeOutline = 10'000'000;

std::int64_t workBeforeOutline(const engine::TimeOrdered& graph, const Scope& scope) {
    const std::size_t links = graph.problem().links.size();
    if (links < kLeastLinksForOutline)
        return std::numeric_limits<std::int64_t>::max();
    if (scope.mayBeCutShort || graph.isDense()) // A dense network has many points, so its walk is always long.
        return 0;
    return std::min(kWorkPerLinkBeforeOutline * static_cast<std::int64_t>(links), kMostWorkBeforeOutline);
}

} // namespace

Engine Engine::twin() const {
    Engine other(tuning_);
    other.expansions_ = expansions_;
    other.solved_ = solved_;
    other.lastFeasible_ = lastFeasible_;
    other.outline_ = outline_;
    other.known_ = known_;
    return other;
}

/// False if no flow is feasible.
bool Engine::prepare(const Job& job) {
    if (!solved_ || solved_->network != job.network) {
        cursor_.reset();
        outline_ = {};
        known_.reset();
        solved_.reset();
        const auto report = [&](double share) { job.results.noteStart(share); };
        solved_ = std::make_shared<const engine::SolvedExpansion>(expansions_->of(job.network, job.stop),
                                                                  lastFeasible_.get(), report, job.stop);
        if (solved_->isFeasible)
            lastFeasible_ = solved_;
    }
    return solved_->isFeasible;
}

void Engine::findExtremes(const Job& job) {
    if (known_) {
        const FlowId first = job.results.flows().adopt(known_->flows);
        for (const Corner& corner : known_->corners)
            job.results.addExtreme({corner.solution.totals, flowAfter(first, corner.solution.flow.index())},
                                   corner.range);
        return;
    }
    const std::size_t links = solved_->expansion.problem.links.size();
    Job sifting = job;
    sifting.threads =
        static_cast<unsigned>(std::clamp<std::size_t>(kMostLinksOfAllSifters / (links + 1), 1, job.threads));
    const Scope& scope = job.results.scope();
    if (job.results.wanted() == PointSet::Extreme && scope.tolerance)
        return outline_.refine(*solved_, sifting, *scope.tolerance);
    if (siftsAlongFrontier()) {
        outline_.refine(*solved_, sifting, kGapBeforeSweeps);
        engine::fillInOutline(*solved_, outline_, sifting);
    } else {
        const bool onTwoThreads =
            job.threads > 1 && links >= tuning_.leastLinksForTwoSweeps && links <= kMostLinksForTwoSweeps;
        engine::walkToEnds(
            *solved_, sifting,
            {onTwoThreads, tuning_.workBeforeOutline.value_or(workBeforeOutline(solved_->expanded->graph, scope))});
    }
    known_ = std::make_shared<const KnownCorners>(KnownCorners{job.results.corners(), job.results.sharedFlows()});
}

Outcome Engine::findFrontier(const Job& job) {
    if (!prepare(job))
        return Outcome::Infeasible;
    findExtremes(job);
    if (job.results.wanted() != PointSet::Extreme)
        engine::findIntegerPoints(*solved_, job, tuning_);
    return Outcome::Solved;
}

Outcome Engine::findCornersAt(const Job& job, const std::variant<Fraction, ScaledBudget>& place) {
    if (!prepare(job))
        return Outcome::Infeasible;
    if (const auto* budget = std::get_if<ScaledBudget>(&place)) {
        // A point is the leftmost optimum at the upper end of any part of its range.
        for (const engine::OutlinePoint& point :
             outline_.pointsAround(*solved_, budget->limited, budget->limit, job.stop))
            report(outline_.pointFor(*solved_, point.range.to, job.stop), job.results);
    } else {
        report(outline_.pointFor(*solved_, std::get<Fraction>(place), job.stop), job.results);
    }
    return Outcome::Solved;
}

Outcome Engine::findBestPlan(const Job& job, Objective limited, Wide limit, engine::BestPlan& best) {
    if (!prepare(job))
        return Outcome::Infeasible;
    if (siftsAlongFrontier()) {
        // A walker starts at a weight strictly between 0 and 1. One corner for all weights has no such end.
        const std::vector<engine::OutlinePoint> around = outline_.pointsAround(*solved_, limited, limit, job.stop);
        const LambdaRange& range = around.front().range;
        const Fraction lambda = range.to < 1 ? range.to : range.from > 0 ? range.from : solved_->lambda;
        cursor_.reset();
        cursor_ = solved_->walkerAt(lambda, *around.front().set, Direction::Rising, job.stop);
    } else if (!cursor_) {
        const bool rises =
            limited == Objective::First ? solved_->totals.first <= limit : solved_->totals.second > limit;
        cursor_ = solved_->walker(rises ? Direction::Rising : Direction::Falling, job.stop);
    }
    engine::findBestPlan(*solved_, *cursor_, limited, limit, job.results.flows(), tuning_, job.stop, best);
    return Outcome::Solved;
}

} // namespace flowfront
