#pragma once

// A first flow for the simplex, where everyone heads for the nearest exit and queues at whatever is full.
//
// The copies are visited in the order of time. Each meets its own demand, and sends the rest along its best links
// towards the sinks, filling one after the other, and hangs on the last. That is a basis, with flow at all times at
// once, where sifting from nothing would advance by a few time steps in each round. What cannot go on stays on an
// artificial link.

#include "solver/engine/extreme/working_set.h"

namespace flowfront::engine {

/// Whether queueing is likely to give a good start: no cost is negative, and flow can wait at most copies.
bool suitsGreedyStart(const TimeOrdered& graph);

/// Adds the links of that flow to an empty set. The weighted cost of any path must fit in a Cost. Throws Stopped.
void addGreedyStart(const TimeOrdered& graph, CostPair weights, WorkingSet& set, const std::stop_token& stop);

} // namespace flowfront::engine
