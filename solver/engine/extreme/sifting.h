#pragma once

// The network simplex by sifting: it pivots on a working set of links, which grows by the paths that would improve the
// flow and sheds what stays idle. An optimal flow uses a few in a hundred of a town's links, and a pivot takes time in
// the size of the tree, so leaving the others out makes it many times as quick.
//
// A *round* contracts the set to its core (working_set.h), pivots to the core's optimum, and prices all other links
// (path_pricing.h). A result is returned only after a round that has found no improving path, which proves it.

#include "solver/engine/extreme/adaptive_block_search.h"
#include "solver/engine/extreme/path_pricing.h"
#include "solver/engine/extreme/walker.h"

#include <functional>

namespace flowfront::engine {

/// Told of the share of the work that is done, 0..1.
using ProgressSink = std::function<void(double)>;

/// The links of a working set. It is small, and a simplex that starts from it needs one round to be back there.
using SavedSet = std::vector<WorkingSet::SavedLink>;

/// Every function that takes a stop token throws Stopped, and the object is of no further use then.
class SiftingSimplex {
public:
    /// `graph` must outlive this. `penalty` is more than any path costs in either objective. An empty `start` is a cold
    /// start; any other need not be feasible.
    SiftingSimplex(const TimeOrdered& graph, Cost penalty, const SavedSet& start = {});
    SiftingSimplex(const SiftingSimplex&) = delete;
    SiftingSimplex& operator=(const SiftingSimplex&) = delete;

    /// Finds a flow that is optimal for this weight, if any flow is feasible. Its denominator must fit a Cost.
    void optimise(const Fraction& lambda, const std::stop_token& stop, const ProgressSink& progress = {});
    /// These three describe the result of optimise().
    bool isFeasible() const { return unrouted() == 0; }
    const Totals& totals() const { return set_.totals(); }
    /// A basis of the whole problem that is optimal but for the links without any capacity.
    Basis wholeBasis() const;

    /// An extreme point, and the weight up to which it is optimal.
    struct Step {
        Totals totals;
        Fraction reach;
        std::vector<LinkAmount> changes; ///< Its flow, less that of the step before. The first has its whole flow.
    };
    /// The flow must be optimal for `from`, as it is after optimise() and for the reach of the step before. Finds the
    /// extreme point that is optimal just beyond `from`.
    Step stepFrom(const Fraction& from, Direction direction, const std::stop_token& stop);

    SavedSet saved() const { return set_.saved(); }
    /// The links priced and the tree vertices moved so far. It stands for the time taken, and is the same on every
    /// machine.
    std::int64_t work() const { return work_; }

private:
    void start(CostPair weights, const std::stop_token& stop);
    const Basis& basis() const { return walker_ ? walker_->basis() : *basis_; }
    void contract();
    void pivotToCoreOptimum(CostPair weights, const std::stop_token& stop);
    bool findImprovingPaths(CostPair weights, const std::stop_token& stop);
    void addPaths();
    Fraction walkOnCore(const Fraction& from, Direction direction, const std::stop_token& stop);
    Wide unrouted() const;

    const TimeOrdered& graph_;
    CostPair penalty_;
    WorkingSet set_;
    PathPricing pricing_;
    /// The basis of the set's core is in the walker while there is one. There is none before the first round.
    std::optional<Basis> basis_;
    std::optional<Walker> walker_;
    Neighbours coreNeighbours_; // For the walker.
    AdaptiveBlockSearch rule_;
    std::int64_t work_ = 0;
    int steps_ = 0;
};

} // namespace flowfront::engine
