#pragma once

// For a program that tells the steps of a method of its own.

#include "solver/trace/stage.h"

namespace flowfront {

/// A GraphTracer that also knows its stage.
class Tracer : public GraphTracer {
public:
    /// Wraps the graph in a stage for Algorithm::Auto.
    Tracer(const StepGraph& graph, EventSink sink, CheckedStart start = {}, Choices choices = {})
        : Tracer(Stage(graph), std::move(sink), std::move(start), std::move(choices)) {}
    Tracer(const Stage& stage, EventSink sink, CheckedStart start = {}, Choices choices = {})
        : GraphTracer(stage, std::move(sink), std::move(start), std::move(choices)), stage_(stage) {}

    /// The tracer's copy of the stage that it was made with.
    const Stage& stage() const { return stage_; }

private:
    Stage stage_;
};

/// The observer of a run without a tracer, whose calls compile away. A method can take this or Observed, and call it
/// with a function that reports to a Tracer.
struct Unobserved {
    template <class Report>
    void operator()(const Report&) const {}
};

/// The observer of a traced run. It calls each report with the tracer.
struct Observed {
    Tracer* tracer;

    template <class Report>
    void operator()(const Report& report) const {
        report(*tracer);
    }
};

} // namespace flowfront
