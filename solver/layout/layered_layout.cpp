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

/// The median length of the arcs whose ends have positions; 0 if there are none.
double typicalArcLength(const Network& network) {
    std::vector<double> lengths;
    for (const Arc& arc : network.arcs)
        if (const auto& a = network.node(arc.from).position, &b = network.node(arc.to).position; a && b && a != b)
            lengths.push_back(std::hypot(a->x - b->x, a->y - b->y));
    const auto middle = lengths.begin() + std::ssize(lengths) / 2;
    std::nth_element(lengths.begin(), middle, lengths.end());
    return lengths.empty() ? 0 : *middle;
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
    constexpr double kRow = 130;
    const double column =
        std::max(220.0, std::round(kRow * static_cast<double>(tallest) / static_cast<double>(layers.size() + 1)));
    std::vector<Position> positions(network.nodes.size());
    std::vector<double> centre(network.nodes.size());
    for (int round = 0; round < 6; ++round) {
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

std::vector<Position> completeLayout(const Network& network) {
    const auto placed = std::find_if(network.nodes.begin(), network.nodes.end(),
                                     [](const Node& node) { return node.position.has_value(); });
    if (placed == network.nodes.end())
        return network.nodes.size() <= 12 ? layeredLayout(network) : forceLayout(network);

    const double typical = typicalArcLength(network);
    const bool rescale = typical > 0 && (typical < kArcLength / 6 || typical > 12 * kArcLength);
    const Position origin = rescale ? *placed->position : Position{};
    const auto scaled = [&](double offset) {
        return rescale ? std::clamp(std::round(offset * kArcLength / typical), -kMaxCoordinate, kMaxCoordinate)
                       : offset;
    };
    std::vector<Position> positions;
    Position spare{kMaxCoordinate, -kMaxCoordinate};
    for (const Node& node : network.nodes) {
        const Position given = node.position.value_or(*placed->position);
        positions.push_back({scaled(given.x - origin.x), scaled(given.y - origin.y)});
        spare = {std::min(spare.x, positions.back().x), std::max(spare.y, positions.back().y)};
    }
    // The others go in rows of ten below.
    std::size_t count = 0;
    for (const NodeId id : network.nodeIds()) {
        if (!network.node(id).position) {
            const std::size_t row = count / 10 + 1, place = count++ % 10;
            positions[id.index()] = {spare.x + kArcLength * static_cast<double>(place),
                                     spare.y + kArcLength * static_cast<double>(row)};
        }
    }
    return positions;
}

} // namespace flowfront
