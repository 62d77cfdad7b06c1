#include "solver/methods/job.h"

#include "solver/check/mends.h"
#include "solver/model/stop.h"

namespace flowfront {

std::optional<Frontier> runUnlessUnsolvable(const std::function<Outcome(const Job&)>& run, const Network& network,
                                            const Job& job) {
    try {
        std::optional<Diagnosis> diagnosis = screen(network, job.network, job.stop);
        if (!diagnosis && run(job) == Outcome::Infeasible)
            diagnosis = findInfeasibility(network, job.network, job.stop).value();
        if (diagnosis) {
            addFixes(network, *diagnosis, job.stop);
            Frontier result;
            result.status =
                diagnosis->cause == Diagnosis::Cause::NegativeCycle ? Status::Unbounded : Status::Infeasible;
            result.diagnosis = std::move(diagnosis);
            return result;
        }
    } catch (const Stopped&) { // The collector knows what is still open.
    }
    return std::nullopt;
}

Frontier runScreened(const std::function<Outcome(const Job&)>& run, const Network& network, const Job& job) {
    std::optional<Frontier> unsolvable = runUnlessUnsolvable(run, network, job);
    return unsolvable ? std::move(*unsolvable) : job.results.frontier();
}

} // namespace flowfront
