#include "solver/result/frontier.h"

#include "solver/model/stop.h"
#include "solver/result/cycle_remover.h"
#include "solver/result/flow_selector.h"
#include "solver/result/packed_points.h"

#include <stdexcept>

namespace flowfront {
namespace {

/// The supported point that stands for the edge which this one lies on or above; null if none is known.
const Point* anchorOf(const Point& point, const FlowView& view) {
    if (point.lambda)
        return &point;
    if (!view.anchors || view.anchors->empty())
        return nullptr;
    const auto after = std::ranges::upper_bound(*view.anchors, point.cost1, {}, &Point::cost1);
    return &*(after == view.anchors->begin() ? after : std::prev(after));
}

} // namespace

std::string_view toString(PointSet set) {
    return std::array{"extreme", "supported", "all"}[static_cast<std::size_t>(set)];
}

std::string_view toString(PointKind kind) {
    return std::array{"extreme", "supported", "unsupported"}[static_cast<std::size_t>(kind)];
}

std::string_view toString(Status status) {
    return std::array{"complete", "infeasible", "unbounded", "partial",
                      "approximate"}[static_cast<std::size_t>(status)];
}

std::optional<PointSet> parsePointSet(std::string_view name) {
    for (const PointSet set : {PointSet::Extreme, PointSet::Supported, PointSet::All})
        if (toString(set) == name)
            return set;
    return std::nullopt;
}

void Frontier::forEachPoint(const std::function<void(const Point&)>& visit) const {
    if (packed)
        packed->forEachPoint(visit);
    else
        std::for_each(points.begin(), points.end(), std::cref(visit));
}

Flow Frontier::loweredFlowOf(const Point& point, const std::stop_token& stop) const {
    if (!flows)
        throw std::invalid_argument("this result has no flows");
    try {
        throwIfStopped(stop);
        if (view.travel && point.kind == PointKind::Extreme && point.lambda)
            return flowInUnits(view.travel->ofCorner(point, *flows, stop), flows->scale());
        const Point* anchor = view.travel ? anchorOf(point, view) : nullptr;
        std::vector<FlowChange> amounts =
            anchor ? view.travel->nearEdge(point, *anchor, *flows, stop) : flows->amounts(point.flow);
        if (view.circles)
            view.circles->tidy(amounts, stop);
        return flowInUnits(amounts, flows->scale());
    } catch (const Stopped&) {
        return flows->flow(point.flow);
    }
}

std::size_t Frontier::pointCount() const {
    return packed ? packed->size() : points.size();
}

std::size_t Frontier::count(PointKind kind) const {
    if (packed)
        return packed->count(kind);
    return std::count_if(points.begin(), points.end(), [kind](const Point& point) { return point.kind == kind; });
}

} // namespace flowfront
