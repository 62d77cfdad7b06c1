#include "solver/map/geodesy.h"

#include <cmath>
#include <numbers>

namespace flowfront {

double metresBetween(const Location& a, const Location& b) {
    constexpr double kEarthRadius = 6'371'009, kRadians = std::numbers::pi / 180;
    const double north = std::sin((b.latitude - a.latitude) * kRadians / 2),
                 east = std::sin((b.longitude - a.longitude) * kRadians / 2);
    const double chord =
        north * north + std::cos(a.latitude * kRadians) * std::cos(b.latitude * kRadians) * east * east;
    return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

double metresAlong(const MapLine& line) {
    double metres = 0;
    for (std::size_t next = 1; next < line.size(); ++next)
        metres += metresBetween(line[next - 1], line[next]);
    return metres;
}

MapLine shapeOf(const Network& network, const Arc& arc) {
    const std::optional<Location>&from = network.node(arc.from).location, &to = network.node(arc.to).location;
    if (!from || !to)
        return {};
    MapLine line{*from};
    if (arc.street)
        line.insert(line.end(), arc.street->bends.begin(), arc.street->bends.end());
    line.push_back(*to);
    return line;
}

} // namespace flowfront
