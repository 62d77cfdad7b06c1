#pragma once

// An optimum for one weighting by sifting: the network simplex on a working set of vertices, which grows by the paths
// that would improve it and sheds what carries nothing.
//
// An optimal flow uses a few in a hundred of a city's copies. A pivot takes time in the size of the subtree that it
// moves, so leaving the others out makes it several times as quick, and spares the pivots that would only rearrange
// them. The rest are dormant. Each is priced at its distance to the working set, the highest potential that its own
// links allow, so a link that enters the dormant part improves the flow exactly if a path does.

#include "solver/engine/extreme/time_ordered.h"
#include "solver/flow/basis.h"

#include <functional>

namespace flowfront::engine {

/// Told of the share of the work that is done, 0..1.
using ProgressSink = std::function<void(double)>;

/// A basis of the whole problem that is optimal, but for links without residual capacity. `start` may be empty.
/// `penalty` is more than any path weighs, and at most kMaxPathCost. Throws Stopped.
Basis::Guess sift(const Expansion& expansion, CostPair weights, Cost penalty, const Basis::Guess& start,
                  const ProgressSink& progress, const std::stop_token& stop);

} // namespace flowfront::engine
