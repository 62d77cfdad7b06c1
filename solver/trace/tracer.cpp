#include "solver/trace/tracer.h"

#include <utility>

namespace flowfront {
namespace {

template <class Key, class Value>
void collectEdits(std::vector<Key>& edited, const std::vector<Value>& before, const std::vector<Value>& after,
                  std::vector<Replacement<Key, Value>>& changes) {
    std::erase_if(edited, [&](Key key) { return before[key.index()] == after[key.index()]; });
    std::sort(edited.begin(), edited.end());
    edited.erase(std::unique(edited.begin(), edited.end()), edited.end());
    for (const Key key : edited)
        changes.push_back({key, before[key.index()], after[key.index()]});
    edited.clear();
}

} // namespace

Tracer::Tracer(const Stage& stage, EventSink sink)
    : stage_(stage), sink_(std::move(sink)), shown_(stage.initialState()), vertices_(shown_.vertices),
      links_(shown_.links) {}

VertexState& Tracer::edit(VertexId vertex) {
    editedVertices_.push_back(vertex);
    return vertices_[vertex.index()];
}

LinkState& Tracer::edit(LinkId link) {
    editedLinks_.push_back(link);
    return links_[link.index()];
}

void Tracer::show(LinkId link, const Residual::Bounded& amounts) {
    LinkState& state = edit(link);
    state = {amounts.flow, amounts.lower, amounts.upper, state.role};
}

void Tracer::show(const Residual& graph) {
    for (const LinkId link : graph.linkIds())
        show(link, graph[link]);
}

void Tracer::show(const Residual& graph, const Walk& walk) {
    for (const Edge edge : walk)
        show(edge.link(), graph[edge.link()]);
}

bool Tracer::knows(const Totals& point) const {
    return std::any_of(shown_.points.begin(), shown_.points.end(),
                       [&](const FoundPoint& known) { return known.totals == point; });
}

void Tracer::addPoint(const Totals& point, PointKind kind) {
    for (const FoundPoint& known : shown_.points)
        if (point.first <= known.totals.first && point.second <= known.totals.second)
            change_.removedPoints.push_back(known);
    change_.addedPoints.push_back({point, kind});
}

void Tracer::addRankedFlow(const Totals& totals) {
    if (shown_.rankedFlows.size() >= TraceState::kMostFlows)
        change_.forgottenFlows.push_back(shown_.rankedFlows[change_.forgottenFlows.size()]);
    change_.addedFlows.push_back(totals);
}

std::optional<std::size_t> Tracer::addInterval(std::optional<std::size_t> parent, const LambdaRange& range) {
    const std::size_t index = shown_.intervals.size() + change_.addedIntervals.size();
    if (index >= TraceState::kMostIntervals)
        return std::nullopt;
    change_.addedIntervals.push_back({parent, range, Interval::Phase::Waiting, std::nullopt});
    return index;
}

void Tracer::setPhase(std::optional<std::size_t> interval, Interval::Phase phase, std::optional<Totals> point) {
    if (!interval)
        return;
    const Interval& before = shown_.intervals.at(*interval);
    change_.intervals.push_back({*interval, before, {before.parent, before.range, phase, point}});
}

void Tracer::step(const StepType& type, std::vector<Fact> facts, Focus focus) {
    collectEdits(editedVertices_, shown_.vertices, vertices_, change_.vertices);
    collectEdits(editedLinks_, shown_.links, links_, change_.links);
    if (plane_ != shown_.plane)
        change_.plane.emplace_back(shown_.plane, plane_);
    shown_.apply(change_);
    sink_({&type, std::move(facts), std::move(focus), std::exchange(change_, {})});
}

} // namespace flowfront
