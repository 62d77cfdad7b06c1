#pragma once

#include "solver/flow/residual.h"
#include "solver/trace/event.h"
#include "solver/trace/stage.h"

#include <functional>

namespace flowfront {

using EventSink = std::function<void(Event)>;

/// Turns a method's reports into events. The method edits the state that is shown and then names the step; the
/// event carries only what really differs.
class Tracer {
public:
    Tracer(const Stage& stage, EventSink sink);

    const Stage& stage() const { return stage_; }
    /// As of the last step.
    const TraceState& state() const { return shown_; }

    VertexState& edit(VertexId vertex);
    LinkState& edit(LinkId link);
    Plane& plane() { return plane_; }
    /// Copies flow and bounds.
    void show(LinkId link, const Residual::Bounded& amounts);
    void show(const Residual& graph);
    void show(const Residual& graph, const Walk& walk);

    bool knows(const Totals& point) const;
    /// At most one a step. Drops the points that it dominates.
    void addPoint(const Totals& point, PointKind kind);
    void addRankedFlow(const Totals& totals);
    /// Empty once the tree is full; setPhase accepts that.
    std::optional<std::size_t> addInterval(std::optional<std::size_t> parent, const LambdaRange& range);
    void setPhase(std::optional<std::size_t> interval, Interval::Phase phase, std::optional<Totals> point = {});

    void step(const StepType& type, std::vector<Fact> facts = {}, Focus focus = {});

private:
    const Stage& stage_;
    EventSink sink_;
    TraceState shown_;
    std::vector<VertexState> vertices_;
    std::vector<LinkState> links_;
    Plane plane_;
    std::vector<VertexId> editedVertices_;
    std::vector<LinkId> editedLinks_;
    Change change_;
};

/// A method takes one of these two as its observer and calls it with what to tell a Tracer. The first compiles away.
struct Unobserved {
    template <class Report>
    void operator()(const Report&) const {}
};

struct Observed {
    Tracer* tracer;

    template <class Report>
    void operator()(const Report& report) const {
        report(*tracer);
    }
};

} // namespace flowfront
