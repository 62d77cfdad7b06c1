#pragma once

// From what was found and proven to the result that is listed: thinned to the tolerance, with its status and its gap.

#include "solver/result/packed_points.h"

namespace flowfront {

/// How much of a front is asked for.
struct Scope {
    std::optional<Decimal> tolerance{}; ///< A share of the frontier's ranges, above 0 and at most 1.
    Limits limits{};
    std::size_t mostPoints = kMaxPoints;
    /// A time limit may end the solve, so an outline of the frontier is worth having first.
    bool mayBeCutShort = false;
};

/// What is proven of the wanted points in a range of cost1.
enum class Proof {
    None,
    WithinTolerance, ///< The known points are efficient, and cover the others.
    Complete
};

/// What is known between two supported points of one edge.
struct StretchReport {
    Wide from = 0; ///< `from` and `to` are the cost1 of the two supported points.
    Wide to = 0;
    Proof proof = Proof::None;
    /// The points after `from`, up to and including `to`. None dominates another.
    std::vector<PointRun> runs{};
};

/// A range of cost1 whose proof is not complete.
struct UnprovenRange {
    Wide from = 0;
    Wide to = 0;
    Proof proof = Proof::None;
};

/// What a Collector holds at one moment. The corners are by rising cost1.
struct Findings {
    std::vector<Corner> corners;
    bool cornersComplete = false;
    std::vector<PointRun> runs;
    std::vector<UnprovenRange> doubts; ///< Sorted and disjoint.
    bool onlyCornersWanted = false;
};

/// Turns findings into a packed result. The caller adds the flows.
Frontier listFindings(Findings findings, const Scope& scope, const Scale& scale);

/// The result with its points moved from Frontier::packed to Frontier::points.
Frontier unpacked(Frontier frontier);

// Kept for compatibility; new code has no use for what follows.

using Doubt = UnprovenRange;

} // namespace flowfront
