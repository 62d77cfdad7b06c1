#pragma once

// Moving a circulation parallel to the triangle's edge.
//
// The variables without excess all point along the edge. With the others frozen, the costs that can be reached lie on
// one line, and the two ends of that stretch are minimum-cost flows. Walking there takes a few cycles, where listing
// the assignments of these variables can take for ever: they are the time shifts.

#include "solver/engine/neighbourhood.h"
#include "solver/flow/adjacency.h"

namespace flowfront::engine {

/// Works on the rooms of a neighbourhood's edges: edge 2i raises link i, and edge 2i + 1 lowers it.
class LineWalk {
public:
    /// The neighbourhood's variables are by falling excess.
    explicit LineWalk(const Neighbourhood& near);

    /// The variables from this one on have no excess.
    std::size_t firstVariable() const { return firstVariable_; }
    /// Every move along the line is a multiple of this; its first cost is positive.
    CostPair step() const { return step_; }

    /// Finds a cycle that moves cost1 in the direction of `sign`, and returns by how many steps a unit does; 0 if
    /// there is none. Adds its effort to `work`.
    Cost findCycle(const std::vector<Amount>& room, int sign, std::int64_t& work);
    /// The edges of that cycle.
    const std::vector<std::uint32_t>& cycle() const { return cycle_; }

private:
    struct Move {
        Cost steps;
        std::uint32_t tail;
        std::uint32_t head;
        std::uint32_t edge;
    };
    struct Label {
        Cost gain = 0;
        const Move* via = nullptr;
        std::uint64_t walk = 0;
        bool queued = false;
    };
    Cost takeCycleOfLabels();

    std::size_t firstVariable_;
    CostPair step_;
    Adjacency<Move> moves_;
    std::vector<Move> variableMoves_;
    std::vector<Label> labels_;
    std::vector<std::uint32_t> queue_; // Every vertex whose label was touched, once for each time.
    std::vector<std::uint32_t> cycle_;
    std::uint64_t walks_ = 0;
};

} // namespace flowfront::engine
