#pragma once

#include "solver/expand/expansion.h"

namespace flowfront {

/// The node copies that an expansion keeps, numbered by node and then time.
///
/// Any flow splits into paths, from a supply or the head of a forced arc to a demand or the tail of one, and cycles,
/// which take no time. Pruning keeps the copies that lie on such a path or may lie on such a cycle, and those that
/// hold a duty. Shortest transit times first narrow each node to a window; a search in both directions does the rest.
class UsableCopies {
public:
    struct Window {
        Time first = 0;
        Time last = -1;
    };

    UsableCopies(const ScaledNetwork& network, Pruning pruning, const std::stop_token& stop);

    /// No copy of the node outside this is kept.
    Window window(NodeId node) const { return windows_[node.index()]; }
    std::optional<VertexId> find(NodeCopy copy) const;
    /// Whether flow can pass through, which a copy kept only for its duty may not allow.
    bool isOnRoute(VertexId vertex) const { return onRoute_[vertex.index()]; }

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
    static Seeds seedsOf(const ScaledNetwork& network);
    void narrowWindows(const ScaledNetwork& network, const Seeds& seeds);
    std::optional<std::uint32_t> slot(NodeCopy copy) const;
    std::vector<bool> slotsOnRoutes(const ScaledNetwork& network, const Seeds& seeds,
                                    const std::stop_token& stop) const;

    std::vector<Window> windows_;
    std::vector<std::uint32_t> firstSlot_; // A slot is a copy within its node's window.
    std::vector<std::int32_t> vertexOfSlot_;
    std::vector<bool> onRoute_;
};

} // namespace flowfront
