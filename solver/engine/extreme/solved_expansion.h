#pragma once

#include "solver/engine/extreme/sifting.h"
#include "solver/engine/extreme/walker.h"

namespace flowfront::engine {

/// What every question about one network starts from. Walkers refer to it, so it stays where it is.
struct SolvedExpansion {
    /// `earlier` is that of a network that may be much like this one, or null. Throws Stopped.
    SolvedExpansion(ScaledNetwork scaled, const SolvedExpansion* earlier, const ProgressSink& progress,
                    const std::stop_token& stop);
    SolvedExpansion(const SolvedExpansion&) = delete;
    SolvedExpansion& operator=(const SolvedExpansion&) = delete;

    Walker walker(Direction direction) const { return {*start, neighbours, direction}; }

    ScaledNetwork network;
    Expansion expansion; ///< In the order by time.
    Neighbours neighbours;
    std::optional<Optimum> start; ///< Empty if no flow is feasible.
};

} // namespace flowfront::engine
