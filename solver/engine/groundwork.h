#pragma once

#include "solver/engine/sifting.h"
#include "solver/engine/walker.h"

namespace flowfront::engine {

/// What every question about one network starts from. Walkers refer to it, so it stays where it is.
struct Groundwork {
    /// `earlier` is that of a network that may be much like this one, or null. Throws Stopped.
    Groundwork(ScaledNetwork scaled, const Groundwork* earlier, const ProgressSink& progress,
               const std::stop_token& stop);
    Groundwork(const Groundwork&) = delete;
    Groundwork& operator=(const Groundwork&) = delete;

    Walker walker(Direction direction) const { return {*start, neighbours, direction}; }

    ScaledNetwork network;
    Expansion expansion; ///< In the order by time.
    Neighbours neighbours;
    std::optional<Optimum> start; ///< Empty if no flow is feasible.
};

} // namespace flowfront::engine
