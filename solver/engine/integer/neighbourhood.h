#pragma once

// The flows near a base flow on an edge of the frontier, as circulations in a small network. The searches for integer
// points all work on this, and share its terms:
//
//   reduced costs  of a link: its two costs less the potentials of a basis that is optimal for the edge. A
//                  circulation changes the costs of the base flow by the sum of reduced costs times change;
//   offset         that change of costs;
//   height         the weighted sum of an offset, with the edge's weights. A link's height is that of its reduced
//                  costs. Links are turned so that it is not negative, and one with a height cannot fall;
//   variable       a link whose reduced costs are not (0, 0). Without height it is level: it moves along the edge;
//   free link      any other, which only carries flow for the variables;
//   edge           of the residual graph: edge 2i raises link i, and edge 2i + 1 lowers it. Its residual capacity is
//                  how far the link can still move that way.
//
// So the height of a circulation is a sum of terms that are not negative, and a link with more height than a
// circulation may have takes no part in it. That is reduced cost fixing, and it is what makes the network small.

#include "solver/engine/integer/strategy.h"
#include "solver/expand/expansion.h"
#include "solver/flow/basis.h"
#include "solver/flow/weights.h"

#include <set>

namespace flowfront::engine {

struct NearLink {
    std::uint32_t tail = 0;
    std::uint32_t head = 0;
    Amount rise = 0;
    Amount fall = 0;
    CostPair cost; ///< Reduced.
    Wide height = 0;
    Edge origin{}; ///< The edge of the expansion that a rise of this link stands for.

    bool isVariable() const { return cost != CostPair{}; }
    /// The change to the expansion's flow when this link rises by `amount`.
    LinkAmount change(Amount amount) const { return {origin.link(), origin.forward() ? amount : -amount}; }
};

struct Neighbourhood {
    /// For each vertex, a number that it shares with the other copies of its node that have the same potentials.
    std::vector<std::uint32_t> twins;
    std::vector<NearLink> links; ///< Variables first, by falling height; equal costs are adjacent.
    std::size_t variableCount = 0;

    std::size_t vertexCount() const { return twins.size(); }
    std::uint32_t tail(std::uint32_t edge) const { return edge % 2 == 0 ? links[edge / 2].tail : links[edge / 2].head; }
    std::uint32_t head(std::uint32_t edge) const { return tail(edge ^ 1); }
    CostPair cost(std::uint32_t edge) const { return edge % 2 == 0 ? links[edge / 2].cost : -links[edge / 2].cost; }
    /// The residual capacity of each edge at the base flow.
    std::vector<Amount> residualCapacities() const;
    /// Translates cycles of the expansion into edges of this neighbourhood. Each cycle must lead from one flow on the
    /// frontier's edge to another.
    std::vector<std::vector<std::uint32_t>> edgesOf(std::span<const Walk> walks) const;

    /// The part of the neighbourhood that circulations with no more than this height can use.
    Neighbourhood within(Wide height) const;
    /// The neighbourhood without the variables whose lowest cycle is higher than `height`. Takes one search for each.
    Neighbourhood tightenedTo(Wide height, Effort& effort) const;
    /// The neighbourhood cut down to its links without height and the variables with these costs.
    Neighbourhood withOnly(const std::set<CostPair>& costs) const;
    /// A relaxation without the symmetry of time: twins become one vertex, and links that then coincide become one.
    /// Its links' origins mean nothing.
    Neighbourhood merged() const;
    /// The step of which every offset is a multiple, in each objective.
    CostPair step() const;
};

/// A flow on an edge of the frontier: that of a basis, plus some units round the cycle of its next pivot.
struct BaseFlow {
    const Basis& basis;
    const Walk& cycle;
    Amount units = 0;
};

/// The neighbourhood of a base flow, up to `height`. The basis must be optimal for the weights. No variable may add
/// more than `mostRise` to its link's flow, which keeps every sum over variables in range.
Neighbourhood neighbourhoodOf(const BaseFlow& base, const Expansion& expansion, const Weights& weights, Wide height,
                              Amount mostRise);

} // namespace flowfront::engine
