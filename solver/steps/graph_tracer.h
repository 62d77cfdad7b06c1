#pragma once

#include "solver/flow/residual.h"
#include "solver/steps/event.h"
#include "solver/steps/start.h"

#include <functional>
#include <map>

namespace flowfront {

/// Receives each step in turn, on the method's thread. It may throw Stopped to end the run.
using EventSink = std::function<void(Event)>;

/// The user's choices by step number, each in place of the method's own choice. Each must be one that the paper allows.
using Choices = std::map<std::size_t, Answer>;

/// Turns a method's reports into events. The method edits the state that is shown and then names the step; the
/// event carries only what really differs.
class GraphTracer {
public:
    /// A tracer for one run on `graph`. `start` and `choices` fix the course of the run.
    GraphTracer(const StepGraph& graph, EventSink sink, CheckedStart start = {}, Choices choices = {});

    /// The graph and the start that the constructor was given.
    const StepGraph& graph() const { return graph_; }
    const CheckedStart& start() const { return start_; }
    /// What the next step is to take: the choice that was made for it, which must be of this type, or else `own`.
    template <class SomeId>
    SomeId choose(SomeId own) const {
        const auto chosen = choices_.find(stepCount_);
        return chosen == choices_.end() ? own : std::get<SomeId>(chosen->second);
    }
    /// The state after the last step, without the edits since.
    const TraceState& state() const { return shown_; }

    /// edit() and plane() give the state that the next step will show. Call edit() anew after each step, since only the
    /// vertices and links that were asked for are checked for changes.
    VertexState& edit(VertexId vertex);
    LinkState& edit(LinkId link);
    Plane& plane() { return plane_; }
    /// Copies the flow and the bounds of one link, of all links, or of a walk's links into the next step.
    void show(LinkId link, const Residual::Bounded& amounts);
    void show(const Residual& graph);
    void show(const Residual& graph, const Walk& walk);

    /// Whether the last step showed this point.
    bool knows(const Totals& point) const;
    /// Adds a point, and drops the points that it dominates. A step may add at most one.
    void addPoint(const Totals& point, PointKind kind);
    /// Adds an extreme point unless it is known, and returns whether it was added.
    bool addExtremeIfNew(const Totals& point);
    /// Adds the costs of a ranked flow. The oldest entry is dropped once there are TraceState::kMostFlows.
    void addRankedFlow(const Totals& totals);
    /// Adds an interval to the tree and returns its position, which is empty once the tree is full.
    std::optional<std::size_t> addInterval(std::optional<std::size_t> parent, const LambdaRange& range,
                                           std::optional<LinkId> admitted = {});
    /// Sets the phase of an interval that an earlier step added. An empty position is ignored.
    void setPhase(std::optional<std::size_t> interval, Interval::Phase phase, std::optional<Totals> point = {});

    /// Sets a variable. Variables are shown in the order in which they were first set. The name must outlive the
    /// events.
    void set(std::string_view variable, std::string value);
    void clearVariables() { variables_.clear(); }

    /// Appends a row to an iteration table. Cells that are left out at the end stay empty.
    void addRow(std::size_t table, TableRow row);
    /// Writes into the last row, which must exist, from this column on.
    void fillRow(std::size_t table, std::size_t column, const TableRow& cells);

    /// Starts a new, empty picture of the search.
    void clearSearch(bool isTree);
    /// Adds a node to the search and returns its position, which is empty once the search is full. edit() and
    /// addSearchMove() accept an empty position, and then show nothing.
    std::optional<std::size_t> addSearchNode(SearchNode node);
    SearchNode& edit(std::optional<std::size_t> searchNode);
    void addSearchMove(std::optional<std::size_t> from, std::optional<std::size_t> to, bool fillsCycle, Walk cycle);

    /// Shows all edits since the last step, and hands their event to the sink. The type must outlive the event, and the
    /// facts must hold all that its sentence names.
    void step(const StepType& type, std::vector<Fact> facts = {}, Focus focus = {});

private:
    Search& draftSearch();
    void changeRow(RowChange change);

    StepGraph graph_;
    EventSink sink_;
    CheckedStart start_;
    Choices choices_;
    std::size_t stepCount_ = 0;
    std::optional<std::size_t> fold_;
    int foldLevel_ = 0;
    TraceState shown_;
    std::vector<VertexState> vertices_;
    std::vector<LinkState> links_;
    Plane plane_;
    std::vector<VertexId> editedVertices_;
    std::vector<LinkId> editedLinks_;
    std::vector<Variable> variables_;
    IterationTables iterations_;
    std::optional<Search> search_; // The edited search, while it differs from the one that is shown.
    SearchNode unshownNode_;       // Takes the edits of nodes that did not fit.
    Change change_;
};

} // namespace flowfront
