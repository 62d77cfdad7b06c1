#include "solver/engine/extreme/expanded_network.h"

namespace flowfront::engine {

ExpandedNetwork::ExpandedNetwork(ScaledNetwork scaled, const std::stop_token& stop)
    : network(std::move(scaled)), expansion(expand(network, Pruning::KeepUsable, stop, CopyOrder::ByTime)),
      graph(expansion, stop) {}

std::shared_ptr<const ExpandedNetwork> SharedExpansions::of(const ScaledNetwork& network, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    std::erase_if(inUse_, [](const auto& entry) { return entry.expired(); });
    for (const auto& entry : inUse_)
        if (auto known = entry.lock(); known && known->network == network)
            return known;
    lock.unlock();
    auto made = std::make_shared<const ExpandedNetwork>(network, stop);
    lock.lock();
    inUse_.push_back(made);
    return made;
}

} // namespace flowfront::engine
