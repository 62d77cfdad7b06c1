#pragma once

#include "app/frontier/axis_ticks.h"
#include "app/frontier/plot_painter.h"

#include <QGraphicsScene>

class QChart;
class QValueAxis;

namespace flowfront::app {

/// On the screen, marks closer than this many pixels are drawn once.
inline constexpr double kScreenResolution = 1.5;

/// A plot with its axes, titles and legend, for the screen or a page. The only class that knows Qt Charts, which
/// draws the axes and the grid. It cannot group digits, and its scatter series are too slow, so labels and points are
/// ours.
class Chart {
public:
    Chart();

    /// Lays the plot out on the page. `range` is the part to show, in data units; a null one shows all of the plot.
    void arrange(const Plot& plot, const Look& look, const QRectF& page, const QRectF& range = {});
    void paint(QPainter& painter, double resolution = kScreenResolution);

    /// content(), range() and area() are as the last call of arrange() left them.
    PlotPainter content(double resolution = kScreenResolution) const {
        return {plot_, look_, range_, area_, resolution, marked_};
    }
    const QRectF& range() const { return range_; }
    const QRectF& area() const { return area_; }

private:
    QGraphicsScene scene_;
    QChart* chart_;
    QValueAxis* xAxis_;
    QValueAxis* yAxis_;
    Plot plot_;
    Look look_;
    QRectF page_;
    QRectF range_;
    QRectF area_;
    std::set<PointKind> marked_;
    std::optional<AxisTicks> across_;
    std::optional<AxisTicks> down_;
    std::optional<Legend> legend_;
};

} // namespace flowfront::app
