#pragma once

// Branch and bound in the triangle between two unit steps, with the cycle relaxation as its bound.
//
// A node is a set of residual capacities with the lowest circulation that they allow. Each sum of its relaxation that
// lands in the region is lifted to a flow. If all are, the node is closed. If one stays open because an edge ran out of
// residual capacity, the node is split on that edge: its link's flow either goes no further that way, or goes at least
// one unit further. These two hold every flow of the node, and each has tighter bounds than the node, so the tree is
// finite and misses nothing.

#include "solver/engine/integer/found_points.h"
#include "solver/engine/strategies/cycle_lifter.h"
#include "solver/engine/strategies/cycle_relaxation.h"
#include "solver/engine/strategies/line_walk.h"

namespace flowfront::engine {

/// The part of a stretch's neighbourhood up to some height, and the tools that work on it.
struct Layer {
    Layer(const Stretch& stretch, Wide height);
    Layer(const Layer&) = delete;
    Layer& operator=(const Layer&) = delete;

    Wide cap;
    Neighbourhood near;
    Circulation circulation;
    PathFinder<Wide> paths;
    CycleLifter lifter;
    std::vector<std::vector<std::uint32_t>> legCycles;
};

class TriangleTree {
public:
    /// The root is the layer's circulation, which must be at a unit step of `leg`, and is there again when this ends.
    /// Any step gives a true bound for any triangle; `range` is the triangle's, in cost1. With `mayRepeat` the tree
    /// relies on no other strategy's proofs, since those do not repeat.
    TriangleTree(Layer& layer, const Stretch& stretch, std::size_t leg, std::pair<Wide, Wide> range,
                 SearchRegion& region, bool mayRepeat);
    ~TriangleTree();
    TriangleTree(const TriangleTree&) = delete;
    TriangleTree& operator=(const TriangleTree&) = delete;

    /// Deals with one node, and returns true if that was the last. After an exception, the node is still to be done.
    bool step(Effort& effort);

    /// The greatest height at which a point is still wanted in the triangle, whatever the layer's cap.
    Wide upperBound() const { return upperBound_; }
    /// Whether the proof of a completed search holds for each triangle of the leg that has the same points.
    bool isPeriodic() const { return isPeriodic_; }

private:
    struct Branch {
        std::uint32_t edge;
        std::size_t mark;
        std::size_t shifts;
        Wide height;
        bool forced = false;
    };
    /// A cycle without height, and what a unit of it adds to cost1.
    struct LevelCycle {
        std::vector<std::uint32_t> edges;
        Cost length = 0;
    };

    void renewZones();
    Wide heightLeft() const { return std::min(layer_.cap, upperBound_) - height_; }
    std::optional<std::uint32_t> bound(Effort& effort);
    Period findPeriod(Effort& effort);
    LevelCycle findLevelCycle(int sign, Effort& effort);
    std::optional<Totals> openPlace(const PeriodicOffset& sum, const Period& period) const;
    std::optional<std::uint32_t> lift(const CycleRelaxation& relaxation, const CycleRelaxation::Sum& sum,
                                      const Totals& target, Effort& effort);
    std::optional<std::uint32_t> slideTo(Wide target, Effort& effort);
    bool force(std::uint32_t edge, Effort& effort);
    bool backtrack(Effort& effort);

    Layer& layer_;
    Circulation& circulation_;
    const Stretch& stretch_;
    std::size_t leg_;
    SearchRegion& region_;
    std::pair<Wide, Wide> range_;
    bool mayRepeat_;
    std::vector<Zone> zones_;
    Wide upperBound_ = 0;
    std::vector<Branch> branches_;
    bool isPeriodic_ = false;

    // The state of the current node.
    Wide height_ = 0;
    std::vector<Amount> nodeResiduals_;
    std::array<LevelCycle, 2> levelCycles_; // Leftwards and rightwards.
    std::optional<LineWalk> line_;
};

} // namespace flowfront::engine
