#pragma once

// Vectors and distances on the screen or a page.

#include <QPointF>
#include <QRectF>

#include <algorithm>
#include <cmath>

namespace flowfront::app {

inline double lengthOf(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

inline QPointF unitOf(QPointF vector) {
    return vector.isNull() ? QPointF(1, 0) : vector / lengthOf(vector);
}

/// The vector after a quarter turn to the left, as seen on the screen.
inline QPointF leftOf(QPointF vector) {
    return {vector.y(), -vector.x()};
}

inline QPointF nearestIn(const QRectF& box, QPointF point) {
    return {std::clamp(point.x(), box.left(), box.right()), std::clamp(point.y(), box.top(), box.bottom())};
}

inline double distanceToBox(QPointF point, const QRectF& box) {
    return lengthOf(point - nearestIn(box, point));
}

/// Where the segment is nearest to the point, from 0 at `a` to 1 at `b`.
inline double nearestShare(QPointF point, QPointF a, QPointF b) {
    const double squared = QPointF::dotProduct(b - a, b - a);
    return squared == 0 ? 0 : std::clamp(QPointF::dotProduct(point - a, b - a) / squared, 0.0, 1.0);
}

inline double distanceToSegment(QPointF point, QPointF a, QPointF b) {
    return lengthOf(point - a - nearestShare(point, a, b) * (b - a));
}

} // namespace flowfront::app
