#pragma once

#include "solver/engine/walker.h"
#include "solver/expand/expansion.h"

namespace flowfront::engine {

/// What every question about one network starts from. Walkers refer to it, so it stays where it is.
struct Groundwork {
    /// Throws Stopped.
    Groundwork(ScaledNetwork scaled, const std::stop_token& stop);
    Groundwork(const Groundwork&) = delete;
    Groundwork& operator=(const Groundwork&) = delete;

    Walker walker(Direction direction) const { return {*start, neighbours, direction}; }

    ScaledNetwork network;
    Expansion expansion;
    Neighbours neighbours;
    std::optional<Optimum> start; ///< Empty if no flow is feasible.
};

} // namespace flowfront::engine
