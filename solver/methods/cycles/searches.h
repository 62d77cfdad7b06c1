#pragma once

// The two ways of finding the points on an edge of the frontier. The story may be null.

#include "solver/methods/cycles/story.h"

namespace flowfront::cycles {

/// The paper's search: from solution to solution, round every cycle of cost zero. False if there are too many to list;
/// `edge` is then back at its left end, and keeps the points found so far.
bool followCycles(FrontierEdge& edge, Story* story);

/// The search by partitions, which copes with any number of solutions. `edge` must be at its left end.
void searchPartitions(FrontierEdge& edge, Story* story);

} // namespace flowfront::cycles
