#pragma once

#include "solver/expand/expansion.h"
#include "solver/flow/adjacency.h"

namespace flowfront {

/// The node copies that an expansion keeps.
///
/// Any flow splits into paths, from a supply or the head of a forced arc to a demand or the tail of one, and cycles,
/// which take no time. Pruning keeps the copies that lie on such a path or may lie on such a cycle, and those that hold
/// a duty (a supply or demand that must be met at that very copy). Shortest transit times first narrow each node to a
/// window; a search in both directions does the rest.
class UsableCopies {
public:
    struct Window {
        Time first = 0;
        Time last = -1;

        bool holds(Time time) const { return first <= time && time <= last; }
    };

    /// Distances by node, at the least transit times; kUnreachable where there is no route.
    struct Distances {
        std::vector<std::int64_t> fromStart; ///< The earliest time at which flow can be there.
        std::vector<std::int64_t> toEnd;     ///< How long before the horizon flow must leave the node.
    };
    static Distances distancesOf(const ScaledNetwork& network) { return distancesOf(network, seedsOf(network)); }
    /// For each node, the window of times that distancesOf() allows, widened to include the node's duties.
    static std::vector<Window> windowsOf(const ScaledNetwork& network) { return windowsOf(network, seedsOf(network)); }

    UsableCopies(const ScaledNetwork& network, Pruning pruning, const std::stop_token& stop);
    /// Only the copies on a route from a supply term to a demand term, in a network over time.
    static UsableCopies betweenTerms(const ScaledNetwork& network);

    /// Gives the kept copies their vertices, and returns them in that order. To be called once, before find().
    std::vector<NodeCopy> number(CopyOrder order);

    /// The times outside which no copy of the node is kept.
    Window window(NodeId node) const { return windows_[node.index()]; }
    std::optional<VertexId> find(NodeCopy copy) const {
        const auto index = slot(copy);
        return index && vertexOfSlot_[*index] >= 0 ? std::optional(VertexId(vertexOfSlot_[*index])) : std::nullopt;
    }
    /// Whether a route from a supply arrives at this copy, which lies within its window.
    bool isReached(NodeCopy copy) const { return (marks_[slot(copy).value()] & Reached) != 0; }
    /// Whether the copy exists, and flow can pass through it.
    bool isOnRoute(NodeCopy copy) const {
        const auto index = slot(copy);
        return index && (marks_[*index] & OnRoute) == OnRoute;
    }
    /// Whether flow can pass through the vertex, which a copy kept only for its duty may not allow.
    bool isOnRoute(VertexId vertex) const { return onRoute_[vertex.index()] != 0; }

private:
    struct Seed {
        NodeId node;
        Window times;
    };
    struct Seeds {
        std::vector<Seed> starts;
        std::vector<Seed> ends;
        std::vector<NodeCopy> duties;
    };
    enum Mark : std::uint8_t { Reached = 1, LeadsOn = 2, OnRoute = Reached | LeadsOn, HasDuty = 4 };

    /// Without seeds, nothing is pruned.
    UsableCopies(const ScaledNetwork& network, const std::optional<Seeds>& seeds, const std::stop_token& stop);

    static Seeds seedsOfTerms(const ScaledNetwork& network);
    static Seeds seedsOf(const ScaledNetwork& network);
    static Distances distancesOf(const ScaledNetwork& network, const Seeds& seeds);
    static std::vector<Window> windowsOf(const ScaledNetwork& network, const Seeds& seeds);
    std::optional<std::uint32_t> slot(NodeCopy copy) const {
        const Window times = window(copy.node);
        if (!times.holds(copy.time))
            return std::nullopt;
        return firstSlot_[copy.node.index()] + (copy.time - times.first);
    }
    void spread(const ScaledNetwork& network, const std::vector<Seed>& seeds, Mark mark, const std::stop_token& stop);

    std::vector<Window> windows_;
    std::vector<std::uint32_t> firstSlot_; // A slot is a copy within its node's window.
    std::vector<std::int32_t> vertexOfSlot_;
    std::vector<std::uint8_t> marks_; // By slot.
    std::vector<std::uint8_t> onRoute_;
};

/// The arcs grouped by the node at one of their ends: ScaledArc::from or ScaledArc::to.
Adjacency<ArcId> arcsByNode(const ScaledNetwork& network, NodeId ScaledArc::*end);

} // namespace flowfront
