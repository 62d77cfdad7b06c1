#include "solver/engine/engine.h"

#include "solver/engine/extremes.h"
#include "solver/engine/integer_points.h"

namespace flowfront {
namespace {

/// Beyond this, a second walker at the same time costs too much memory.
constexpr std::size_t kMostLinksForTwoSweeps = 4'000'000;

} // namespace

Engine Engine::twin() const {
    Engine other(tuning_);
    other.ground_ = ground_;
    other.lastFeasible_ = lastFeasible_;
    other.known_ = known_;
    return other;
}

/// False if no flow is feasible.
bool Engine::prepare(const Job& job) {
    if (!ground_ || ground_->network != job.network) {
        cursor_.reset();
        known_.reset();
        ground_.reset();
        const auto report = [&](double share) { job.results.noteStart(share); };
        ground_ = std::make_shared<const engine::Groundwork>(job.network, lastFeasible_.get(), report, job.stop);
        if (ground_->start)
            lastFeasible_ = ground_;
    }
    return ground_->start.has_value();
}

void Engine::findExtremes(const Job& job) {
    if (known_) {
        const FlowId first = job.results.flows().adopt(known_->flows);
        for (const Corner& corner : known_->corners)
            job.results.addExtreme({corner.solution.totals, flowAfter(first, corner.solution.flow.index())},
                                   corner.range);
        return;
    }
    const std::size_t links = ground_->expansion.problem.links.size();
    engine::findExtremes(*ground_, job,
                         job.threads > 1 && links >= tuning_.leastLinksForTwoSweeps && links <= kMostLinksForTwoSweeps);
    known_ = std::make_shared<const KnownCorners>(KnownCorners{job.results.corners(), job.results.sharedFlows()});
}

Outcome Engine::findFrontier(const Job& job) {
    if (!prepare(job))
        return Outcome::Infeasible;
    findExtremes(job);
    if (job.results.wanted() != PointSet::Extreme)
        engine::findIntegerPoints(*ground_, job, tuning_);
    return Outcome::Solved;
}

Outcome Engine::findBestPlan(const Job& job, Objective limited, Wide limit, engine::BestPlan& best) {
    if (!prepare(job))
        return Outcome::Infeasible;
    if (!cursor_) {
        const Totals& start = ground_->start->totals;
        const bool rises = limited == Objective::First ? start.first <= limit : start.second > limit;
        cursor_ = ground_->walker(rises ? Direction::Rising : Direction::Falling);
    }
    engine::findBestPlan(*ground_, *cursor_, limited, limit, job.results.flows(), tuning_, job.stop, best);
    return Outcome::Solved;
}

} // namespace flowfront
