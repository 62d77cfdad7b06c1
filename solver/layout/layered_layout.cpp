#include "solver/layout/layout.h"

#include "solver/flow/adjacency.h"

#include <cmath>
#include <utility>

namespace flowfront {
namespace {

using NodeLists = Adjacency<std::uint32_t>;

bool hasTerm(const Node& node, bool supply) {
    return std::any_of(node.supply.begin(), node.supply.end(),
                       [&](const SupplyTerm& term) { return term.amount != 0 && (term.amount > 0) == supply; });
}

std::vector<std::vector<std::uint32_t>> layersOf(const Network& network) {
    const NodeLists next(network.nodes.size(), [&](auto add) {
        for (const Arc& arc : network.arcs)
            add(arc.from.index(), arc.to.index());
    });
    std::vector<int> layer(network.nodes.size(), -1);
    std::vector<std::uint32_t> order;
    const auto reach = [&](std::uint32_t node, int depth) {
        if (layer[node] < 0) {
            layer[node] = depth;
            order.push_back(node);
        }
    };
    for (const NodeId id : network.nodeIds())
        if (hasTerm(network.node(id), true))
            reach(id.index(), 0);
    for (std::uint32_t done = 0, unreached = 0; done < layer.size(); ++done) {
        while (done == order.size())
            reach(unreached++, 0);
        for (const std::uint32_t head : next[order[done]])
            reach(head, layer[order[done]] + 1);
    }
    const auto isSink = [&](std::uint32_t node) {
        return hasTerm(network.nodes[node], false) && !hasTerm(network.nodes[node], true);
    };
    int last = 0;
    for (const std::uint32_t node : order)
        last = std::max(last, isSink(node) ? 0 : layer[node] + 1);
    std::vector<std::vector<std::uint32_t>> layers(last + 1);
    for (const std::uint32_t node : order)
        layers[isSink(node) ? last : layer[node]].push_back(node);
    std::erase_if(layers, [](const auto& nodes) { return nodes.empty(); });
    return layers;
}

} // namespace

std::vector<Position> layeredLayout(const Network& network) {
    auto layers = layersOf(network);
    const NodeLists neighbours(network.nodes.size(), [&](auto add) {
        for (const Arc& arc : network.arcs) {
            add(arc.from.index(), arc.to.index());
            add(arc.to.index(), arc.from.index());
        }
    });
    std::size_t tallest = 0;
    for (const auto& layer : layers)
        tallest = std::max(tallest, layer.size());
    constexpr double kRow = 130, kLeastColumn = 220;
    constexpr int kOrderingRounds = 6;
    const double column = std::max(
        kLeastColumn, std::round(kRow * static_cast<double>(tallest) / static_cast<double>(layers.size() + 1)));
    std::vector<Position> positions(network.nodes.size());
    std::vector<double> centre(network.nodes.size());
    for (int round = 0; round < kOrderingRounds; ++round) {
        for (std::size_t index = 0; index < layers.size(); ++index) {
            std::vector<std::uint32_t>& layer = layers[index];
            for (const std::uint32_t node : layer) {
                double sum = positions[node].y;
                for (const std::uint32_t neighbour : neighbours[node])
                    sum += positions[neighbour].y;
                centre[node] = round == 0 ? 0 : sum / static_cast<double>(neighbours[node].size() + 1);
            }
            std::stable_sort(layer.begin(), layer.end(),
                             [&](std::uint32_t a, std::uint32_t b) { return centre[a] < centre[b]; });
            double y = kRow * static_cast<double>(tallest - layer.size()) / 2;
            for (const std::uint32_t node : layer)
                positions[node] = {column * static_cast<double>(index), std::exchange(y, y + kRow)};
        }
    }
    return positions;
}

} // namespace flowfront
