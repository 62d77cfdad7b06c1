#pragma once

#include "solver/methods/algorithm.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront {

struct Method;

/// All that fixes a run: the method, its graph, where it starts, and the choices that were made for it. A copy is
/// cheap.
class Stage : public StepGraph {
public:
    /// A stage for a run from the method's own start. Throws InputError and Stopped.
    Stage(Network network, Algorithm algorithm, const std::stop_token& stop = {});
    /// A stage that is only a graph, with Algorithm::Auto and so without a method.
    explicit Stage(const StepGraph& graph) : StepGraph(graph), algorithm_(Algorithm::Auto) {}

    Algorithm algorithm() const { return algorithm_; }
    /// The method that runs on this stage. Throws std::invalid_argument for Algorithm::Auto, whose stage is only a
    /// graph.
    const Method& method() const;

    /// A copy of this stage with another start, and without any choices. Throws InputError, which explains a bad start.
    Stage startingFrom(const Start& start) const;
    /// What a step of this run shows, as a start.
    Start startAt(const TraceState& state) const;
    /// The start that startingFrom() set; empty where the method takes its own.
    const CheckedStart& start() const { return *start_; }

    /// A stage whose run matches this one before step number `step`, and takes `answer` there. `next` is that step, and
    /// `state` the state before it. Throws std::invalid_argument unless judge() finds the answer right.
    Stage choosing(std::size_t step, const TraceState& state, const Event& next, const Answer& answer) const;
    /// The choices that choosing() has made, by step number.
    const Choices& choices() const { return choices_; }

private:
    Algorithm algorithm_;
    std::shared_ptr<const CheckedStart> start_ = std::make_shared<const CheckedStart>();
    Choices choices_;
};

} // namespace flowfront
