#pragma once

// Everything that a step shows, and the reversible difference between two steps. Numbers are in scaled units, and
// flows and bounds are those above an arc's lower bound.

#include "solver/flow/problem.h"
#include "solver/result/frontier.h"

#include <deque>

namespace flowfront {

struct VertexState {
    /// Potentials, a label or a dual. As a function of λ it is (1−λ)·first + λ·second.
    std::optional<CostPair> value;
    /// The edge by which the tree or the shortest path arrives here.
    std::optional<Edge> predecessor;
    std::optional<VertexId> thread;
    int depth = 0;
    Amount imbalance = 0;
    /// On the candidate list, or reached from a surplus.
    bool marked = false;
    friend bool operator==(const VertexState&, const VertexState&) = default;
};

enum class LinkRole : std::uint8_t { Plain, Absent, Tree, Lower, Upper, Admissible };

/// "B", "L" and "U" for the simplex's sets.
std::string_view toString(LinkRole role);

struct LinkState {
    Amount flow = 0;
    Amount lower = 0;
    Amount upper = 0;
    LinkRole role = LinkRole::Plain;
    friend bool operator==(const LinkState&, const LinkState&) = default;
};

/// Where the method stands in objective space.
struct Plane {
    std::optional<Totals> current; ///< The costs of the flow at hand, while that is feasible.
    std::optional<Fraction> lambda;
    std::optional<LambdaRange> interval;
    std::optional<std::pair<Totals, Totals>> edge; ///< The two points between which it searches.
    std::optional<Totals> bound;                   ///< Ranking ends at the weight line through this.
    friend bool operator==(const Plane&, const Plane&) = default;
};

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
};

template <class Key, class Value>
struct Replacement {
    Key key;
    Value before;
    Value after;
};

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
};

struct TraceState {
    /// These two lists are cut off here, so that a state stays small however long the run.
    static constexpr std::size_t kMostFlows = 2000;
    static constexpr std::size_t kMostIntervals = 2000;

    std::vector<VertexState> vertices;
    std::vector<LinkState> links;
    Plane plane;
    std::vector<FoundPoint> points; ///< By rising cost1.
    std::deque<Totals> rankedFlows; ///< The costs of the latest flows that were ranked.
    std::vector<Interval> intervals;

    const VertexState& operator[](VertexId id) const { return vertices[id.index()]; }
    const LinkState& operator[](LinkId id) const { return links[id.index()]; }
    Amount room(Edge edge) const {
        const LinkState& link = (*this)[edge.link()];
        return edge.forward() ? link.upper - link.flow : link.flow - link.lower;
    }

    void apply(const Change& change);
    void undo(const Change& change);
};

} // namespace flowfront
