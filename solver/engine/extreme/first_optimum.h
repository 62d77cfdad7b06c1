#pragma once

#include "solver/engine/extreme/sifting.h"
#include "solver/engine/extreme/walker.h"

namespace flowfront::engine {

/// What a network much like this one ended with.
struct WarmStart {
    Basis::Guess guess;
    Fraction lambda;
};

/// An optimum for a λ in the middle of the frontier, from which it can be walked both ways at once. Without a warmStart
/// it depends on the problem alone. Empty if no flow is feasible. Throws Stopped.
std::optional<Optimum> firstOptimum(const ScaledNetwork& network, const Expansion& expansion,
                                    const std::optional<WarmStart>& warmStart, const ProgressSink& progress,
                                    const std::stop_token& stop);

} // namespace flowfront::engine
