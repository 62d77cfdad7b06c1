#pragma once

// The two ways of finding all extreme points. Both add them to the job's results, and throw Stopped.

#include "solver/engine/extreme/outline.h"

namespace flowfront::engine {

/// How the frontier is walked.
struct WalkSettings {
    bool onTwoThreads = false;
    /// Once a walker has done this much work (see Walker::work()), the walk pauses to outline the frontier, so that a
    /// stop leaves points all along it. With 0 the outline comes first.
    std::int64_t workBeforeOutline = 0;
};

/// By the parametric network simplex on the whole expansion, from the first optimum to each end. A pivot is all that a
/// point costs. If there is an outline, a thread that has finished its side walks back from the other side's end.
void walkToEnds(const SolvedExpansion& solved, const Job& job, const WalkSettings& settings);

/// By sifting, between the points of an outline that has both ends. A point costs a pass over all links, however large
/// the subtrees are. A thread that finds no untouched stretch joins another from the far end of that one's stretch.
void fillInOutline(const SolvedExpansion& solved, const Outline& outline, const Job& job);

} // namespace flowfront::engine
