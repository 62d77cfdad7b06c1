#pragma once

#include "solver/flow/basis.h"

#include <stop_token>

namespace flowfront::engine {

/// Neighbouring links are often time copies, or lie in one subtree, and improve together. Dealing them out like cards,
/// from 64 parts of the list in turn, lets each block see all of the network, which spares many pivots.
inline LinkId dealtPlace(std::size_t place, std::size_t linkCount) {
    constexpr std::size_t kParts = 64;
    const std::size_t perPart = linkCount / kParts;
    return LinkId(place < perPart * kParts ? place % perPart * kParts + place / perPart : place);
}

/// The pivot rule that takes the best link of the next block, for a weighted sum of the two costs. The block grows with
/// the subtrees that pivots move, so that choosing a pivot costs a fixed part of making it.
class AdaptiveBlockSearch {
public:
    /// Returns the links priced and the vertices moved. Throws Stopped.
    std::int64_t pivotToOptimum(Basis& basis, CostPair weights, const std::stop_token& stop);

private:
    /// A block has this many links, and one more for so many vertices that recent pivots have moved.
    static constexpr std::size_t kLeastBlock = 80;
    static constexpr std::size_t kMovesPerPricedLink = 5;
    static constexpr std::size_t kPivotsBetweenResizes = 128;

    std::size_t blockSize_ = kLeastBlock;
};

} // namespace flowfront::engine
