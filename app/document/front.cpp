#include "app/document/front.h"

#include "app/document/latest_job.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/analysis/refinement.h"
#include "solver/report/result_text.h"

namespace flowfront::app {

PlotSeries::PlotSeries(std::vector<PlotPoint> points) : std::vector<PlotPoint>(std::move(points)) {
    for (std::uint32_t index = 0; index < size(); ++index)
        byKind_[static_cast<std::size_t>((*this)[index].kind)].push_back(index);
}

PlotPoints plotPointsOf(std::vector<PlotPoint> points) {
    return std::make_shared<const PlotSeries>(std::move(points));
}

PlotPoints plotPointsOf(const Frontier& frontier) {
    std::vector<PlotPoint> points;
    points.reserve(frontier.points.size());
    for (const Point& point : frontier.points)
        points.push_back({{point.cost1.toDouble(), point.cost2.toDouble()}, point.kind});
    return plotPointsOf(std::move(points));
}

Front::Front(Frontier result)
    : frontier(sharedLarge(std::move(result))), corners(sharedLarge(extremeFrontier(*frontier))),
      points(plotPointsOf(*frontier)), counts(withGroupedCounts(textOf(countsOf(*frontier)))) {}

} // namespace flowfront::app
