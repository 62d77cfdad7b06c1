#pragma once

// Lines of several segments, and the rings of areas, on the screen or a page.

#include "app/canvas/camera.h"
#include "app/style/geometry.h"

namespace flowfront::app {

/// A place on a line, with the line's unit direction there.
struct Station {
    QPointF at;
    QPointF direction;
};

double lengthAlong(const QPolygonF& line);
/// The place at that distance from the start of a line, which must have two vertices.
Station stationAt(const QPolygonF& line, double distance);
/// The place on the line that is nearest to the point.
Station nearestStation(const QPolygonF& line, QPointF point);
/// The parallel line on the right, as seen along the line.
QPolygonF shiftedRight(const QPolygonF& line, double by);
QPolygonF reversed(QPolygonF line);

/// The line in pixels, without the vertices that are too close to the one before to be seen. Both ends stay.
QPolygonF inPixels(const QPolygonF& line, const Camera& camera);
/// Unlike QRectF::intersects(), this holds for a box without width or height too.
bool overlap(const QRectF& a, const QRectF& b);

/// The part of a ring within a box. SVG files are written without clipping, so areas are cut before they are drawn.
QPolygonF ringWithin(QPolygonF ring, const QRectF& box);
/// Appends the outline of a ring from ringWithin(), without the edges that the box made.
void addOutline(std::vector<QPolygonF>& lines, const QPolygonF& ring, const QRectF& box);
/// Twice the area of a ring, which is positive if it runs clockwise on the screen.
double signedAreaOf(const QPolygonF& ring);

} // namespace flowfront::app
