#pragma once

// The flows near an optimal one, as circulations in a small network.
//
// With the potentials of a basis, any other flow's costs differ by the sum of reduced cost times change over the
// links outside the tree. The links whose reduced cost pair is not (0, 0) are the variables: each starts at zero, can
// only rise, and adds its excess, a weighted cost that is never negative. The other links just carry flow for them.

#include "solver/expand/expansion.h"
#include "solver/flow/basis.h"
#include "solver/flow/weights.h"

#include <set>

namespace flowfront::engine {

struct NearLink {
    std::uint32_t tail = 0;
    std::uint32_t head = 0;
    Amount rise = 0;
    Amount fall = 0; ///< Zero for a variable.
    CostPair cost;
    Wide excess = 0;
    Edge origin; ///< What a rise is in the expansion.

    bool isVariable() const { return cost != CostPair{}; }
};

struct Neighbourhood {
    /// For each vertex, a number that it shares with the other copies of its node that have the same potentials.
    std::vector<std::uint32_t> twins;
    std::vector<NearLink> links; ///< Variables first, by falling excess; equal costs are adjacent.
    std::size_t variableCount = 0;

    std::size_t vertexCount() const { return twins.size(); }

    /// The part that flows with no more than this excess can use.
    Neighbourhood within(Wide excess) const;
    /// The part without excess, and the variables with these costs.
    Neighbourhood withOnly(const std::set<CostPair>& costs) const;
    /// A relaxation without the symmetry of time: twins become one vertex, and links that then coincide become one.
    /// Its links' origins mean nothing.
    Neighbourhood merged() const;
    /// Every offset of costs is a multiple of this, in each objective.
    CostPair step() const;
};

/// The basis must be optimal for the weights.
Neighbourhood neighbourhoodOf(const Basis& basis, const Expansion& expansion, const Weights& weights, Wide excess);

} // namespace flowfront::engine
