#pragma once

// A few extreme points that show the shape of the whole frontier, each found by itself.
//
// Between two of them the frontier lies under their chord, and over the two tangents at the ends of their proven ranges
// of λ (the sandwich of Burkard, Hamacher and Rote). The weight of the chord gives the next point, where the two are
// furthest apart.

#include "solver/engine/extreme/solved_expansion.h"
#include "solver/methods/job.h"

namespace flowfront::engine {

/// An extreme point, with what it takes to go on from there.
struct OutlinePoint {
    Totals totals;
    LambdaRange range; ///< What is proven of it, which is more than one weight.
    std::shared_ptr<const std::vector<FlowChange>> flow;
    std::shared_ptr<const SavedSet> set;
};

/// It is cheap to copy. Every call must be for the same expansion, which is feasible. All of them throw Stopped, and
/// leave the outline valid.
class Outline {
public:
    /// By rising cost1.
    const std::vector<OutlinePoint>& points() const { return points_; }

    /// Finds a point on each side of the middle, both ends, and then points until the gap is at most `tolerance`. Each
    /// point is added to the job's results as soon as it is known. The points do not depend on the number of threads.
    void refine(const SolvedExpansion& solved, const Job& job, const Decimal& tolerance);

    /// The leftmost extreme point that is optimal for a weight, with its whole range.
    OutlinePoint pointFor(const SolvedExpansion& solved, const Fraction& lambda, const std::stop_token& stop);
    /// The two neighbouring extreme points of which one is within a limit on an objective and the other is not, by
    /// rising cost1; or else the end of the frontier that is nearest to the limit. Their ranges may be partial.
    std::vector<OutlinePoint> pointsAround(const SolvedExpansion& solved, Objective limited, Wide limit,
                                           const std::stop_token& stop);

private:
    void add(const OutlinePoint& point);

    std::vector<OutlinePoint> points_;
};

/// The flow of a simplex's first step, as a flow of the network.
std::vector<FlowChange> wholeFlowOf(const Expansion& expansion, const WeightedSimplex::Step& first);
/// Adds the point to a job's results.
void report(const OutlinePoint& point, Collector& results);

} // namespace flowfront::engine
