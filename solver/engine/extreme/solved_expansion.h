#pragma once

#include "solver/engine/extreme/expanded_network.h"

namespace flowfront::engine {

/// A network's expansion with one optimum, from which every question about that network starts. The optimum is for a
/// λ in the middle of the frontier. Walkers refer to this, so it stays where it is. It can be shared between threads.
class SolvedExpansion {
public:
    /// `earlier` is that of a network that may be much like this one, for a warm start, or null. Throws Stopped.
    SolvedExpansion(std::shared_ptr<const ExpandedNetwork> shared, const SolvedExpansion* earlier,
                    const ProgressSink& progress, const std::stop_token& stop);
    SolvedExpansion(const SolvedExpansion&) = delete;
    SolvedExpansion& operator=(const SolvedExpansion&) = delete;

    /// The optimum as a basis of the whole expansion. With `isLastUse` it is handed over, which saves the memory of a
    /// copy, and is made again if it is needed after all. Throws Stopped.
    Optimum wholeOptimum(bool isLastUse, const std::stop_token& stop) const;
    /// A walker on the whole expansion, at the optimum. Throws Stopped.
    Walker walker(Direction direction, const std::stop_token& stop) const;
    /// The same at an optimum for another weight. `near` is a set from which to get there.
    Walker walkerAt(const Fraction& weight, const SavedSet& near, Direction direction,
                    const std::stop_token& stop) const;

    std::shared_ptr<const ExpandedNetwork> expanded;
    const ScaledNetwork& network; ///< This and the next are those of `expanded`.
    const Expansion& expansion;
    bool isFeasible = false;
    /// The optimum: its weight, its costs and its working set.
    Fraction lambda;
    Totals totals;
    SavedSet optimum;
    /// Whether pivots move large subtrees, as where many sources queue for few exits. A pivot on the whole expansion
    /// then costs so much that a round of sifting for each extreme point is the quicker way along the frontier.
    bool hasCostlyPivots = false;

private:
    Optimum wholeOptimumAt(const Fraction& weight, const SavedSet& near, const std::stop_token& stop) const;

    mutable std::mutex mutex_;
    mutable std::optional<Optimum> wholeOptimum_; // Made when it is needed, since sweeps do without it.
};

} // namespace flowfront::engine
