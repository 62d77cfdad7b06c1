#include "app/stepper/step_diagram.h"

#include "app/style/text.h"

namespace flowfront::app {

Plot stepPlot(const ShownStep& step, const PlotPoints& final, const Referent& pointedAt) {
    const Network& network = step.stage->network();
    const Scale scale = step.stage->scaled().scale;
    const TraceState& state = step.frame.state;
    const Plane& plane = state.plane;
    const auto place = [&](const Totals& totals) {
        return QPointF(scale.total(totals.first).toDouble(), scale.total(totals.second).toDouble());
    };

    Plot plot{{}, textOf(network.totalName(Objective::First)), textOf(network.totalName(Objective::Second))};
    std::vector<PlotPoint> points;
    for (const FoundPoint& point : state.points)
        points.push_back({place(point.totals), point.kind});
    plot.points = plotPointsOf(std::move(points));
    if (final) {
        std::vector<PlotPoint> wanted = *final;
        const PointSet reach = infoOf(step.stage->algorithm()).findsUpTo;
        std::erase_if(
            wanted, [reach](const PlotPoint& point) { return static_cast<int>(point.kind) > static_cast<int>(reach); });
        plot.ghost = plotPointsOf(std::move(wanted));
        plot.ghostName = "to be found";
        plot.ghostIsGoal = true;
    }
    for (const Totals& flow : state.rankedFlows)
        plot.rankedFlows.push_back(place(flow));
    if (plane.edge && plane.bound) {
        const QPointF left = place(plane.edge->first), right = place(plane.edge->second);
        plot.triangle = QList{left, right, QPointF(right.x(), left.y())};
    }
    if (plane.current)
        plot.spots.push_back({place(*plane.current), {Shape::Circle, Ink::Orange, 0}, "current flow", true});
    if (pointedAt.point)
        plot.spots.push_back({place(*pointedAt.point), {Shape::Star, kPointedInk, 1}, "clicked", true});
    if (plane.lambda) {
        const double secondWeight = plane.lambdaWeighsFirst ? 1 - plane.lambda->toDouble() : plane.lambda->toDouble();
        const Totals* last = state.points.empty() ? nullptr : &state.points.back().totals;
        const Totals* through = plane.edge ? &plane.edge->first : plane.current ? &*plane.current : last;
        const QString exact = textOf(plane.lambda->toString());
        if (through)
            plot.rules.push_back({place(*through), secondWeight, kWeightStroke,
                                  "λ = " + exact + (plane.lambdaWeighsFirst ? " on " + plot.xTitle : "")});
        if (plane.bound)
            plot.rules.push_back({place(*plane.bound), secondWeight, {Ink::Red, 1.6}, "bound"});
    }
    plot.emptyText = "No point has been found yet.";
    return plot;
}

} // namespace flowfront::app
