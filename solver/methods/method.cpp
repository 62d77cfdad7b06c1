#include "solver/methods/method.h"

#include "solver/model/stop.h"

namespace flowfront {

const Method& publishedMethod(Algorithm algorithm) {
    switch (algorithm) {
    case Algorithm::Simplex:
        return kSimplexMethod;
    case Algorithm::Paths:
        return kPathsMethod;
    case Algorithm::PrimalDual:
        return kPrimalDualMethod;
    case Algorithm::PrimalDualBasic:
        return kBasicPrimalDualMethod;
    case Algorithm::Dichotomic:
        return kDichotomicMethod;
    case Algorithm::Cycles:
        return kCyclesMethod;
    case Algorithm::TwoPhase:
        return kTwoPhaseMethod;
    case Algorithm::Auto:
        break;
    }
    throw std::invalid_argument("the tuned engine has no steps; choose a published method");
}

std::optional<Frontier> runUnlessUnsolvable(const std::function<Outcome(const Job&)>& run, const Network& network,
                                            const Job& job) {
    try {
        std::optional<Diagnosis> diagnosis = screen(network, job.network, job.stop);
        if (!diagnosis && run(job) == Outcome::Infeasible)
            diagnosis = findInfeasibility(network, job.network, job.stop).value();
        if (diagnosis) {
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
