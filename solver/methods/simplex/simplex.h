#pragma once

#include "solver/methods/method.h"
#include "solver/methods/simplex/sweep.h"

namespace flowfront {

/// Runs the sweep as published, from an all-artificial basis, and adds each extreme point to the job's results.
/// Calls visit(solution, corner, basis) after each, and ends early if that returns false.
template <class Observer, class Visit>
Outcome sweepFrontier(const Job& job, const Expansion& expansion, Observer observer, Visit visit) {
    const Problem& problem = expansion.problem;
    const Neighbours neighbours = neighboursOf(problem);
    FlowTrail trail(expansion, job.results.flows());
    Sweep sweep(Basis(problem, {Stage::penaltyOf(job.network), 0}), neighbours, problem.fixedCost, trail, job.stop,
                observer);
    // Dantzig's rule on a network small enough to follow by eye, so that "the most negative" is literally true.
    const std::size_t links = problem.links.size();
    if (!sweep.optimise(BlockSearch(links <= 500 ? 500 : BlockSearch::usualBlockSize(links))))
        return Outcome::Infeasible;
    while (const auto corner = sweep.nextCorner()) {
        const Solution solution{corner->totals, trail.store(sweep.basis())};
        job.results.addExtreme(solution, corner->range);
        if (!visit(solution, *corner, sweep.basis()))
            break;
    }
    return Outcome::Solved;
}

} // namespace flowfront
