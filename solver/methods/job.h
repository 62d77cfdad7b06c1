#pragma once

// What every method is given, and the one way in which it is run.

#include "solver/result/collector.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront {

/// One run of a method. It adds its points to `results`, and tells its steps to the tracer if there is one.
struct Job {
    const ScaledNetwork& network; ///< Must have passed screen().
    Collector& results;
    std::stop_token stop;
    unsigned threads = 1;
    GraphTracer* tracer = nullptr;

    /// The start that the user gave. Empty unless the run is traced and has one.
    const CheckedStart& start() const {
        static const CheckedStart none;
        return tracer ? tracer->start() : none;
    }
};

/// Screens the network and runs the method, until it ends or is stopped. Returns a result only for an infeasible or
/// unbounded network; otherwise the points are in the job's collector.
std::optional<Frontier> runUnlessUnsolvable(const std::function<Outcome(const Job&)>& run, const Network& network,
                                            const Job& job);
/// Like runUnlessUnsolvable(), but always returns a result: the diagnosis, or else the collector's frontier.
Frontier runScreened(const std::function<Outcome(const Job&)>& run, const Network& network, const Job& job);

/// An extreme point with its flow in the expansion, from which a search for integer points starts.
struct CornerFlow {
    Solution solution;
    std::vector<LinkAmount> flow;
};

} // namespace flowfront
