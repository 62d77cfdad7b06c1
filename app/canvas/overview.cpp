#include "app/canvas/overview.h"

namespace flowfront::app {
namespace {

constexpr QSizeF kOverviewSize(132, 84);
constexpr double kOverviewMargin = 6;
/// A smaller diagram is soon found again without one.
constexpr std::size_t kFewestForOverview = 30;
constexpr std::size_t kMostOverviewMarks = 1500;

} // namespace

Overview::Overview(const Diagram& diagram, const Camera& camera, const QRectF& area) : diagram_(diagram) {
    if (diagram.dots.size() + diagram.bars.size() < kFewestForOverview || area.width() < 3 * kOverviewSize.width())
        return;
    const QRectF bounds = boundsOf(diagram);
    const QPointF first = camera.toPixels(bounds.topLeft()), last = camera.toPixels(bounds.bottomRight());
    if (area.contains(first) && area.contains(last))
        return;
    box_ = QRectF({}, kOverviewSize);
    box_.moveBottomRight(area.bottomRight() - QPointF(kOverviewMargin, kOverviewMargin));
    if (diagram.map) // Its attribution is at the bottom.
        box_.moveTop(area.top() + kOverviewMargin);
    const double shrink = std::min((box_.width() - 2 * kOverviewMargin) / std::max(last.x() - first.x(), 1.0),
                                   (box_.height() - 2 * kOverviewMargin) / std::max(last.y() - first.y(), 1.0));
    small_.scale = camera.scale * shrink;
    small_.origin = box_.center() - small_.toPixels(bounds.center());
    inView_ = QRectF(small_.toPixels(camera.fromPixels(area.topLeft())),
                     small_.toPixels(camera.fromPixels(area.bottomRight())));
}

void Overview::paint(QPainter& painter, const Look& look) const {
    if (box_.isNull())
        return;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(look[Ink::Line]);
    painter.setBrush(look[Ink::Paper]);
    painter.drawRect(box_);
    painter.setClipRect(box_, Qt::IntersectClip);
    const auto plot = [&](const auto& items, auto placeOf) {
        for (std::size_t index = 0; index < items.size(); index += 1 + items.size() / kMostOverviewMarks)
            if (const std::optional<QPointF> at = placeOf(items[index]))
                painter.fillRect(QRectF(small_.toPixels(*at) - QPointF(0.5, 0.5), QSizeF(1.5, 1.5)), look[Ink::Line]);
    };
    plot(diagram_.dots, [](const Dot& dot) { return dot.hidden ? std::nullopt : std::optional(dot.at); });
    plot(diagram_.bars, [](const Bar& bar) { return std::optional<QPointF>(bar.at); });
    painter.setPen(QPen(look[Ink::Blue], 1.5));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(inView_ & box_.adjusted(1, 1, -1, -1));
    painter.restore();
}

} // namespace flowfront::app
