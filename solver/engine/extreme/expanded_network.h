#pragma once

#include "solver/engine/extreme/weighted_simplex.h"

#include <mutex>

namespace flowfront::engine {

/// A network with its pruned expansion, in the order by time. It can be shared between threads.
struct ExpandedNetwork {
    /// Throws Stopped.
    ExpandedNetwork(ScaledNetwork scaled, const std::stop_token& stop);
    ExpandedNetwork(const ExpandedNetwork&) = delete;
    ExpandedNetwork& operator=(const ExpandedNetwork&) = delete;

    /// More than any path costs in either objective.
    Cost penalty() const { return network.pathCostBound + 1; }
    /// See simplexFor().
    std::unique_ptr<WeightedSimplex> simplexFrom(const SavedSet& start) const {
        return simplexFor(graph, penalty(), start);
    }

    ScaledNetwork network;
    Expansion expansion;
    TimeOrdered graph;
};

/// Lets an engine and its results share one expansion of a network, which is most of their memory. It keeps none
/// alive. Safe to use from several threads.
class SharedExpansions {
public:
    /// The expansion that is in use for an equal network, or else a new one. Throws Stopped.
    std::shared_ptr<const ExpandedNetwork> of(const ScaledNetwork& network, const std::stop_token& stop);

private:
    std::mutex mutex_;
    std::vector<std::weak_ptr<const ExpandedNetwork>> inUse_;
};

} // namespace flowfront::engine
