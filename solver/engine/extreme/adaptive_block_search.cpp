#include "solver/engine/extreme/adaptive_block_search.h"

#include "solver/flow/weights.h"
#include "solver/model/stop.h"

#include <utility>

namespace flowfront::engine {

std::int64_t AdaptiveBlockSearch::pivotToOptimum(Basis& basis, CostPair weights, const std::stop_token& stop) {
    std::int64_t work = 0;
    const std::size_t count = basis.linkCount();
    std::size_t moved = 0, pivots = 0;
    for (std::size_t position = 0, seen = 0; seen < count;) {
        const std::size_t end = std::min(count, position + blockSize_);
        Wide least = 0;
        std::size_t best = count;
        for (std::size_t link = position; link < end; ++link)
            if (const Wide cost = weightedCost(weights, basis.enteringCost(LinkId(link))); cost < least)
                least = cost, best = link;
        seen += end - position;
        position = end == count ? 0 : end;
        if (best == count)
            continue;
        throwIfStopped(stop);
        const Basis::Pivot pivot = basis.plan(LinkId(best));
        basis.pushFlow(pivot);
        const std::size_t size = basis.exchange(pivot).size();
        moved += size, work += static_cast<std::int64_t>(size + seen), seen = 0;
        if (++pivots % kPivotsBetweenResizes == 0)
            blockSize_ = kLeastBlock + std::exchange(moved, 0) / kPivotsBetweenResizes / kMovesPerPricedLink;
    }
    return work;
}

} // namespace flowfront::engine
