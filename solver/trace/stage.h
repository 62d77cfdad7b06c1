#pragma once

#include "solver/methods/algorithm.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront {

struct Method;

/// All that fixes a run: the method, its graph, where it starts, and the choices that were made for it. A copy is
/// cheap.
class Stage : public StepGraph {
public:
    /// With the method's own start. Throws InputError and Stopped.
    Stage(Network network, Algorithm algorithm, const std::stop_token& stop = {});
    /// Only that graph, as for Algorithm::Auto.
    explicit Stage(const StepGraph& graph) : StepGraph(graph), algorithm_(Algorithm::Auto) {}

    /// The one that it was made for.
    Algorithm algorithm() const { return algorithm_; }
    /// Throws std::invalid_argument for Algorithm::Auto, whose stage is only a graph.
    const Method& method() const;

    /// The same run from another start, without any choices. Throws InputError, which explains a bad start.
    Stage startingFrom(const Start& start) const;
    /// What a step of this run shows, as a start.
    Start startAt(const TraceState& state) const;
    /// Empty where the method takes its own.
    const CheckedStart& start() const { return *start_; }

    /// The same run up to the step with this number, which is `next` and follows `state`, and then on from another
    /// choice. Throws std::invalid_argument unless judge() finds the answer right.
    Stage choosing(std::size_t step, const TraceState& state, const Event& next, const Answer& answer) const;
    /// All that choosing() has put in.
    const Choices& choices() const { return choices_; }

private:
    Algorithm algorithm_;
    std::shared_ptr<const CheckedStart> start_ = std::make_shared<const CheckedStart>();
    Choices choices_;
};

} // namespace flowfront
