#pragma once

#include "solver/engine/extreme/solved_expansion.h"
#include "solver/methods/job.h"

namespace flowfront::engine {

/// Adds all extreme points to the job's results, by walking from the start to each end of the frontier; with
/// `atOnce`, on two threads. Throws Stopped.
void findExtremes(const SolvedExpansion& solved, const Job& job, bool atOnce);

} // namespace flowfront::engine
