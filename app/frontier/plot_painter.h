#pragma once

#include "app/frontier/plot.h"

namespace flowfront::app {

/// Draws a plot's content into the area between its axes. Points are thinned to the resolution, so that the time
/// taken depends little on their number.
class PlotPainter {
public:
    /// `range` is in data units, with its top at the least y. Marks closer than `resolution` pixels are drawn once.
    /// `marked` is from Plot::kindsMarked().
    PlotPainter(const Plot& plot, const Look& look, const QRectF& range, const QRectF& area, double resolution,
                std::set<PointKind> marked)
        : plot_(plot), look_(look), range_(range), area_(area), resolution_(resolution), marked_(std::move(marked)) {}

    QPointF toPixels(QPointF at) const;
    QPointF fromPixels(QPointF pixel) const;
    void paint(QPainter& painter) const;

    /// The indices of the plot's own points of one kind that get a mark. The two ends of the frontier always get one.
    std::vector<std::size_t> marks(PointKind kind) const;
    /// The radius of the marks of the plot's own points, which is smaller where there are many.
    double radius() const;
    /// The indices of the points that get a mark in another series, such as an overlaid frontier.
    std::vector<std::size_t> seriesMarks(const PlotSeries& points) const;
    /// The line through the extreme points, in data units, without those that the resolution would not show.
    QPolygonF lineOf(const PlotSeries& points) const;
    /// The areas to shade, in data units and in the order in which they are painted.
    std::vector<std::pair<Ink, QPolygonF>> shadedAreas() const;
    /// Labels for as many points as have room, extreme ones first.
    std::vector<std::pair<QRectF, std::size_t>> labelBoxes() const;

private:
    QPolygonF toPixels(QPolygonF line) const;
    /// The positions of the points in view that are worth drawing, of one kind or of all.
    std::vector<std::size_t> thinned(const PlotSeries& points, std::optional<PointKind> kind = {}) const;
    /// The staircase above and to the right of the points, closed at the far corner of the view.
    QPolygonF dominatedRegion() const;
    void paintSeries(QPainter& painter, const PlotSeries& points, const Mark& mark, const Stroke& stroke) const;

    const Plot& plot_;
    const Look& look_;
    QRectF range_;
    QRectF area_;
    double resolution_;
    std::set<PointKind> marked_;
};

} // namespace flowfront::app
