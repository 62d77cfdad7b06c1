#pragma once

// Where a method leaves what it finds. Kinds, λ ranges, open ranges and the status all follow from these calls, so
// a method that is stopped at any moment leaves a correct partial result. Safe to use from several threads.

#include "solver/result/frontier.h"

#include <map>

namespace flowfront {

/// A flow with its costs, lower bounds included.
struct Solution {
    Totals totals;
    FlowId flow;
};

class Collector {
public:
    Collector(const ScaledNetwork& network, PointSet wanted);

    PointSet wanted() const { return wanted_; }
    FlowStore& flows() { return *flows_; }

    /// Records a point that is known to be extreme, and optimal throughout `proven`. Adding the same totals again
    /// widens the range and keeps the first flow. The extreme points are complete once their ranges cover 0..1.
    void addExtreme(const Solution& solution, const LambdaRange& proven);
    /// Records a feasible point strictly between two neighbouring extreme points, unless it is dominated or
    /// known, and drops the points that it dominates. Throws Stopped at kMaxPoints.
    void addBetween(const Solution& solution);
    /// Says that every wanted point between the extreme point with these totals and the next has been added.
    void closeEdgeAfter(const Totals& left);
    void noteFloatingPointProof();

    /// By rising cost1.
    std::vector<Solution> extremes() const;
    std::size_t pointCount() const;
    /// The share of the work that is done, 0..1: of λ for extreme points, then of the edges.
    double fractionDone() const;
    bool extremesComplete() const;
    /// Complete where everything wanted is proven, else partial.
    Frontier frontier() const;

private:
    struct Corner {
        Solution solution;
        LambdaRange range;
        bool edgeClosed = false;
    };
    bool rangesCoverAll() const;
    std::vector<OpenRange> openRanges() const;

    Scale scale_;
    Wide leastCost1_;
    Wide mostCost1_;
    PointSet wanted_;
    std::shared_ptr<FlowStore> flows_;
    mutable std::mutex mutex_;
    std::map<Wide, Corner> corners_; // Both by cost1.
    std::map<Wide, Solution> between_;
    bool floatingPointProof_ = false;
};

/// How a method that was not stopped ends. Its caller explains an infeasible network.
enum class Outcome { Solved, Infeasible };

/// The λ at which two points, the first with the smaller cost1, have the same weighted cost.
Fraction lambdaBetween(const Totals& left, const Totals& right);

} // namespace flowfront
