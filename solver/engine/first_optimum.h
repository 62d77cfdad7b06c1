#pragma once

#include "solver/engine/walker.h"
#include "solver/expand/scaled_network.h"

namespace flowfront::engine {

/// An optimum for a λ in the middle of the frontier, from which it can be walked both ways at once. It depends on the
/// problem alone. Empty if no flow is feasible. Throws Stopped.
std::optional<Optimum> firstOptimum(const ScaledNetwork& network, const Problem& problem, const Neighbours& neighbours,
                                    const std::stop_token& stop);

} // namespace flowfront::engine
