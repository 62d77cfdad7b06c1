#include "solver/layout/projection.h"

#include "solver/layout/layout.h"

#include <cmath>
#include <numbers>

namespace flowfront {
namespace {

/// Mercator's map has no poles.
constexpr double kLastLatitude = 85;
constexpr double kRadiansPerDegree = std::numbers::pi / 180;
constexpr double kEarthRadiusInMetres = 6'371'009;
/// The gaps of so many nodes stand for those of all.
constexpr std::size_t kGapSamples = 200;

/// Mercator's projection of a sphere of radius 1, with the meridian `middle`, in radians, at x = 0.
Position onUnitMap(const Location& location, double middle) {
    const double latitude = std::clamp(location.latitude, -kLastLatitude, kLastLatitude);
    return {std::remainder(location.longitude * kRadiansPerDegree - middle, 2 * std::numbers::pi),
            -std::asinh(std::tan(latitude * kRadiansPerDegree))};
}

const Location* firstLocationIn(const Network& network) {
    const auto located =
        std::ranges::find_if(network.nodes, [](const Node& node) { return node.location.has_value(); });
    return located == network.nodes.end() ? nullptr : &*located->location;
}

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

bool isMap(const Network& network) {
    return (network.streets || !network.layers.empty()) && firstLocationIn(network);
}

MapProjection::MapProjection(const Network& network) {
    constexpr double kMeridianSpacing = 10;
    if (const Location* first = firstLocationIn(network))
        middleLongitude_ = kMeridianSpacing * std::round(first->longitude / kMeridianSpacing);
}

Position MapProjection::positionOf(const Location& location) const {
    const Position unit = onUnitMap(location, middleLongitude_ * kRadiansPerDegree);
    return {kEarthRadiusInMetres * unit.x, kEarthRadiusInMetres * unit.y};
}

Location MapProjection::locationAt(const Position& position) const {
    const double longitude = middleLongitude_ + position.x / kEarthRadiusInMetres / kRadiansPerDegree,
                 latitude = std::atan(std::sinh(-position.y / kEarthRadiusInMetres)) / kRadiansPerDegree,
                 middleOfRange = middleLongitude_ > 180 ? 180 : 0;
    return {middleOfRange + std::remainder(longitude - middleOfRange, 360),
            std::clamp(latitude, -kLastLatitude, kLastLatitude)};
}

double MapProjection::metresPerUnit(const Position& position) {
    return 1 / std::cosh(position.y / kEarthRadiusInMetres);
}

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
    for (const Node* node : nodes)
        points.push_back(onUnitMap(*node->location, middle));
    constexpr double kLargestScale = kMaxCoordinate / 8; // Points are less than 8 apart.
    const double gap = typicalGap(points), scale = gap > 0 ? std::min(kArcLength / gap, kLargestScale) : 1;
    for (std::size_t index = 0; index < nodes.size(); ++index)
        nodes[index]->position = {std::round(10 * scale * (points[index].x - points[0].x)) / 10,
                                  std::round(10 * scale * (points[index].y - points[0].y)) / 10};
}

} // namespace flowfront
