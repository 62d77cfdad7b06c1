#pragma once

#include "solver/engine/extreme/first_optimum.h"
#include "solver/engine/extreme/solved_expansion.h"

namespace flowfront::engine {

/// The first optimum of an earlier network, carried over to the copies that this one has too. It is only a guess, so a
/// wrong match costs time and nothing else. Empty if so little is alike that a fresh start is the quicker.
std::optional<WarmStart> warmStartFrom(const SolvedExpansion& earlier, const ScaledNetwork& network,
                                       const Expansion& expansion, const Neighbours& neighbours);

} // namespace flowfront::engine
