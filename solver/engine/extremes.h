#pragma once

#include "solver/methods/method.h"
#include "solver/methods/simplex/sweep.h"

namespace flowfront::engine {

using QuietSweep = Sweep<Unobserved>;

/// A sweep that has yet to be optimised. From the right, it runs with the objectives swapped.
QuietSweep startingSweep(const ScaledNetwork& network, const Problem& problem, const Neighbours& neighbours,
                         bool fromRight, const std::stop_token& stop);

/// Adds all extreme points to the job's results. With `fromBothEnds`, a second thread sweeps down from λ = 1 until
/// the two meet. If integer points are wanted, `start` receives the sweep as it stood at the lexicographic optimum.
Outcome findExtremes(const Job& job, const Expansion& expansion, const Neighbours& neighbours, bool fromBothEnds,
                     std::optional<QuietSweep>& start);

} // namespace flowfront::engine
