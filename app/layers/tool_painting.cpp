#include "app/layers/tool_painting.h"

#include "app/canvas/map/polylines.h"
#include "app/canvas/network_diagram.h"

namespace flowfront::app {
namespace {

constexpr std::size_t kMostDraggableCorners = 80;
constexpr double kSelectedOutlineWidth = 2.5, kSelectedPointRadius = 12, kCornerRadius = 3.5;
constexpr int kSketchAlpha = 45;

void paintCorners(QPainter& painter, const Look& look, Ink ink, const QPolygonF& corners) {
    for (const QPointF corner : corners)
        drawMark(painter, look, {Shape::Square, ink, 0}, corner, kCornerRadius, 1.5);
}

} // namespace

QPolygonF cornersOf(const MapPlace& place, const MapGround& ground, const Camera& camera) {
    const auto* area = std::get_if<MapArea>(&place);
    if (!area)
        return {};
    QPolygonF corners;
    for (const MapPolygon& polygon : area->polygons()) {
        for (const MapLine& ring : polygon) {
            if (corners.size() + ring.size() > kMostDraggableCorners)
                return {};
            for (const Location& vertex : ring)
                corners << camera.toPixels(ground.pointOf(vertex));
        }
    }
    return corners;
}

void paintSelectedPlace(QPainter& painter, const Look& look, const MapPlace& place, const MapGround& ground,
                        const Camera& camera, bool withCorners) {
    painter.setPen(Stroke{kSelectionInk, kSelectedOutlineWidth}.pen(look));
    painter.setBrush(Qt::NoBrush);
    if (const auto* point = std::get_if<Location>(&place)) {
        painter.drawEllipse(camera.toPixels(ground.pointOf(*point)), kSelectedPointRadius, kSelectedPointRadius);
        return;
    }
    for (const MapPolygon& polygon : std::get<MapArea>(place).polygons()) {
        for (const MapLine& ring : polygon) {
            QPolygonF points;
            for (const Location& vertex : ring)
                points << ground.pointOf(vertex);
            painter.drawPolygon(inPixels(points, camera));
        }
    }
    if (withCorners)
        paintCorners(painter, look, kSelectionInk, cornersOf(place, ground, camera));
}

void paintSketch(QPainter& painter, const Look& look, Ink ink, const QPolygonF& corners,
                 std::optional<QPointF> pointer) {
    QPolygonF outline = corners;
    if (pointer)
        outline << *pointer;
    QColor fill = look[ink];
    fill.setAlpha(kSketchAlpha);
    painter.setPen(Stroke{ink, 2}.pen(look));
    painter.setBrush(fill);
    painter.drawPolygon(outline);
    paintCorners(painter, look, ink, corners);
}

void paintAdvice(QPainter& painter, const Look& look, const QRectF& view, const QString& text,
                 std::optional<QPointF> pointer) {
    constexpr QMarginsF kPadding(12, 6, 12, 6);
    constexpr double kMargin = 8, kCorner = 6, kTint = 0.14, kRoomForPointer = 70, kShareWhenLower = 0.7;
    constexpr int kFlags = Qt::AlignHCenter | Qt::AlignTop | Qt::TextWordWrap;
    painter.setFont(look.font);
    QRectF words = painter.boundingRect(view - kPadding - QMarginsF(kMargin, kMargin, kMargin, 0), kFlags, text);
    if (pointer && pointer->y() < words.bottom() + kRoomForPointer)
        words.moveTop(kShareWhenLower * view.height());
    painter.setPen(look[Ink::Blue]);
    painter.setBrush(look.tint(Ink::Blue, kTint));
    painter.drawRoundedRect(words + kPadding, kCorner, kCorner);
    painter.setPen(look[Ink::Text]);
    painter.drawText(words.adjusted(-1, 0, 1, 0), kFlags, text);
}

} // namespace flowfront::app
