#pragma once

// Everything that a step shows, and the reversible difference between two steps. Numbers are in scaled units, and
// flows and bounds are those above an arc's lower bound.

#include "solver/flow/problem.h"
#include "solver/result/frontier.h"

#include <deque>
#include <memory>

namespace flowfront {

/// What a method knows of a vertex. Each method uses only some of the fields.
struct VertexState {
    /// Potentials, a label or a dual. As a function of λ it is (1−λ)·first + λ·second.
    std::optional<CostPair> value{};
    /// The edge by which the tree or the shortest path arrives here.
    std::optional<Edge> predecessor{};
    std::optional<VertexId> thread{}; ///< The next vertex in the preorder of a basis.
    int depth = 0;
    Amount imbalance = 0; ///< What the vertex has yet to send; negative for what it lacks.
    /// Whether the vertex is on the candidate list, or has π̂ = 1.
    bool marked = false;
    /// The primal-dual method's duals come in halves: 1 where `value` was rounded down.
    CostPair half{};
    Amount restrictedSupply = 0;                 ///< The supply b′ in the restricted primal.
    std::optional<std::int8_t> restrictedDual{}; ///< The restricted dual π̂.

    /// Twice the exact value, of which `value` may be a rounded form. Zero without a value.
    CostPair twiceValue() const { return value.value_or(CostPair{}) * 2 + half; }
    friend bool operator==(const VertexState&, const VertexState&) = default;
};

/// The set that a method has put a link in. An absent link is an artificial one that is not in use.
enum class LinkRole : std::uint8_t { Plain, Absent, Tree, Lower, Upper, Admissible, Dearer, Cheaper };

/// "B", "L" and "U" for the simplex's sets; "A<", "admissible" and "A>" for those of the primal-dual method.
std::string_view toString(LinkRole role);

/// A link's flow, and the bounds now in force. `upper` is kUnlimited where there is none.
struct LinkState {
    Amount flow = 0;
    Amount lower = 0;
    Amount upper = 0;
    LinkRole role = LinkRole::Plain;
    friend bool operator==(const LinkState&, const LinkState&) = default;
};

/// Where the method stands in objective space.
struct Plane {
    std::optional<Totals> current{}; ///< The costs of the flow at hand, while that is feasible.
    std::optional<Fraction> lambda{};
    std::optional<LambdaRange> interval{};
    std::optional<std::pair<Totals, Totals>> edge{}; ///< The two points between which it searches.
    std::optional<Totals> bound{};                   ///< Ranking ends at the weight line through this.
    /// Whether every λ and every line over λ of this run has the objectives the other way round.
    bool lambdaWeighsFirst = false;
    std::optional<Totals> wholeWeights{}; ///< Whole-number weights, used in place of 1−λ and λ.
    friend bool operator==(const Plane&, const Plane&) = default;
};

/// A point that the run has found.
struct FoundPoint {
    Totals totals;
    PointKind kind = PointKind::Extreme;
};

/// A node of the primal-dual method's tree of λ intervals.
struct Interval {
    enum class Phase { Waiting, Active, Split, Solved, Skipped };

    std::optional<std::size_t> parent;
    LambdaRange range;
    Phase phase = Phase::Waiting;
    std::optional<Totals> point;
    std::optional<LinkId> admitted{}; ///< The arc that gives θ(λ) on this part of its parent.
};

/// A node of the search of any method but the primal-dual: a pair of points, a partition, or a solution.
struct SearchNode {
    std::optional<std::size_t> parent{};
    std::string name{};
    std::string note{};
    Interval::Phase phase = Interval::Phase::Waiting;
    std::optional<Totals> point{};
    Walk walk{};
    std::array<double, 2> place{}; ///< Where it is drawn, if the search is no tree.
};

/// One unit round a cycle, from one solution to another.
struct SearchMove {
    std::size_t from = 0;
    std::size_t to = 0;
    bool fillsCycle = false;
    Walk cycle{};
};

/// What a method has searched so far: a tree by the nodes' parents, or else a graph by the moves.
struct Search {
    /// The most nodes that are kept, since a picture of more cannot be read.
    static constexpr std::size_t kMostNodes = 250;

    bool isTree = true;
    std::vector<SearchNode> nodes{};
    std::vector<SearchMove> moves{};
};
/// A Search is never changed once it is shown, so states and events can share it.
using SearchPointer = std::shared_ptr<const Search>;

/// A set or a number that the paper names, with its value in words.
struct Variable {
    std::string_view name;
    std::string value;
    friend bool operator==(const Variable&, const Variable&) = default;
};

/// A row of an iteration table, with its cells in plain text.
using TableRow = std::vector<std::string>;

/// A row is added to a table, or takes the place of its last row.
struct RowChange {
    std::size_t table = 0;
    TableRow row;
    std::optional<TableRow> replaced{};
    std::optional<TableRow> forgotten{}; ///< The first row, if it had to make way.
    std::size_t latestBefore = 0;        ///< IterationTables::latest, for undoing.
};

/// The latest rows of a method's iteration tables.
struct IterationTables {
    static constexpr std::size_t kMostRows = 1000;

    /// The last kMostRows rows of one table, and the number of those before them.
    struct Rows {
        std::deque<TableRow> kept;
        std::size_t forgotten = 0;
    };
    std::vector<Rows> tables; ///< By table number. Tables at the end may be missing until they have a row.
    std::size_t latest = 0;   ///< The number of the table that changed last.

    /// Changes must be applied in the order of the run, and undone in the opposite one.
    void apply(const RowChange& change);
    void undo(const RowChange& change);
};

/// One entry of a list, before and after a step.
template <class Key, class Value>
struct Replacement {
    Key key;
    Value before;
    Value after;
};

/// All that one step changes in a TraceState, with enough to undo it.
struct Change {
    std::vector<Replacement<VertexId, VertexState>> vertices;
    std::vector<Replacement<LinkId, LinkState>> links;
    std::vector<std::pair<Plane, Plane>> plane; ///< Before and after; empty if unchanged.
    std::vector<FoundPoint> removedPoints;
    std::vector<FoundPoint> addedPoints;
    std::vector<Totals> addedFlows;
    std::vector<Totals> forgottenFlows;
    std::vector<Interval> addedIntervals;
    std::vector<Replacement<std::size_t, Interval>> intervals;
    // `variables` and `search` each hold one pair of before and after, or are empty if unchanged.
    std::vector<std::pair<std::vector<Variable>, std::vector<Variable>>> variables;
    std::vector<std::pair<SearchPointer, SearchPointer>> search;
    std::vector<RowChange> rows;
};

/// A run as it stands between two steps. It starts as StepGraph::initialState(), and has that graph's ids.
struct TraceState {
    /// The most entries of `rankedFlows` and of `intervals`, so that a state stays small however long the run.
    static constexpr std::size_t kMostFlows = 2000;
    static constexpr std::size_t kMostIntervals = 2000;

    std::vector<VertexState> vertices;
    std::vector<LinkState> links;
    Plane plane;
    std::vector<FoundPoint> points; ///< By rising cost1.
    std::deque<Totals> rankedFlows; ///< The costs of the latest flows that were ranked.
    std::vector<Interval> intervals;
    std::vector<Variable> variables;
    SearchPointer search = std::make_shared<const Search>();
    IterationTables iterations;

    /// The state of a vertex or a link. The id is not checked.
    const VertexState& operator[](VertexId id) const { return vertices[id.index()]; }
    const LinkState& operator[](LinkId id) const { return links[id.index()]; }
    Amount residualCapacity(Edge edge) const {
        const LinkState& link = (*this)[edge.link()];
        return edge.forward() ? link.upper - link.flow : link.flow - link.lower;
    }
    /// The former name of residualCapacity(), kept for compatibility.
    Amount room(Edge edge) const { return residualCapacity(edge); }

    /// Changes must be applied in the order of the run, and undone in the opposite one.
    void apply(const Change& change);
    void undo(const Change& change);
};

} // namespace flowfront
