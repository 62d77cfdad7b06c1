#pragma once

#include "solver/methods/cycles/edge_points.h"
#include "solver/methods/cycles/face.h"
#include "solver/methods/job.h"

namespace flowfront::cycles {

/// The weights that measure progress along an edge of the frontier, towards a higher cost1.
inline constexpr Weights kRightwards{1, 0};

/// The moves away from a flow that is optimal in one direction along the edge, dearest first.
///
/// Duals are tightened until the links of reduced cost zero span each component, as a basis would. Every step is
/// then the cost of a cycle, so the steps have the edge's true spacing as their common divisor.
std::vector<Move> movesFrom(const Residual& graph, const Weights& direction, const std::stop_token& stop);

/// An edge of the frontier that is being searched: the flow at hand, and the points found so far.
struct FrontierEdge {
    /// Starts at the flow of the left end.
    FrontierEdge(const Job& job, const Expansion& expansion, const CornerFlow& leftEnd, const CornerFlow& rightEnd);

    void push(const Walk& cycle, Amount amount);
    void setFlow(std::span<const Amount> flow);
    /// Adds the point of the flow at hand to the job's results. False if the point was known.
    bool record();

    const Job& job;
    const Expansion& expansion;
    Solution left;
    Totals right;
    Weights weights;
    Face face;
    Totals totals;
    EdgePoints points;
};

} // namespace flowfront::cycles
