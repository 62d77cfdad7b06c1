#pragma once

#include "solver/engine/extreme/solved_expansion.h"

namespace flowfront::engine {

/// The optimum of an earlier network, carried over to the copies that this one has too. It is only a guess, so a wrong
/// match costs time and nothing else. Empty if so little is alike that a cold start is the quicker.
SavedSet warmStartFrom(const SolvedExpansion& earlier, const ScaledNetwork& network, const TimeOrdered& graph);

} // namespace flowfront::engine
