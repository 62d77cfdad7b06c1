#pragma once

// A flow over time as paths and cycles that add up to it exactly, and that take few different ways.
//
// A way is the sequence of arcs that a path travels, whenever it leaves and wherever it waits. The fewest ways are
// NP-hard to find, so this is greedy: it follows the flow from an origin to find one way, then takes all that can go
// that way from that origin at any time, and only then looks for another.

#include "solver/model/ids.h"
#include "solver/model/numbers.h"
#include "solver/model/stop.h"

#include <span>

namespace flowfront {

/// An amount that goes from one node copy to another along an arc.
struct FlowPiece {
    NodeCopy from;
    NodeCopy to;
    ArcId arc;
    Fraction amount;
    bool isMove = true; ///< False if the piece stays at its node, and so is no part of a way.
};

struct WayPath {
    NodeCopy from;
    NodeCopy to;
    std::span<const std::uint32_t> pieces; ///< The positions of the path's pieces, in the order of travel.
    Fraction amount;
    bool isCycle = false;
};

/// Splits the pieces into paths and cycles, and calls `take` for each. Paths lead from where more leaves than arrives
/// to where less does. Nodes with the same owner count as one origin. The pieces that move must be sorted by arc.
/// Throws Stopped.
void splitIntoWays(std::span<const FlowPiece> pieces, const std::function<NodeId(NodeId)>& ownerOf,
                   const std::function<void(const WayPath&)>& take, const std::stop_token& stop);

} // namespace flowfront
