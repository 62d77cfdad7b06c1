#include "app/frontier/plot_view.h"

#include "app/style/geometry.h"
#include "app/style/text.h"

#include <QMouseEvent>
#include <QToolTip>

#include <map>

namespace flowfront::app {
namespace {

/// How near the pointer must be, in pixels.
constexpr double kPickReach = 18, kPointTipReach = 9, kEdgeTipReach = 6, kHandleReach = 7;
/// A press that moves less is a click.
constexpr double kLeastPan = 4;
constexpr double kZoomForNotch = 1.25;

} // namespace

PlotView::PlotView() {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(240, 160);
}

void PlotView::setPlot(Plot plot) {
    plot_ = std::move(plot);
    setRange(zoomed_);
}

void PlotView::fit() {
    setRange({});
}

void PlotView::setRange(const QRectF& range) {
    if (std::exchange(zoomed_, range) != range)
        emit viewChanged();
    arranged_ = false;
    update();
}

Chart& PlotView::chart() {
    if (!std::exchange(arranged_, true))
        chart_.arrange(plot_, Look::current(), rect(), zoomed_);
    return chart_;
}

void PlotView::keepFrontierInView() {
    const QPolygonF corners = cornersOf(*plot_.points);
    if (zoomed_.isNull() || corners.isEmpty())
        return;
    // The frontier falls to the right, so it crosses the view if it starts in it or meets its rising diagonal.
    bool crosses = zoomed_.contains(corners.front()) || zoomed_.contains(corners.back());
    const QLineF diagonal(zoomed_.topLeft(), zoomed_.bottomRight());
    for (qsizetype index = 1; index < corners.size() && !crosses; ++index)
        crosses = diagonal.intersects({corners[index - 1], corners[index]}) == QLineF::BoundedIntersection;
    if (!crosses)
        fit();
}

void PlotView::reveal(QPointF at) {
    if (!zoomed_.isNull() && !zoomed_.contains(at))
        setRange(zoomed_.translated(at - zoomed_.center()));
}

/// A frontier is a line, which a zoom that is a pixel off soon leaves behind. So near it, the zoom is about the
/// nearest place on it.
QPointF PlotView::anchorNear(QPointF pixel) {
    constexpr double kReach = 30;
    const PlotPainter content = chart().content();
    QPointF anchor = content.fromPixels(pixel);
    double least = kReach;
    const QPolygonF corners = cornersOf(*plot_.points);
    for (qsizetype index = 1; index < corners.size(); ++index) {
        const QPointF from = content.toPixels(corners[index - 1]), to = content.toPixels(corners[index]);
        const double share = nearestShare(pixel, from, to);
        if (const double distance = distanceToSegment(pixel, from, to); distance < least)
            least = distance, anchor = corners[index - 1] + share * (corners[index] - corners[index - 1]);
    }
    // Once single points can be told apart, it is they that are looked at.
    const std::optional<std::size_t> point = pointNear(pixel, least / 2);
    return point ? (*plot_.points)[*point].at : anchor;
}

void PlotView::zoomAt(double factor, QPointF pixel) {
    const QRectF now = range(), whole = plot_.bounds();
    if (now.isNull())
        return;
    const QPointF fixed = factor > 1 ? anchorNear(pixel) : chart().content().fromPixels(pixel);
    const QRectF next(fixed + (now.topLeft() - fixed) / factor, now.size() / factor);
    // Closer than this, doubles no longer tell ticks apart.
    if (factor > 1 &&
        (next.width() < 1e-10 * (1 + std::abs(fixed.x())) || next.height() < 1e-10 * (1 + std::abs(fixed.y()))))
        return;
    setRange(factor < 1 && next.width() >= whole.width() ? QRectF() : next);
}

std::optional<std::size_t> PlotView::pointNear(QPointF pixel, double reach) {
    if (range().isNull())
        return std::nullopt;
    const PlotPainter content = chart().content();
    const auto& points = *plot_.points;
    const double from = content.fromPixels(pixel - QPointF(reach, 0)).x(),
                 to = content.fromPixels(pixel + QPointF(reach, 0)).x();
    std::optional<std::size_t> nearest;
    for (auto point = std::partition_point(points.begin(), points.end(),
                                           [from](const PlotPoint& one) { return one.at.x() < from; });
         point != points.end() && point->at.x() <= to; ++point)
        if (const double distance = lengthOf(content.toPixels(point->at) - pixel); distance <= reach)
            reach = distance, nearest = point - points.begin();
    return nearest;
}

bool PlotView::isOnHandle(QPointF pixel) {
    if (!handle_ || range().isNull())
        return false;
    const QPointF offset = pixelOf(handle_->through) - pixel;
    return std::abs(handle_->lambda == 0 ? offset.x() : offset.y()) < kHandleReach;
}

QString PlotView::detailsAt(QPointF pixel) {
    if (!details_ || range().isNull())
        return {};
    if (const auto point = pointNear(pixel, kPointTipReach))
        return details_(*point, false);
    const auto& points = *plot_.points;
    std::optional<std::size_t> left;
    for (const std::size_t index : points.ofKind(PointKind::Extreme)) {
        if (left && distanceToSegment(pixel, pixelOf(points[*left].at), pixelOf(points[index].at)) < kEdgeTipReach)
            return details_(*left, true);
        left = index;
    }
    return {};
}

bool PlotView::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::PaletteChange)
        arranged_ = false;
    if (event->type() == QEvent::Resize)
        emit viewChanged();
    return QWidget::event(event);
}

void PlotView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), Look::current()[Ink::Paper]);
    chart().paint(painter);
}

void PlotView::wheelEvent(QWheelEvent* event) {
    zoomAt(std::pow(kZoomForNotch, event->angleDelta().y() / 120.0), event->position());
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    last_ = event->position();
    if (event->button() != Qt::RightButton)
        drag_ = isOnHandle(last_) ? Drag::Handle : Drag::Undecided;
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF pixel = event->position();
    if (drag_ == Drag::Undecided && lengthOf(pixel - last_) > kLeastPan && !range().isNull())
        drag_ = Drag::Pan;
    if (drag_ == Drag::Pan) {
        const PlotPainter content = chart().content();
        setRange(range().translated(content.fromPixels(std::exchange(last_, pixel)) - content.fromPixels(pixel)));
    } else if (drag_ == Drag::Handle && handle_) {
        const QRectF shown = range();
        const QPointF at = chart().content().fromPixels(pixel);
        if (handle_->lambda == 0)
            emit handleDragged(std::clamp(at.x(), shown.left(), shown.right()), shown.width() / chart().area().width());
        else
            emit handleDragged(std::clamp(at.y(), shown.top(), shown.bottom()),
                               shown.height() / chart().area().height());
    } else if (drag_ == Drag::None) {
        setCursor(!isOnHandle(pixel) ? Qt::ArrowCursor : handle_->lambda == 0 ? Qt::SplitHCursor : Qt::SplitVCursor);
        QToolTip::showText(event->globalPosition().toPoint(), asLiteralHtml(detailsAt(pixel)), this);
    }
}

void PlotView::mouseReleaseEvent(QMouseEvent* event) {
    if (std::exchange(drag_, Drag::None) == Drag::Undecided)
        if (const auto point = pointNear(event->position(), kPickReach))
            emit picked(*point, event->modifiers());
}

void PlotView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!pointNear(event->position(), kPickReach))
        fit();
}

void PlotView::keyPressEvent(QKeyEvent* event) {
    constexpr int kFar = 1 << 28;
    const std::map<int, int> steps{{Qt::Key_Left, -1}, {Qt::Key_Up, -1},      {Qt::Key_Right, 1},
                                   {Qt::Key_Down, 1},  {Qt::Key_Home, -kFar}, {Qt::Key_End, kFar}};
    if (steps.contains(event->key()))
        emit walked(steps.at(event->key()), event->modifiers().testFlag(Qt::ShiftModifier));
    else
        QWidget::keyPressEvent(event);
}

} // namespace flowfront::app
