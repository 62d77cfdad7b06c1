#pragma once

// Where a method leaves what it finds. Kinds, λ ranges, open ranges, the gap and the status all follow from these
// calls, so a method that is stopped at any moment leaves a correct partial result. Safe to use from several threads.

#include "solver/result/listing.h"

#include <atomic>
#include <map>

namespace flowfront {

/// The findings of one run.
class Collector {
public:
    /// The collector keeps no reference to the network.
    Collector(const ScaledNetwork& network, PointSet wanted, const Scope& scope = {});

    /// The set of points that is asked for.
    PointSet wanted() const { return wanted_; }
    const Scope& scope() const { return scope_; }
    /// The store that must hold the flow of every solution that is added.
    FlowStore& flows() { return *flows_; }
    std::shared_ptr<const FlowStore> sharedFlows() const { return flows_; }

    /// Records a point that is known to be extreme, and optimal throughout `proven`. Adding the same totals again
    /// widens the range and keeps the first flow. The extreme points are complete once their ranges cover 0..1.
    void addExtreme(const Solution& solution, const LambdaRange& proven);
    /// Records a feasible point strictly between two neighbouring extreme points, unless it is dominated or
    /// known, and drops the points that it dominates. Throws Stopped at the scope's most points.
    void addBetween(const Solution& solution);
    /// Says that every wanted point between the extreme point with these totals and the next has been added.
    void closeEdgeAfter(const Totals& left);
    /// Records the points and the proof of one stretch of an edge, as an alternative to addBetween() and
    /// closeEdgeAfter(). The extreme points must be complete. Replaces any earlier report on the same stretch. Throws
    /// Stopped once the scope's most points are passed.
    void report(StretchReport stretch);
    /// Says that the result, as it would now be listed, has been shown to leave nothing out.
    void noteNothingLeftOut();
    /// Records the share of the way to the first point that is done, for a method that takes long to get there.
    void noteStart(double share) { start_ = std::max(start_.load(), share); }

    /// The extreme points so far, by rising cost1.
    std::vector<Corner> corners() const;
    /// The number of known points, before limits and a tolerance leave any out.
    std::size_t pointCount() const;
    /// The share of the work that is done, 0..1: of the start and of λ for extreme points, then of the range of cost1.
    double fractionDone() const;
    /// Whether the ranges of the extreme points cover 0..1.
    bool extremesComplete() const;
    /// The result so far: complete or approximate where everything wanted is proven, else partial.
    Frontier frontier() const;
    /// Like frontier(), but with the points in Frontier::packed.
    Frontier packedFrontier() const;

private:
    struct KnownCorner {
        Corner corner;
        bool edgeClosed = false;
    };
    bool rangesCoverAll() const;
    std::vector<UnprovenRange> unprovenRanges() const;
    std::size_t pointsIn(const StretchReport& stretch) const;

    Scale scale_;
    Wide leastCost1_;
    Wide mostCost1_;
    PointSet wanted_;
    Scope scope_;
    Totals most_;
    std::shared_ptr<FlowStore> flows_;
    mutable std::mutex mutex_;
    std::map<Wide, KnownCorner> corners_; // This map and the next two are keyed by cost1.
    std::map<Wide, Solution> between_;
    std::map<Wide, StretchReport> stretches_;
    std::size_t pointsInStretches_ = 0;
    double coveredWeights_ = 0; // The widths of the corners' ranges, for progress.
    std::atomic<double> start_ = 0;
    bool isFull_ = false;
    bool nothingLeftOut_ = false;
};

/// How a method that was not stopped ends. Its caller explains an infeasible network.
enum class Outcome { Solved, Infeasible };

} // namespace flowfront
