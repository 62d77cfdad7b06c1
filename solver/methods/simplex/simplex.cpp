#include "solver/methods/simplex/simplex.h"

namespace flowfront {
namespace {

Outcome runSimplex(const Job& job) {
    return withObserver(job, [&](auto observer) {
        const Expansion expansion = expand(job.network, Pruning::KeepUsable, job.stop);
        observer([](Tracer& tracer) { simplex::tellExpansion(tracer); });
        const Outcome outcome = sweepFrontier(job, expansion, observer, [](const auto&...) { return true; });
        if (outcome == Outcome::Solved)
            observer([](Tracer& tracer) { simplex::tellFinish(tracer); });
        return outcome;
    });
}

} // namespace

constinit const Method kSimplexMethod{runSimplex, simplex::kScript};

} // namespace flowfront
