#include "app/canvas/map/map_painting.h"

#include "app/style/text.h"

#include <QPainterPath>

namespace flowfront::app {
namespace {

void paintMapItem(QPainter& painter, const MapScene::Fill& fill, const Look& look) {
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    for (const QPolygonF& ring : fill.rings) {
        path.addPolygon(ring);
        path.closeSubpath();
    }
    painter.fillPath(path, look.tint(fill.ink, fill.tint));
}

void paintMapItem(QPainter& painter, const MapScene::Lines& lines, const Look& look) {
    QPen pen = lines.stroke.pen(look);
    pen.setColor(look.tint(lines.stroke.ink, lines.tint));
    if (lines.stroke.dash == Qt::SolidLine) // Or roads would show gaps where they meet at an angle.
        pen.setCapStyle(Qt::RoundCap);
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    for (const QPolygonF& path : lines.paths)
        painter.drawPolyline(path);
}

void paintMapItem(QPainter& painter, const MapScene::Marks& marks, const Look& look) {
    if (marks.areDiscs()) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(look.tint(marks.mark.ink, marks.mark.fill));
        for (const QPointF centre : marks.centres)
            painter.drawEllipse(centre, marks.radius, marks.radius);
        return;
    }
    for (const QPointF centre : marks.centres) {
        if (marks.hasRim)
            drawMark(painter, look, {marks.mark.shape, Ink::Paper, 1}, centre, marks.radius + kMarkRim);
        drawMark(painter, look, marks.mark, centre, marks.radius);
    }
}

void paintMapItem(QPainter& painter, const MapScene::Text& text, const Look& look) {
    constexpr double kCorner = 3;
    const QRectF box(-QPointF(text.size.width(), text.size.height()) / 2, text.size);
    QColor paper = look[Ink::Paper];
    paper.setAlphaF(static_cast<float>(text.groundOpacity));
    painter.save();
    painter.translate(text.centre);
    painter.rotate(text.degrees);
    painter.setPen(Qt::NoPen);
    painter.setBrush(paper);
    painter.drawRoundedRect(box, kCorner, kCorner);
    painter.setFont(fontOfMapText(look, text.isBold));
    painter.setPen(look[text.ink]);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, leftToRight(text.text));
    painter.restore();
}

} // namespace

void paintMap(QPainter& painter, const MapScene& scene, const Look& look) {
    for (const MapScene::Item& item : scene.items)
        std::visit([&](const auto& one) { paintMapItem(painter, one, look); }, item);
}

} // namespace flowfront::app
