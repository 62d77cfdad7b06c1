#pragma once

#include "solver/engine/extreme/sifting.h"

#include <mutex>

namespace flowfront::engine {

/// A basis of the whole problem that is optimal for `lambda`, from a simplex that has just been optimised for it.
/// Throws Stopped.
Optimum wholeOptimumOf(const SiftingSimplex& simplex, const Fraction& lambda, const std::stop_token& stop);

/// A network's expansion with one optimum, from which every question about that network starts. The optimum is for a
/// λ in the middle of the frontier. Walkers and simplexes refer to this, so it stays where it is. It can be shared
/// between threads.
class SolvedExpansion {
public:
    /// `earlier` is that of a network that may be much like this one, for a warm start, or null. Throws Stopped.
    SolvedExpansion(ScaledNetwork scaled, const SolvedExpansion* earlier, const ProgressSink& progress,
                    const std::stop_token& stop);
    SolvedExpansion(const SolvedExpansion&) = delete;
    SolvedExpansion& operator=(const SolvedExpansion&) = delete;

    /// More than any path costs in either objective.
    Cost penalty() const { return network.pathCostBound + 1; }
    /// A walker on the whole expansion, at the optimum. Throws Stopped.
    Walker walker(Direction direction, const std::stop_token& stop) const;
    /// The same at an optimum for another weight. `near` is a set from which to get there.
    Walker walkerAt(const Fraction& weight, const SavedSet& near, Direction direction,
                    const std::stop_token& stop) const;

    ScaledNetwork network;
    Expansion expansion; ///< In the order by time.
    TimeOrdered graph;
    bool isFeasible = false;
    /// The optimum: its weight, its costs and its working set.
    Fraction lambda;
    Totals totals;
    SavedSet optimum;
    /// Whether pivots move large subtrees, as where many sources queue for few exits. A pivot on the whole expansion
    /// then costs so much that a round of sifting for each extreme point is the quicker way along the frontier.
    bool hasCostlyPivots = false;

private:
    void solveWhole(const SavedSet& start, const std::stop_token& stop);
    void solveBySifting(const SavedSet& start, const ProgressSink& progress, const std::stop_token& stop);
    const Neighbours& neighbours() const;

    // These two are made when they are first needed, since sifting does without them.
    mutable std::mutex mutex_;
    mutable std::optional<Optimum> wholeOptimum_;
    mutable std::optional<Neighbours> neighbours_;
};

} // namespace flowfront::engine
