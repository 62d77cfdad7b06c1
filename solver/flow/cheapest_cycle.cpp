#include "solver/flow/cheapest_cycle.h"

#include <queue>

namespace flowfront {

CheapestCycles::CheapestCycles(const Residual& graph, const Weights& weights, const std::stop_token& stop)
    : graph_(graph), weights_(weights), distance_(graph.vertexCount()), via_(graph.vertexCount()),
      seenIn_(graph.vertexCount()) {
    for (const CostPair distance : findNegativeCycle(graph, weights, TieBreak::None, stop).distance)
        potential_.push_back(weights.of(distance));
}

std::optional<CheapestCycles::Cycle> CheapestCycles::through(Edge edge, Wide limit) {
    using Entry = std::pair<Wide, VertexId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    ++search_;
    const auto offer = [&](Edge step, Wide distance) {
        const VertexId head = graph_.head(step);
        if (distance > limit || (seenIn_[head.index()] == search_ && distance_[head.index()] <= distance))
            return;
        seenIn_[head.index()] = search_;
        distance_[head.index()] = distance;
        via_[head.index()] = step;
        queue.emplace(distance, head);
    };
    offer(edge, reducedCost(edge));
    while (!queue.empty()) {
        const Entry entry = queue.top();
        queue.pop();
        if (entry.first > distance_[entry.second.index()])
            continue;
        if (entry.second == graph_.tail(edge)) {
            Walk walk{via_[entry.second.index()]};
            while (walk.back() != edge)
                walk.push_back(via_[graph_.tail(walk.back()).index()]);
            std::reverse(walk.begin(), walk.end());
            return Cycle{std::move(walk), entry.first};
        }
        for (const Edge step : graph_.edgesFrom(entry.second))
            if (step != edge.reversed() && graph_.residualCapacity(step) > 0)
                offer(step, entry.first + reducedCost(step));
    }
    return std::nullopt;
}

} // namespace flowfront
