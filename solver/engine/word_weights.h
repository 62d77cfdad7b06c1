#pragma once

// Weights as two words, for loops over all links: a product of words is quicker than one of wide numbers.

#include "solver/flow/weights.h"

namespace flowfront::engine {

/// Both must fit.
inline CostPair inWords(const Weights& weights) {
    return pairOf<Cost>(Totals{weights.first, weights.second});
}

inline Wide weightedCost(CostPair weights, CostPair cost) {
    return Wide{weights.first} * cost.first + Wide{weights.second} * cost.second;
}

} // namespace flowfront::engine
