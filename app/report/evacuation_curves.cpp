#include "app/report/evacuation_curves.h"

#include "app/frontier/plot.h"
#include "app/style/numbers.h"
#include "app/style/text.h"

#include <cmath>

namespace flowfront::app {
namespace {

constexpr Stroke kOwnCurve{Ink::Blue, 2.2};
constexpr double kLeastLineGap = 34, kLeastTickGap = 70, kAxisLabelHeight = 18;

/// A step between ticks that is round in minutes and in hours.
double minuteStep(double minutes, double most) {
    for (const double step : {1, 2, 5, 10, 15, 30, 60})
        if (minutes / step <= most)
            return step;
    return 60 * roundStep(minutes / 60, most);
}

} // namespace

void paintEvacuationCurves(QPainter& painter, const QRectF& page, const Look& look,
                           const std::vector<ComparedPlan>& plans) {
    double most = 1, last = 1;
    std::vector<LegendEntry> entries;
    std::vector<const EvacuationFigures*> curves;
    for (const ComparedPlan& plan : plans) {
        if (!plan.figures)
            continue;
        most = std::max(most, (plan.figures->out + plan.figures->left).toDouble());
        last = std::max(last, plan.figures->lastMinute().toDouble());
        entries.push_back({textOf(plan.name).simplified(),
                           {},
                           curves.empty() ? kOwnCurve : styleOfOverlay(curves.size() - 1).stroke});
        curves.push_back(&*plan.figures);
    }
    const Legend legend(entries, look, page.width());
    legend.paint(painter, page.topLeft());
    QRectF area = page.adjusted(0, legend.height() + 12, -kLeastTickGap / 3, -kAxisLabelHeight);
    const double line = std::max(roundStep(most, area.height() / kLeastLineGap), 1.0),
                 top = std::ceil(most / line) * line;
    painter.setFont(look.smallFont());
    area.setLeft(page.left() + QFontMetricsF(look.smallFont()).horizontalAdvance(shown(top, 0)) + 10);
    const double tick = minuteStep(last, area.width() / kLeastTickGap), end = std::ceil(last / tick) * tick;
    const auto at = [&](double minute, double count) {
        return QPointF(area.left() + area.width() * minute / end, area.bottom() - area.height() * count / top);
    };
    for (int index = 0; index * line <= top; ++index) {
        const QPointF left = at(0, index * line);
        painter.setPen(look[index == 0 ? Ink::Line : Ink::Grid]);
        painter.drawLine(left, at(end, index * line));
        painter.setPen(look[Ink::Muted]);
        painter.drawText(QRectF(page.left(), left.y() - 8, area.left() - page.left() - 6, 16),
                         Qt::AlignRight | Qt::AlignVCenter, shown(index * line, 0));
    }
    for (int index = 0; index * tick <= end; ++index)
        painter.drawText(
            QRectF(at(index * tick, 0) + QPointF(-kLeastTickGap / 2, 4), QSizeF(kLeastTickGap, kAxisLabelHeight)),
            Qt::AlignHCenter, index == 0 ? "0" : textOf(minutesName(std::llround(index * tick))));
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t index = curves.size(); index-- > 0;) {
        QPolygonF points{at(0, 0)};
        double out = 0;
        for (const auto& [minute, amount] : curves[index]->arrivals) {
            points << at(minute.toDouble(), out);
            out += amount.toDouble();
            points << at(minute.toDouble(), out);
        }
        painter.setPen(entries[index].stroke->pen(look));
        painter.drawPolyline(points << at(end, out));
    }
    painter.restore();
}

} // namespace flowfront::app
