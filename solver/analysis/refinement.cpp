#include "solver/analysis/refinement.h"

#include <tuple>

namespace flowfront {

Frontier withPart(const Frontier& whole, const Frontier& part) {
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

    Frontier result = whole;
    result.flows = flows;
    result.points.clear();
    std::vector<Point> both;
    std::merge(whole.points.begin(), whole.points.end(), proven.begin(), proven.end(), std::back_inserter(both),
               [](const Point& a, const Point& b) { return std::tie(a.cost1, a.cost2) < std::tie(b.cost1, b.cost2); });
    // This drops each repeated point, and any that a partial `whole` had listed and is now dominated.
    for (const Point& point : both)
        if (result.points.empty() || point.cost2 < result.points.back().cost2)
            result.points.push_back(point);
    return result;
}

Frontier extremeFrontier(const Frontier& frontier) {
    Frontier corners;
    corners.flows = frontier.flows;
    std::copy_if(frontier.points.begin(), frontier.points.end(), std::back_inserter(corners.points),
                 [](const Point& point) { return point.kind == PointKind::Extreme; });
    return corners;
}

} // namespace flowfront
