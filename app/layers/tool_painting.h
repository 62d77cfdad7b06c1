#pragma once

// What the map's tools draw over it. None of it is part of the diagram, so none of it is exported.

#include "app/canvas/camera.h"
#include "app/canvas/map/ground.h"

namespace flowfront::app {

/// The corners of an area that can be dragged, in pixels and in the order of its rings. Empty for a point, and for an
/// area with too many.
QPolygonF cornersOf(const MapPlace& place, const MapGround& ground, const Camera& camera);

void paintSelectedPlace(QPainter& painter, const Look& look, const MapPlace& place, const MapGround& ground,
                        const Camera& camera, bool withCorners);
/// An area that is being drawn, as it would be with a further corner at the pointer.
void paintSketch(QPainter& painter, const Look& look, Ink ink, const QPolygonF& corners,
                 std::optional<QPointF> pointer);
/// A sentence in a box at the top of the view, or lower down while the pointer is near there.
void paintAdvice(QPainter& painter, const Look& look, const QRectF& view, const QString& text,
                 std::optional<QPointF> pointer = {});

} // namespace flowfront::app
