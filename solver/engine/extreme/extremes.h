#pragma once

// The two ways of finding all extreme points. Both add them to the job's results, and throw Stopped.

#include "solver/engine/extreme/outline.h"

namespace flowfront::engine {

/// By the parametric network simplex on the whole expansion, from the first optimum to each end; with `atOnce`, on two
/// threads. A pivot is all that a point costs.
void walkToEnds(const SolvedExpansion& solved, const Job& job, bool atOnce);

/// By sifting, between the points of an outline that has both ends. A point costs a pass over all links, however large
/// the subtrees are. A thread that finds no untouched stretch joins another from the far end of that one's stretch.
void fillInOutline(const SolvedExpansion& solved, const Outline& outline, const Job& job);

} // namespace flowfront::engine
