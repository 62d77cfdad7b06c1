#pragma once

#include "solver/engine/extreme/solved_expansion.h"
#include "solver/engine/tuning.h"
#include "solver/methods/job.h"

namespace flowfront::engine {

/// Adds the wanted integer points to the job's results, which must hold all extreme points. Throws Stopped.
void findIntegerPoints(const SolvedExpansion& solved, const Job& job, const EngineTuning& tuning);

} // namespace flowfront::engine
