#include "solver/layout/layout.h"

#include <cmath>
#include <numbers>

namespace flowfront {
namespace {

/// Mercator's map has no poles.
constexpr double kLastLatitude = 85;
constexpr double kRadiansPerDegree = std::numbers::pi / 180;
/// The gaps of so many nodes stand for those of all.
constexpr std::size_t kGapSamples = 200;

/// The median distance from a point to the nearest other one; 0 if all coincide.
double typicalGap(const std::vector<Position>& points) {
    std::vector<double> gaps;
    for (std::size_t index = 0; index < points.size(); index += points.size() / kGapSamples + 1) {
        double least = 0;
        for (const Position& other : points) {
            const double across = other.x - points[index].x, down = other.y - points[index].y,
                         square = across * across + down * down;
            if (square > 0 && (least == 0 || square < least))
                least = square;
        }
        gaps.push_back(std::sqrt(least));
    }
    std::sort(gaps.begin(), gaps.end());
    return gaps[gaps.size() / 2];
}

} // namespace

void placeByLocation(Network& network) {
    std::vector<Node*> nodes;
    double east = 0, across = 0;
    for (Node& node : network.nodes) {
        if (node.location && !node.position) {
            nodes.push_back(&node);
            east += std::sin(node.location->longitude * kRadiansPerDegree);
            across += std::cos(node.location->longitude * kRadiansPerDegree);
        }
    }
    if (nodes.empty())
        return;
    // The map is cut opposite the nodes, so that a network across the date line stays in one piece.
    const double middle = std::atan2(east, across);
    std::vector<Position> points;
    points.reserve(nodes.size());
    for (const Node* node : nodes) {
        const double latitude = std::clamp(node->location->latitude, -kLastLatitude, kLastLatitude);
        points.push_back({std::remainder(node->location->longitude * kRadiansPerDegree - middle, 2 * std::numbers::pi),
                          -std::asinh(std::tan(latitude * kRadiansPerDegree))});
    }
    constexpr double kLargestScale = kMaxCoordinate / 8; // Points are less than 8 apart.
    const double gap = typicalGap(points), scale = gap > 0 ? std::min(kArcLength / gap, kLargestScale) : 1;
    for (std::size_t index = 0; index < nodes.size(); ++index)
        nodes[index]->position = {std::round(10 * scale * (points[index].x - points[0].x)) / 10,
                                  std::round(10 * scale * (points[index].y - points[0].y)) / 10};
}

} // namespace flowfront
