#include "solver/analysis/refinement.h"

#include <tuple>

namespace flowfront {

Frontier withPart(Frontier whole, const Frontier& part) {
    const auto flows = std::make_shared<FlowStore>(whole.flows->scale());
    flows->adopt(whole.flows);
    const FlowId firstOfPart = flows->adopt(part.flows);
    std::vector<Point> proven;
    auto open = part.open.begin();
    for (Point point : part.points) {
        while (open != part.open.end() && open->to < point.cost1)
            ++open;
        point.flow = flowAfter(firstOfPart, point.flow.index());
        if (point.lambda || open == part.open.end() || point.cost1 < open->from)
            proven.push_back(point);
    }

    std::vector<Point>& points = whole.points;
    points.insert(points.end(), proven.begin(), proven.end());
    std::inplace_merge(
        points.begin(), points.end() - std::ssize(proven), points.end(),
        [](const Point& a, const Point& b) { return std::tie(a.cost1, a.cost2) < std::tie(b.cost1, b.cost2); });
    // This drops each repeated point, and any that a partial `whole` had listed and is now dominated.
    std::size_t kept = 0;
    for (const Point& point : points)
        if (kept == 0 || point.cost2 < points[kept - 1].cost2)
            points[kept++] = point;
    points.resize(kept);
    whole.flows = flows;
    if (whole.gap && part.gap && !part.limits.any() && part.status == Status::Approximate)
        whole.gap = std::min(*whole.gap, *part.gap);
    return whole;
}

Frontier extremeFrontier(const Frontier& frontier) {
    Frontier corners;
    corners.flows = frontier.flows;
    corners.view = frontier.view;
    std::copy_if(frontier.points.begin(), frontier.points.end(), std::back_inserter(corners.points),
                 [](const Point& point) { return point.kind == PointKind::Extreme; });
    return corners;
}

} // namespace flowfront
