#pragma once

#include "solver/engine/sifting.h"
#include "solver/engine/walker.h"

namespace flowfront::engine {

/// What a network much like this one ended with.
struct Restart {
    Basis::Guess guess;
    Fraction lambda;
};

/// An optimum for a λ in the middle of the frontier, from which it can be walked both ways at once. Without a restart
/// it depends on the problem alone. Empty if no flow is feasible. Throws Stopped.
std::optional<Optimum> firstOptimum(const ScaledNetwork& network, const Expansion& expansion,
                                    const std::optional<Restart>& restart, const ProgressSink& progress,
                                    const std::stop_token& stop);

} // namespace flowfront::engine
