#include "solver/engine/first_optimum.h"

#include "solver/model/stop.h"

#include <cmath>
#include <queue>

namespace flowfront::engine {
namespace {

/// The weights of the first optimum add up to this, which is fine enough to balance any two usual units.
constexpr Cost kWeightSum = 1 << 10;

/// Gives both objectives the same say, which puts about half of the extreme points on each side.
CostPair balancedWeights(const Problem& problem) {
    Totals size{1, 1};
    for (const Link& link : problem.links)
        size += {std::abs(link.cost.first), std::abs(link.cost.second)};
    const Cost first =
        std::clamp<Cost>(static_cast<Cost>(kWeightSum * size.second / (size.first + size.second)), 1, kWeightSum - 1);
    return {first, kWeightSum - first};
}

Wide weighted(CostPair weights, CostPair cost) {
    return Wide{weights.first} * cost.first + Wide{weights.second} * cost.second;
}

/// Cheapest paths towards the demands. Most vertices of an expansion never carry flow, and this gives them their
/// final place in the tree at once. Negative costs only make it a worse guess.
Basis::StartingForest pathsToDemands(const Problem& problem, const Neighbours& neighbours, CostPair weights,
                                     const std::stop_token& stop) {
    using Entry = std::pair<Wide, VertexId>;
    Basis::StartingForest forest(problem.vertexCount());
    std::vector<Wide> distance(problem.vertexCount(), Wide{1} << 126);
    std::vector<bool> settled(problem.vertexCount());
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (const VertexId vertex : problem.vertexIds())
        if (problem.supply[vertex.index()] < 0)
            queue.emplace(distance[vertex.index()] = 0, vertex);
    while (!queue.empty()) {
        throwIfStopped(stop);
        const VertexId head = queue.top().second;
        queue.pop();
        if (settled[head.index()])
            continue;
        settled[head.index()] = true;
        for (const Neighbour& neighbour : neighbours[head.index()]) {
            const std::uint32_t tail = neighbour.vertex.index();
            if (settled[tail] || problem.supply[tail] != 0)
                continue;
            const Link& link = problem.link(neighbour.link);
            const Wide offer = distance[head.index()] + weighted(weights, link.cost);
            if (link.head == head && link.capacity > 0 && offer < distance[tail]) {
                forest[tail] = neighbour.link;
                queue.emplace(distance[tail] = offer, neighbour.vertex);
            }
        }
    }
    return forest;
}

void optimise(Basis& basis, CostPair weights, const std::stop_token& stop) {
    const std::size_t count = basis.linkCount(), blockSize = BlockSearch::usualBlockSize(count);
    for (std::size_t position = 0, seen = 0; seen < count;) {
        const std::size_t end = std::min(count, position + blockSize);
        Wide least = 0;
        std::size_t best = count;
        for (std::size_t link = position; link < end; ++link)
            if (const Wide cost = weighted(weights, basis.enteringCost(LinkId(link))); cost < least)
                least = cost, best = link;
        seen += end - position;
        position = end % count;
        if (best == count)
            continue;
        throwIfStopped(stop);
        const Basis::Pivot pivot = basis.plan(LinkId(best));
        basis.pushFlow(pivot);
        basis.exchange(pivot);
        seen = 0;
    }
}

} // namespace

std::optional<Optimum> firstOptimum(const ScaledNetwork& network, const Problem& problem, const Neighbours& neighbours,
                                    const std::stop_token& stop) {
    const CostPair weights = balancedWeights(problem);
    const Cost penalty = network.pathCostBound + 1;
    Basis basis(problem, {penalty, penalty}, pathsToDemands(problem, neighbours, weights, stop));
    optimise(basis, weights, stop);
    if (!basis.isFeasible())
        return std::nullopt;
    const Totals totals = problem.totals(basis.flows());
    return Optimum{std::move(basis), totals, Fraction(weights.second, kWeightSum)};
}

} // namespace flowfront::engine
