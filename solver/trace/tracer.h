#pragma once

// For a program that tells the steps of a method of its own.

#include "solver/trace/stage.h"

namespace flowfront {

/// A GraphTracer that also knows its stage.
class Tracer : public GraphTracer {
public:
    /// A graph becomes a stage for Algorithm::Auto.
    Tracer(const StepGraph& graph, EventSink sink, CheckedStart start = {}, Choices choices = {})
        : Tracer(Stage(graph), std::move(sink), std::move(start), std::move(choices)) {}
    Tracer(const Stage& stage, EventSink sink, CheckedStart start = {}, Choices choices = {})
        : GraphTracer(stage, std::move(sink), std::move(start), std::move(choices)), stage_(stage) {}

    /// A copy of the one that was given.
    const Stage& stage() const { return stage_; }

private:
    Stage stage_;
};

/// A method can take one of these two as its observer, and call that with what to tell a Tracer. The first compiles
/// away.
struct Unobserved {
    template <class Report>
    void operator()(const Report&) const {}
};

/// Hands each report the tracer.
struct Observed {
    Tracer* tracer;

    template <class Report>
    void operator()(const Report& report) const {
        report(*tracer);
    }
};

} // namespace flowfront
