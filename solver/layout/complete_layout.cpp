#include "solver/layout/layout.h"

#include <cmath>

namespace flowfront {
namespace {

/// So few nodes are clearer in layers than on springs.
constexpr std::size_t kMostInLayers = 12;
/// Positions whose typical arc is outside this range are in some other unit than the canvas's.
constexpr double kShortestTypicalArc = kArcLength / 6, kLongestTypicalArc = 12 * kArcLength;
constexpr std::size_t kSpareRowLength = 10;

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

std::vector<Position> completeLayout(const Network& network) {
    const auto placed = std::find_if(network.nodes.begin(), network.nodes.end(),
                                     [](const Node& node) { return node.position.has_value(); });
    if (placed == network.nodes.end())
        return network.nodes.size() <= kMostInLayers ? layeredLayout(network) : forceLayout(network);

    const double typical = typicalArcLength(network);
    const bool rescale = typical > 0 && (typical < kShortestTypicalArc || typical > kLongestTypicalArc);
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
    // The others go in rows below, as far as a file could hold them.
    std::size_t count = 0;
    for (const NodeId id : network.nodeIds()) {
        if (!network.node(id).position) {
            const std::size_t row = count / kSpareRowLength + 1, place = count++ % kSpareRowLength;
            positions[id.index()] = {std::min(spare.x + kArcLength * static_cast<double>(place), kMaxCoordinate),
                                     std::min(spare.y + kArcLength * static_cast<double>(row), kMaxCoordinate)};
        }
    }
    return positions;
}

} // namespace flowfront
