#include "app/frontier/plot_painter.h"

namespace flowfront::app {
namespace {

/// Marks shrink as they get more.
double markRadius(std::size_t count) {
    return count <= 30 ? 4.2 : count <= 45 ? 3.2 : count <= 70 ? 2.5 : 1.8;
}

} // namespace

QPointF PlotPainter::toPixels(QPointF at) const {
    return {area_.left() + area_.width() * (at.x() - range_.left()) / range_.width(),
            area_.bottom() - area_.height() * (at.y() - range_.top()) / range_.height()};
}

QPointF PlotPainter::fromPixels(QPointF pixel) const {
    return {range_.left() + range_.width() * (pixel.x() - area_.left()) / area_.width(),
            range_.top() + range_.height() * (area_.bottom() - pixel.y()) / area_.height()};
}

QPolygonF PlotPainter::toPixels(QPolygonF line) const {
    for (QPointF& at : line)
        at = toPixels(at);
    return line;
}

QPolygonF PlotPainter::lineOf(const PlotSeries& points) const {
    const std::vector<std::uint32_t>& corners = points.ofKind(PointKind::Extreme);
    QPolygonF line;
    for (const std::uint32_t index : corners)
        if (const QPointF at = points[index].at;
            line.isEmpty() || index == corners.back() ||
            (toPixels(at) - toPixels(line.last())).manhattanLength() > resolution_ / 2)
            line << at;
    return line;
}

std::vector<std::size_t> PlotPainter::thinned(const PlotSeries& points, std::optional<PointKind> kind) const {
    const auto indexAt = [&](std::size_t place) { return kind ? points.ofKind(*kind)[place] : place; };
    std::vector<std::size_t> kept;
    for (auto [place, end] = spanWithin(points, range_, kind); place < end;) {
        const QPointF last = toPixels(points[kept.emplace_back(indexAt(place))].at);
        const auto isHidden = [&](std::size_t other) {
            return (toPixels(points[indexAt(other)].at) - last).manhattanLength() < resolution_;
        };
        // Points lie ever further right and down, so the next that shows is found by leaps and then by bisection.
        std::size_t high = ++place;
        for (std::size_t leap = 1; high < end && isHidden(high); leap *= 2)
            place = std::exchange(high, std::min(high + leap, end)) + 1;
        while (place < high) {
            const std::size_t middle = place + (high - place) / 2;
            if (isHidden(middle))
                place = middle + 1;
            else
                high = middle;
        }
    }
    return kept;
}

QPolygonF PlotPainter::dominatedRegion() const {
    const PlotSeries& points = *plot_.points;
    std::vector<std::size_t> shown = thinned(points);
    // The points just out of view shape the region too.
    const auto [first, end] = spanWithin(points, range_);
    if (first > 0)
        shown.insert(shown.begin(), first - 1);
    if (end < points.size())
        shown.push_back(end);
    if (shown.empty())
        return {};
    const bool isContinuous = points.ofKind(PointKind::Extreme).size() == points.size();
    const double highest = std::max(range_.bottom(), points[shown.front()].at.y());
    QPolygonF region;
    for (const std::size_t index : shown) {
        if (region.isEmpty() || !isContinuous)
            region << QPointF(points[index].at.x(), region.isEmpty() ? highest : region.last().y());
        region << points[index].at;
    }
    const QPointF last = region.last();
    const double right = std::max(range_.right(), last.x());
    region << QPointF(right, last.y()) << QPointF(right, highest);
    return region;
}

std::vector<std::pair<Ink, QPolygonF>> PlotPainter::shadedAreas() const {
    std::vector<std::pair<Ink, QPolygonF>> areas;
    if (plot_.shadesDominated)
        areas.emplace_back(Ink::Line, dominatedRegion());
    for (const auto& [from, to] : plot_.open)
        if (from < range_.right() && to > range_.left())
            areas.emplace_back(Ink::Orange, QPolygonF(QRectF(QPointF(std::max(from, range_.left()), range_.top()),
                                                             QPointF(std::min(to, range_.right()), range_.bottom()))));
    areas.emplace_back(Ink::Sky, plot_.triangle);
    return areas;
}

std::vector<std::pair<QRectF, std::size_t>> PlotPainter::labelBoxes() const {
    std::vector<std::pair<QRectF, std::size_t>> boxes;
    if (!plot_.pointLabel)
        return boxes;
    const auto& points = *plot_.points;
    const std::vector<std::size_t> all = thinned(points);
    const QFontMetricsF metrics(look_.smallFont());
    const auto isFree = [&](const QRectF& box) {
        return area_.contains(box) &&
               std::none_of(boxes.begin(), boxes.end(),
                            [&](const auto& other) { return other.first.intersects(box); }) &&
               std::none_of(all.begin(), all.end(), [&](std::size_t index) {
                   return box.adjusted(-3, -3, 3, 3).contains(toPixels(points[index].at));
               });
    };
    for (const PointKind kind : {PointKind::Extreme, PointKind::Supported, PointKind::Unsupported}) {
        for (const std::size_t index : marks(kind)) {
            const QSizeF size = metrics.size(0, plot_.pointLabel(index));
            const QPointF at = toPixels(points[index].at);
            // The frontier falls to the right, so its own line leaves the first two corners free. Its ends may lie
            // too near the frame for those.
            for (const QPointF corner :
                 {at + QPointF(5, -size.height() - 2), at + QPointF(-size.width() - 5, 2),
                  at + QPointF(8, -size.height() / 2), at + QPointF(-size.width() - 8, -size.height() / 3),
                  at + QPointF(-size.width() - 8, -size.height() / 2)}) {
                if (isFree({corner, size})) {
                    boxes.emplace_back(QRectF(corner, size), index);
                    break;
                }
            }
        }
    }
    return boxes;
}

std::vector<std::size_t> PlotPainter::seriesMarks(const PlotSeries& points) const {
    constexpr double kRoomForMark = 7;
    std::vector<std::size_t> shown = thinned(points);
    if (static_cast<double>(shown.size()) * kRoomForMark > area_.width())
        shown = {0, points.size() - 1};
    return shown;
}

std::vector<std::size_t> PlotPainter::marks(PointKind kind) const {
    if (marked_.contains(kind))
        return thinned(*plot_.points, kind);
    return kind == PointKind::Extreme ? std::vector<std::size_t>{0, plot_.points->size() - 1}
                                      : std::vector<std::size_t>();
}

double PlotPainter::radius() const {
    return markRadius(marked_.contains(PointKind::Supported) ? thinned(*plot_.points).size()
                                                             : marks(PointKind::Extreme).size());
}

void PlotPainter::paintSeries(QPainter& painter, const PlotSeries& points, const Mark& mark,
                              const Stroke& stroke) const {
    painter.setPen(stroke.pen(look_));
    painter.drawPolyline(toPixels(lineOf(points)));
    const std::vector<std::size_t> shown = seriesMarks(points);
    for (const std::size_t index : shown)
        drawMark(painter, look_, mark, toPixels(points[index].at),
                 markRadius(shown.size()) * (points[index].kind == PointKind::Extreme ? 0.9 : 0.6));
}

void PlotPainter::paint(QPainter& painter) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(area_, Qt::IntersectClip);
    painter.setPen(Qt::NoPen);
    for (const auto& [ink, area] : shadedAreas()) {
        QColor colour = look_[ink];
        colour.setAlphaF(static_cast<float>(kAreaTint));
        painter.setBrush(colour);
        painter.drawPolygon(toPixels(area));
    }
    if (plot_.ghost)
        paintSeries(painter, *plot_.ghost, kGhostSeriesMark, kGhostSeriesStroke);
    for (std::size_t index = 0; index < plot_.overlays.size(); ++index)
        paintSeries(painter, *plot_.overlays[index].points, *styleOfOverlay(index).mark, *styleOfOverlay(index).stroke);
    for (const QPointF& at : plot_.rankedFlows)
        if (range_.contains(at))
            drawMark(painter, look_, kRankedFlowMark, toPixels(at), 3);
    for (const Rule& rule : plot_.rules) {
        if (const auto line = lineWithin(rule, range_)) {
            painter.setPen(rule.stroke.pen(look_));
            painter.drawLine(toPixels(line->p1()), toPixels(line->p2()));
        }
    }

    const auto& points = *plot_.points;
    painter.setPen(kFrontierStroke.pen(look_));
    if (plot_.joinsCorners)
        painter.drawPolyline(toPixels(lineOf(points)));
    const double size = radius();
    for (const PointKind kind : {PointKind::Unsupported, PointKind::Supported, PointKind::Extreme})
        for (const std::size_t index : marks(kind))
            drawMark(painter, look_, markOf(kind), toPixels(points[index].at),
                     kind == PointKind::Extreme ? size : 0.85 * size);
    for (const Spot& spot : plot_.spots) {
        if (!spot.isRing) {
            drawMark(painter, look_, spot.mark, toPixels(spot.at), 5);
            continue;
        }
        painter.setPen(QPen(look_[spot.mark.ink], 2));
        painter.setBrush(Qt::NoBrush);
        if (spot.mark.shape == Shape::Circle)
            painter.drawEllipse(toPixels(spot.at), 9, 9);
        else
            painter.drawPolygon(outlineOf(spot.mark.shape, toPixels(spot.at), 9));
    }
    painter.setFont(look_.smallFont());
    painter.setPen(look_[Ink::Text]);
    for (const auto& [box, index] : labelBoxes())
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, plot_.pointLabel(index));
    painter.restore();
}

} // namespace flowfront::app
