#include "app/style/marks.h"
#include "app/style/text.h"

#include <cmath>
#include <numbers>

namespace flowfront::app {
namespace {

constexpr double kLegendRow = 17, kLegendGap = 14;

double sampleWidth(const LegendEntry& entry) {
    if (entry.stroke)
        return 25;
    return entry.mark || entry.area ? 16 : 0;
}

} // namespace

QPolygonF outlineOf(Shape shape, QPointF centre, double radius) {
    const auto regular = [&](int corners, double size, double turn, double inner = 1) {
        QPolygonF polygon;
        for (int corner = 0; corner < corners; ++corner) {
            const double angle = 2 * std::numbers::pi * (corner + turn) / corners;
            polygon << centre +
                           radius * size * (corner % 2 == 0 ? 1 : inner) * QPointF(std::sin(angle), -std::cos(angle));
        }
        return polygon;
    };
    switch (shape) {
    case Shape::Square:
        return regular(4, 1.27, 0.5);
    case Shape::Diamond:
        return regular(4, 1.25, 0);
    case Shape::Triangle:
        return regular(3, 1.3, 0);
    case Shape::Hexagon:
        return regular(6, 1.12, 0.5);
    case Shape::Cross:
        return regular(8, 1.25, 1, 0.12);
    case Shape::Star:
        return regular(10, 1.5, 0, 0.42);
    case Shape::Circle:
        break;
    }
    return {};
}

void drawMark(QPainter& painter, const Look& look, const Mark& mark, QPointF centre, double radius,
              std::optional<double> outline) {
    painter.setPen(QPen(look[mark.ink], outline.value_or(radius > 6 ? 1.4 : radius > 2 ? 1 : 0.7)));
    painter.setBrush(look.tint(mark.ink, mark.fill));
    if (mark.shape == Shape::Circle)
        painter.drawEllipse(centre, radius, radius);
    else
        painter.drawPolygon(outlineOf(mark.shape, centre, radius));
}

Stroke outlineOfBox(const Mark& mark) {
    if (mark.shape == Shape::Cross)
        return {mark.ink, 1, Qt::DotLine};
    return {mark.ink, mark.shape == Shape::Diamond ? 2.4 : 1.2,
            mark.shape == Shape::Circle ? Qt::DashLine : Qt::SolidLine};
}

QRectF smallBox(QPointF centre, double radius) {
    const QPointF half(1.3 * radius, radius);
    return {centre - half, centre + half};
}

void drawBox(QPainter& painter, const Look& look, const Mark& mark, const QRectF& box) {
    const double corner = std::min(kBoxCorner, box.height() / 4);
    painter.setPen(outlineOfBox(mark).pen(look));
    painter.setBrush(look.tint(mark.ink, kBoxTint * mark.fill));
    painter.drawRoundedRect(box, corner, corner);
}

Legend::Legend(std::vector<LegendEntry> entries, Look look, double width) : look_(std::move(look)) {
    const QFontMetricsF metrics(look_.smallFont());
    QPointF place;
    for (LegendEntry& entry : entries) {
        entry.text = metrics.elidedText(entry.text.simplified(), Qt::ElideRight, width - sampleWidth(entry));
        const double size = sampleWidth(entry) + metrics.horizontalAdvance(entry.text);
        if (place.x() > 0 && place.x() + size > width)
            place = {0, place.y() + kLegendRow};
        items_.push_back({entry, place + QPointF(0, kLegendRow / 2), sampleWidth(entry)});
        place.rx() += size + kLegendGap;
        height_ = place.y() + kLegendRow;
    }
}

void Legend::paint(QPainter& painter, QPointF topLeft) const {
    painter.setFont(look_.smallFont());
    for (const Item& item : items_) {
        const LegendEntry& entry = item.entry;
        const QPointF centre = topLeft + item.markCentre();
        if (entry.area)
            painter.fillRect(item.swatch().translated(topLeft),
                             look_.tint(*entry.area, entry.areaTint.value_or(kSwatchTint)));
        if (entry.stroke) {
            painter.setPen(entry.stroke->pen(look_));
            painter.drawLine(item.line().translated(topLeft));
        }
        if (entry.mark && entry.ring)
            drawMark(painter, look_, {entry.mark->shape, *entry.ring, 0}, centre, kRingRadius, kRingWidth);
        if (entry.mark && entry.isBox)
            drawBox(painter, look_, *entry.mark, smallBox(centre, kMarkRadius));
        else if (entry.mark)
            drawMark(painter, look_, *entry.mark, centre, kMarkRadius);
        painter.setPen(look_[Ink::Muted]);
        painter.drawText(topLeft + item.left + QPointF(item.textOffset, 4), leftToRight(entry.text));
    }
}

double roundStep(double span, double most) {
    const double least = span / std::max(most, 1.0), power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5})
        if (factor * power >= least)
            return factor * power;
    return 10 * power;
}

} // namespace flowfront::app
