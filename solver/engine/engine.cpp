#include "solver/engine/engine.h"

#include "solver/engine/extreme/extremes.h"
#include "solver/engine/integer/integer_points.h"

namespace flowfront {
namespace {

/// Beyond this, a second walker at the same time costs too much memory.
constexpr std::size_t kMostLinksForTwoSweeps = 4'000'000;

} // namespace

Engine Engine::twin() const {
    Engine other(tuning_);
    other.solved_ = solved_;
    other.lastFeasible_ = lastFeasible_;
    other.known_ = known_;
    return other;
}

/// False if no flow is feasible.
bool Engine::prepare(const Job& job) {
    if (!solved_ || solved_->network != job.network) {
        cursor_.reset();
        known_.reset();
        solved_.reset();
        const auto report = [&](double share) { job.results.noteStart(share); };
        solved_ = std::make_shared<const engine::SolvedExpansion>(job.network, lastFeasible_.get(), report, job.stop);
        if (solved_->start)
            lastFeasible_ = solved_;
    }
    return solved_->start.has_value();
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
    engine::findExtremes(*solved_, job,
                         job.threads > 1 && links >= tuning_.leastLinksForTwoSweeps && links <= kMostLinksForTwoSweeps);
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

Outcome Engine::findBestPlan(const Job& job, Objective limited, Wide limit, engine::BestPlan& best) {
    if (!prepare(job))
        return Outcome::Infeasible;
    if (!cursor_) {
        const Totals& start = solved_->start->totals;
        const bool rises = limited == Objective::First ? start.first <= limit : start.second > limit;
        cursor_ = solved_->walker(rises ? Direction::Rising : Direction::Falling);
    }
    engine::findBestPlan(*solved_, *cursor_, limited, limit, job.results.flows(), tuning_, job.stop, best);
    return Outcome::Solved;
}

} // namespace flowfront
