#pragma once

// A result with all that the panes would otherwise have to go through its points for. It is made off the GUI thread.

#include "solver/result/frontier.h"

#include <QPointF>
#include <QString>

namespace flowfront::app {

using FrontierPointer = std::shared_ptr<const Frontier>;

struct PlotPoint {
    QPointF at;
    PointKind kind = PointKind::Extreme;
};

/// The points of a frontier as they are plotted, sorted by rising x and so by falling y.
class PlotSeries : public std::vector<PlotPoint> {
public:
    explicit PlotSeries(std::vector<PlotPoint> points = {});

    /// The positions of the points of one kind.
    const std::vector<std::uint32_t>& ofKind(PointKind kind) const { return byKind_[static_cast<std::size_t>(kind)]; }

private:
    std::array<std::vector<std::uint32_t>, 3> byKind_;
};
using PlotPoints = std::shared_ptr<const PlotSeries>;

PlotPoints plotPointsOf(std::vector<PlotPoint> points);
PlotPoints plotPointsOf(const Frontier& frontier);

struct Front {
    Front() = default;
    explicit Front(Frontier result);

    bool hasPoints() const { return !points->empty(); }

    FrontierPointer frontier; ///< Null if there is no result.
    FrontierPointer corners;  ///< The extreme points of `frontier` alone.
    PlotPoints points = plotPointsOf(std::vector<PlotPoint>());
    QString counts;
};

} // namespace flowfront::app
