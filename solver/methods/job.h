#pragma once

// What every method is given, and the one way in which it is run.

#include "solver/result/collector.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront {

/// One run of a method. It adds its points to `results`, and tells its steps to the tracer if there is one.
struct Job {
    const ScaledNetwork& network; ///< It has passed screen().
    Collector& results;
    std::stop_token stop;
    unsigned threads = 1;
    GraphTracer* tracer = nullptr;

    /// Empty unless the run is traced and was given a start.
    const CheckedStart& start() const {
        static const CheckedStart none;
        return tracer ? tracer->start() : none;
    }
};

/// Screens the network and runs the method, until it ends or is stopped. Returns the result if there is no frontier.
std::optional<Frontier> runUnlessUnsolvable(const std::function<Outcome(const Job&)>& run, const Network& network,
                                            const Job& job);
/// The same, and makes a result of however it ends.
Frontier runScreened(const std::function<Outcome(const Job&)>& run, const Network& network, const Job& job);

/// An extreme point with its flow in the expansion, from which a search for integer points starts.
struct CornerFlow {
    Solution solution;
    std::vector<LinkAmount> flow;
};

} // namespace flowfront
