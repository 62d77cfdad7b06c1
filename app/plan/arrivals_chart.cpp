#include "app/plan/arrivals_chart.h"

#include "app/style/marks.h"
#include "app/style/numbers.h"
#include "app/style/text.h"

#include <cmath>

namespace flowfront::app {

void Arrivals::paint(QPainter& painter, const QRectF& page, const Look& look, std::optional<double> moment) const {
    constexpr double kLeastLineGap = 22, kBarShare = 0.76;
    const QFontMetricsF metrics(look.smallFont());
    painter.setFont(look.smallFont());
    painter.setPen(look[Ink::Text]);
    painter.drawText(page.adjusted(0, 3, 0, 0), Qt::AlignHCenter, "Arrivals by time");
    double most = 1;
    for (const auto& arrival : amounts)
        most = std::max(most, arrival.second.toDouble());
    QRectF area = page.adjusted(0, 26, -10, -20);
    const double line = roundStep(most, std::min(area.height() / kLeastLineGap, most)),
                 top = std::ceil(most / line) * line;
    area.setLeft(page.left() + metrics.horizontalAdvance(shown(top, decimalsOf(line))) + 10);
    for (int count = 0; count * line <= top; ++count) {
        const double y = area.bottom() - area.height() * count * line / top;
        painter.setPen(look[count == 0 ? Ink::Line : Ink::Grid]);
        painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
        painter.setPen(look[Ink::Muted]);
        painter.drawText(QRectF(page.left(), y - 8, area.left() - page.left() - 5, 16),
                         Qt::AlignRight | Qt::AlignVCenter, shown(count * line, decimalsOf(line)));
    }
    // A round horizon has a short name, such as "5 h", so the step before it is measured too.
    const auto widthOf = [&](Time time) { return metrics.horizontalAdvance(textOf(timeName(step, time))); };
    const double slot = area.width() / (horizon + 1.0),
                 width = std::max(widthOf(horizon), widthOf(std::max<Time>(horizon - 1, 0))) + 12;
    for (std::int64_t time = 0; time <= horizon;
         time += std::llround(std::max(1.0, roundStep(horizon + 1.0, area.width() / width)))) {
        const double left =
            std::min(area.left() + slot * (static_cast<double>(time) + 0.5) - width / 2, page.right() - width + 4);
        painter.drawText(QRectF(left, area.bottom() + 3, width, 14), Qt::AlignCenter | Qt::TextDontClip,
                         textOf(timeName(step, static_cast<Time>(time))));
    }
    const double share = slot < 4 ? 1 : kBarShare; // Gaps between thin bars would only flicker.
    for (const auto& [time, amount] : amounts) {
        const double height = area.height() * amount.toDouble() / top;
        painter.fillRect(QRectF(area.left() + slot * (time + (1 - share) / 2), area.bottom() - height,
                                std::max(share * slot + 0.2, 1.0), height),
                         look.tint(Ink::Blue, moment && time > *moment ? 0.3 : 1));
    }
}

void ArrivalsChart::show(Arrivals arrivals) {
    constexpr qsizetype kMostSpoken = 200;
    arrivals_ = std::move(arrivals);
    QStringList spoken;
    for (const auto& [time, amount] : arrivals_.amounts)
        spoken << QString("%1 at time %2").arg(textOf(amount), textOf(timeName(arrivals_.step, time)));
    setAccessibleDescription(spoken.mid(0, kMostSpoken).join(", "));
    update();
}

void ArrivalsChart::setMoment(std::optional<double> moment) {
    moment_ = moment;
    update();
}

void ArrivalsChart::paintEvent(QPaintEvent* /*event*/) {
    const Look look = Look::current();
    QPainter painter(this);
    painter.fillRect(rect(), look[Ink::Paper]);
    arrivals_.paint(painter, rect(), look, moment_);
}

} // namespace flowfront::app
