#include "solver/io/tables/coordinates.h"

#include "solver/io/text.h"
#include "solver/io/values.h"

#include <charconv>
#include <cmath>
#include <set>

namespace flowfront {
namespace {

/// A real place is far from 0° 0°, for its size, while a drawing or a local grid starts near its origin.
bool looksLikeDegrees(const std::vector<Position>& points) {
    Position least = points.front(), most = least;
    bool anyFraction = false;
    for (const Position& point : points) {
        least = {std::min(least.x, point.x), std::min(least.y, point.y)};
        most = {std::max(most.x, point.x), std::max(most.y, point.y)};
        anyFraction |= point.x != std::floor(point.x) || point.y != std::floor(point.y);
    }
    return anyFraction && std::max(most.x - least.x, most.y - least.y) <
                              std::max(std::abs(least.x + most.x), std::abs(least.y + most.y)) / 2;
}

} // namespace

double readCoordinate(std::string_view literal) {
    double value = 0;
    // A literal that is out of a double's range leaves the 0, which is right only for a tiny one.
    const bool isRead = std::from_chars(literal.data(), literal.data() + literal.size(), value).ec == std::errc();
    if (std::isnan(value))
        throw InputError("a coordinate is NaN, which is not a number");
    if (isRead ? std::abs(value) > kMaxCoordinate : !parseLiteral(literal))
        throw InputError(std::string(literal.substr(0, kLongestQuote)) + " is past the limit of 10^9 for a coordinate");
    return value;
}

void takeAsMap(Network& network, const std::vector<NodeId>& nodes, std::optional<bool> areDegrees) {
    std::set<NodeId> distinct(nodes.begin(), nodes.end());
    std::erase_if(distinct, [&](NodeId id) { return !network.node(id).position; });
    std::vector<Position> points;
    points.reserve(distinct.size());
    for (const NodeId id : distinct)
        points.push_back(*network.node(id).position);
    const bool areLocations = !points.empty() && areDegrees.value_or(looksLikeDegrees(points)) &&
                              std::all_of(points.begin(), points.end(), [](Position point) {
                                  return Location{point.x, point.y}.isValid();
                              });
    for (const NodeId id : distinct) {
        Node& node = network.node(id);
        if (areLocations) {
            node.location = {node.position->x, node.position->y};
            node.position.reset();
        } else {
            node.position->y = 0 - node.position->y;
        }
    }
}

} // namespace flowfront
