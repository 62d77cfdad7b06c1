#pragma once

// The network simplex by sifting: it pivots on a working set of links, which grows by the paths that would improve the
// flow and sheds what stays idle. An optimal flow uses a few in a hundred of a town's links, and a pivot takes time in
// the size of the tree, so leaving the others out makes it many times as quick.
//
// A *round* contracts the set to its core (working_set.h), pivots to the core's optimum, and prices all other links
// (path_pricing.h). A result is returned only after a round that has found no improving path, which proves it.

#include "solver/engine/extreme/adaptive_block_search.h"
#include "solver/engine/extreme/path_pricing.h"
#include "solver/engine/extreme/weighted_simplex.h"

namespace flowfront::engine {

class SiftingSimplex final : public WeightedSimplex {
public:
    /// The arguments are those of simplexFor(), and the graph is not dense.
    SiftingSimplex(const TimeOrdered& graph, Cost penalty, const SavedSet& start);

    using WeightedSimplex::optimise;
    void optimise(const Fraction& lambda, const std::stop_token& stop, const ProgressSink& progress) override;
    bool isFeasible() const override { return unrouted() == 0; }
    Totals totals() const override { return set_.totals(); }
    std::vector<LinkId> tightLinks(const Fraction& lambda) const override;
    Optimum wholeOptimum(const Fraction& lambda, const std::stop_token& stop) const override;
    Step stepFrom(const Fraction& from, Direction direction, const std::stop_token& stop) override;
    SavedSet saved() const override { return set_.saved(); }
    std::int64_t work() const override { return work_; }

private:
    void start(CostPair weights, const std::stop_token& stop);
    const Basis& basis() const { return walker_ ? walker_->basis() : *basis_; }
    void contract();
    void pivotToCoreOptimum(CostPair weights, const std::stop_token& stop);
    bool findImprovingPaths(CostPair weights, const std::stop_token& stop);
    void addPaths();
    Fraction walkOnCore(const Fraction& from, Direction direction, const std::stop_token& stop);
    Wide unrouted() const;
    Basis wholeBasis() const;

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
