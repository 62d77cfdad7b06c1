#pragma once

#include "solver/engine/extreme/solved_expansion.h"
#include "solver/engine/integer/neighbourhood.h"
#include "solver/result/listing.h"
#include "solver/result/staircase.h"

namespace flowfront::engine {

/// Unit steps round one cycle.
struct Leg {
    Walk cycle;
    CostPair step;
    Amount count = 0;
};

/// Which points are wanted, in the totals of whole flows.
struct Question {
    Staircase<Wide>::Goal goal;
    bool supportedOnly = false;
};

/// Consecutive unit steps on one edge of the frontier, with all that is needed to search above them on its own. Each
/// point that is not a unit step lies in the triangle between two neighbouring ones.
struct Stretch {
    Solution base;         ///< The flow at one end, from which offsets are counted.
    std::vector<Leg> legs; ///< From the base to the other end.
    std::vector<PointRun> unitSteps;
    Weights weights;
    Totals left; ///< The two ends, as offsets.
    Totals right;
    Staircase<Wide>::Goal goal; ///< Which points are wanted, in offsets.
    Wide mostHeight = 0;
    bool isOverTime = false;
    Neighbourhood near;
};

/// The most unit steps in one stretch. It bounds the memory of a search: a freight network can have a hundred points
/// for each step.
inline constexpr Amount kMostStepsInAStretch = 4096;

/// The greatest height of a wanted point in the triangle between a flow on an edge and the one a step further. Negative
/// if the triangle can hold none.
Wide upperBoundOfTriangle(const Totals& start, const Totals& step, const CostPair& lattice, const Question& question);

/// The stretch that ends at the base flow. `legs` have led to that flow, and are in the order in which they were
/// walked.
Stretch stretchBehind(const BaseFlow& flow, const Solution& base, std::vector<Leg> legs, const Question& question,
                      const SolvedExpansion& solved, FlowStore& flows);

/// A cycle as changes to the network's flow, `units` times.
std::vector<FlowChange> changesOf(const Walk& cycle, Amount units, const Expansion& expansion);

} // namespace flowfront::engine
