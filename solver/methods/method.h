#pragma once

// What every method is given, and the one way in which it is run.

#include "solver/result/collector.h"
#include "solver/trace/tracer.h"

namespace flowfront {

struct Job {
    const ScaledNetwork& network; ///< It has passed screen().
    Collector& results;
    std::stop_token stop;
    unsigned threads = 1;
    Tracer* tracer = nullptr;
};

/// Throws Stopped.
using MethodFunction = Outcome (*)(const Job&);

struct Method {
    MethodFunction run;
    Script script;
};

/// Throws std::invalid_argument for Algorithm::Auto.
const Method& publishedMethod(Algorithm algorithm);

/// Screens the network and runs the method, until it ends or is stopped. Returns the result if there is no frontier.
std::optional<Frontier> runUnlessUnsolvable(const std::function<Outcome(const Job&)>& run, const Network& network,
                                            const Job& job);
/// The same, and makes a result of however it ends.
Frontier runScreened(const std::function<Outcome(const Job&)>& run, const Network& network, const Job& job);

/// Calls run(observer) with the observer that suits the job.
template <class Run>
auto withObserver(const Job& job, Run run) {
    return job.tracer ? run(Observed{job.tracer}) : run(Unobserved{});
}

/// An extreme point with its flow in the expansion, from which a search for integer points starts.
struct CornerFlow {
    Solution solution;
    std::vector<LinkAmount> flow;
};

extern const Method kSimplexMethod;
extern const Method kPathsMethod;
extern const Method kPrimalDualMethod;
extern const Method kBasicPrimalDualMethod;
extern const Method kDichotomicMethod;
extern const Method kCyclesMethod;
extern const Method kTwoPhaseMethod;

} // namespace flowfront
