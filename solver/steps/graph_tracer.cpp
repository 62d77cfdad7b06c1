#include "solver/steps/graph_tracer.h"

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

/// Those that do not come before this one, which are all that it can dominate.
std::span<const FoundPoint> pointsFrom(const TraceState& state, const Totals& point) {
    const auto isBefore = [&](const FoundPoint& known) { return known.totals < point; };
    return {std::partition_point(state.points.begin(), state.points.end(), isBefore), state.points.end()};
}

} // namespace

GraphTracer::GraphTracer(const StepGraph& graph, EventSink sink, CheckedStart start, Choices choices)
    : graph_(graph), sink_(std::move(sink)), start_(std::move(start)), choices_(std::move(choices)),
      shown_(graph.initialState()), vertices_(shown_.vertices), links_(shown_.links) {}

VertexState& GraphTracer::edit(VertexId vertex) {
    editedVertices_.push_back(vertex);
    return vertices_[vertex.index()];
}

LinkState& GraphTracer::edit(LinkId link) {
    editedLinks_.push_back(link);
    return links_[link.index()];
}

void GraphTracer::show(LinkId link, const Residual::Bounded& amounts) {
    LinkState& state = edit(link);
    state = {amounts.flow, amounts.lower, amounts.upper, state.role};
}

void GraphTracer::show(const Residual& graph) {
    for (const LinkId link : graph.linkIds())
        show(link, graph[link]);
}

void GraphTracer::show(const Residual& graph, const Walk& walk) {
    for (const Edge edge : walk)
        show(edge.link(), graph[edge.link()]);
}

bool GraphTracer::knows(const Totals& point) const {
    const std::span<const FoundPoint> later = pointsFrom(shown_, point);
    return !later.empty() && later.front().totals == point;
}

void GraphTracer::addPoint(const Totals& point, PointKind kind) {
    for (const FoundPoint& known : pointsFrom(shown_, point))
        if (weaklyDominates(point, known.totals))
            change_.removedPoints.push_back(known);
    change_.addedPoints.push_back({point, kind});
}

bool GraphTracer::addExtremeIfNew(const Totals& point) {
    if (knows(point))
        return false;
    addPoint(point, PointKind::Extreme);
    return true;
}

void GraphTracer::addRankedFlow(const Totals& totals) {
    if (shown_.rankedFlows.size() >= TraceState::kMostFlows)
        change_.forgottenFlows.push_back(shown_.rankedFlows[change_.forgottenFlows.size()]);
    change_.addedFlows.push_back(totals);
}

std::optional<std::size_t> GraphTracer::addInterval(std::optional<std::size_t> parent, const LambdaRange& range,
                                                    std::optional<LinkId> admitted) {
    const std::size_t index = shown_.intervals.size() + change_.addedIntervals.size();
    if (index >= TraceState::kMostIntervals)
        return std::nullopt;
    change_.addedIntervals.push_back({parent, range, Interval::Phase::Waiting, std::nullopt, admitted});
    return index;
}

void GraphTracer::setPhase(std::optional<std::size_t> interval, Interval::Phase phase, std::optional<Totals> point) {
    if (!interval)
        return;
    const Interval& before = shown_.intervals.at(*interval);
    change_.intervals.push_back({*interval, before, {before.parent, before.range, phase, point, before.admitted}});
}

void GraphTracer::set(std::string_view variable, std::string value) {
    const auto known = std::find_if(variables_.begin(), variables_.end(),
                                    [&](const Variable& other) { return other.name == variable; });
    if (known == variables_.end())
        variables_.push_back({variable, std::move(value)});
    else
        known->value = std::move(value);
}

void GraphTracer::changeRow(RowChange change) {
    change.latestBefore = iterations_.latest;
    iterations_.apply(change);
    change_.rows.push_back(std::move(change));
}

void GraphTracer::addRow(std::size_t table, TableRow row) {
    RowChange change{table, std::move(row)};
    if (table < iterations_.tables.size() && iterations_.tables[table].kept.size() == IterationTables::kMostRows)
        change.forgotten = iterations_.tables[table].kept.front();
    changeRow(std::move(change));
}

void GraphTracer::fillRow(std::size_t table, std::size_t column, const TableRow& cells) {
    const TableRow& last = iterations_.tables.at(table).kept.back();
    RowChange change{table, last, last};
    change.row.resize(std::max(last.size(), column + cells.size()));
    std::copy(cells.begin(), cells.end(), change.row.begin() + static_cast<std::ptrdiff_t>(column));
    changeRow(std::move(change));
}

Search& GraphTracer::draftSearch() {
    return search_ ? *search_ : search_.emplace(*shown_.search);
}

void GraphTracer::clearSearch(bool isTree) {
    search_ = Search{isTree};
}

std::optional<std::size_t> GraphTracer::addSearchNode(SearchNode node) {
    const std::size_t index = (search_ ? *search_ : *shown_.search).nodes.size();
    if (index == Search::kMostNodes)
        return std::nullopt;
    draftSearch().nodes.push_back(std::move(node));
    return index;
}

SearchNode& GraphTracer::edit(std::optional<std::size_t> searchNode) {
    if (searchNode)
        return draftSearch().nodes.at(*searchNode);
    return unshownNode_ = {};
}

void GraphTracer::addSearchMove(std::optional<std::size_t> from, std::optional<std::size_t> to, bool fillsCycle,
                                Walk cycle) {
    if (from && to)
        draftSearch().moves.push_back({*from, *to, fillsCycle, std::move(cycle)});
}

void GraphTracer::step(const StepType& type, std::vector<Fact> facts, Focus focus) {
    collectEdits(editedVertices_, shown_.vertices, vertices_, change_.vertices);
    collectEdits(editedLinks_, shown_.links, links_, change_.links);
    if (plane_ != shown_.plane)
        change_.plane.emplace_back(shown_.plane, plane_);
    if (variables_ != shown_.variables)
        change_.variables.emplace_back(shown_.variables, variables_);
    if (search_)
        change_.search.emplace_back(shown_.search, std::make_shared<const Search>(*std::exchange(search_, {})));
    shown_.apply(change_);

    if (type.level <= foldLevel_)
        fold_.reset();
    const std::optional<std::size_t> fold = fold_;
    if (type.folds && !fold_)
        fold_ = stepCount_, foldLevel_ = type.level;
    ++stepCount_;
    sink_({&type, std::move(facts), std::move(focus), std::exchange(change_, {}), fold});
}

} // namespace flowfront
