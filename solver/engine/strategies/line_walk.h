#pragma once

// Moving a circulation parallel to the edge of the frontier.
//
// Every cycle without height points along the edge. With all else frozen, the costs that such cycles reach lie on one
// line, and the two ends of that line are minimum-cost flows. Walking there takes a few cycles, where listing the
// values of the level variables can take for ever: they are the time shifts.

#include "solver/engine/integer/neighbourhood.h"
#include "solver/flow/adjacency.h"

namespace flowfront::engine {

class LineWalk {
public:
    /// A walk over these links, on which no cycle may have a height.
    LineWalk(const Neighbourhood& near, std::span<const std::uint32_t> links);

    /// Finds a residual cycle that moves cost1 in the direction of `sign`, and returns the change in cost1 for one
    /// unit; 0 if there is no such cycle. Adds its effort to `work`.
    Cost findCycle(const std::vector<Amount>& residual, int sign, std::int64_t& work);
    /// The edges of the cycle that findCycle() found last.
    const std::vector<std::uint32_t>& cycle() const { return cycle_; }

private:
    struct Arc {
        Cost cost1;
        std::uint32_t tail;
        std::uint32_t head;
        std::uint32_t edge;
    };
    struct Label {
        Wide gain = 0; ///< Wide, since a label can go round a cycle many times before the next look for one.
        const Arc* via = nullptr;
        std::uint64_t walk = 0;
        bool queued = false;
    };
    Cost takeCycleOfLabels();

    Adjacency<Arc> arcs_;
    std::vector<Arc> variableArcs_;
    std::vector<Label> labels_;
    std::vector<std::uint32_t> queue_; // Every vertex whose label was touched, once for each time.
    std::vector<std::uint32_t> cycle_;
    std::uint64_t walks_ = 0;
};

} // namespace flowfront::engine
