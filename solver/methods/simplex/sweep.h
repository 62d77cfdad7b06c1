#pragma once

// The bi-criteria parametric network simplex: to the lexicographic optimum, then edge by edge as λ rises to 1. It is
// the simplex paper's BiNS, and the first phase of the two-phase method.

#include "solver/methods/job.h"
#include "solver/methods/simplex/story.h"

namespace flowfront::simplex {

/// Receives each basis of the sweep, with the range of λ in which it is optimal. Several in a row may have the same
/// flow. Returns false to end the sweep.
using CornerVisitor = std::function<bool(const Solution&, const LambdaRange&, const Basis&)>;

/// Adds each extreme point to the job's results. If the job is traced, its steps are those of the script.
Outcome sweepFrontier(const Job& job, const Expansion& expansion, const SweepScript& script = kSweep,
                      const CornerVisitor& visit = {});

} // namespace flowfront::simplex
