#include "app/canvas/map/polylines.h"

#include <span>

namespace flowfront::app {
namespace {

/// In pixels, across plus down.
constexpr double kLeastVisibleStep = 1.5;

std::span<const QPointF> verticesOf(const QPolygonF& line) {
    return {line.constData(), static_cast<std::size_t>(line.size())};
}

/// One pass of Sutherland and Hodgman's clipping. It keeps the side on which `sign` times (coordinate − limit) is not
/// negative.
QPolygonF cutAt(const QPolygonF& ring, bool isVertical, double limit, double sign) {
    QPolygonF kept;
    const auto depthOf = [&](QPointF vertex) { return sign * ((isVertical ? vertex.x() : vertex.y()) - limit); };
    QPointF before = ring.isEmpty() ? QPointF() : ring.back();
    for (const QPointF vertex : verticesOf(ring)) {
        const double from = depthOf(before), to = depthOf(vertex);
        if ((from < 0) != (to < 0)) {
            const QPointF crossing = before + from / (from - to) * (vertex - before);
            kept << (isVertical ? QPointF(limit, crossing.y()) : QPointF(crossing.x(), limit));
        }
        if (to >= 0)
            kept << vertex;
        before = vertex;
    }
    return kept;
}

} // namespace

double lengthAlong(const QPolygonF& line) {
    double length = 0;
    for (qsizetype next = 1; next < line.size(); ++next)
        length += lengthOf(line[next] - line[next - 1]);
    return length;
}

Station stationAt(const QPolygonF& line, double distance) {
    for (qsizetype next = 1;; ++next) {
        const QPointF way = line[next] - line[next - 1];
        const double length = lengthOf(way);
        if (distance <= length || next + 1 == line.size())
            return {line[next - 1] + std::clamp(distance, 0.0, length) * unitOf(way), unitOf(way)};
        distance -= length;
    }
}

Station nearestStation(const QPolygonF& line, QPointF point) {
    Station best{line.front(), {1, 0}};
    double least = std::numeric_limits<double>::infinity();
    for (qsizetype next = 1; next < line.size(); ++next) {
        const QPointF a = line[next - 1], b = line[next], at = a + nearestShare(point, a, b) * (b - a);
        if (const double distance = lengthOf(point - at); distance < least)
            least = distance, best = {at, unitOf(b - a)};
    }
    return best;
}

QPolygonF shiftedRight(const QPolygonF& line, double by) {
    QPolygonF shifted;
    shifted.reserve(line.size());
    for (qsizetype index = 0; index < line.size(); ++index) {
        const QPointF in = index > 0 ? unitOf(line[index] - line[index - 1]) : QPointF(),
                      out = index + 1 < line.size() ? unitOf(line[index + 1] - line[index]) : QPointF();
        shifted << line[index] - by * leftOf(unitOf(in + out));
    }
    return shifted;
}

QPolygonF reversed(QPolygonF line) {
    std::reverse(line.begin(), line.end());
    return line;
}

QPolygonF inPixels(const QPolygonF& line, const Camera& camera) {
    QPolygonF pixels;
    QPointF last;
    for (const QPointF& vertex : verticesOf(line)) {
        const QPointF pixel = camera.toPixels(vertex);
        if (pixels.isEmpty() || &vertex == &line.back() || (pixel - last).manhattanLength() >= kLeastVisibleStep)
            pixels << (last = pixel);
    }
    return pixels;
}

bool overlap(const QRectF& a, const QRectF& b) {
    return a.left() <= b.right() && b.left() <= a.right() && a.top() <= b.bottom() && b.top() <= a.bottom();
}

QPolygonF ringWithin(QPolygonF ring, const QRectF& box) {
    if (box.contains(ring.boundingRect()))
        return ring;
    ring = cutAt(cutAt(ring, true, box.left(), 1), true, box.right(), -1);
    return cutAt(cutAt(ring, false, box.top(), 1), false, box.bottom(), -1);
}

void addOutline(std::vector<QPolygonF>& lines, const QPolygonF& ring, const QRectF& box) {
    bool isJoined = false;
    for (qsizetype index = 0; index < ring.size(); ++index) {
        const QPointF a = ring[index], b = ring[(index + 1) % ring.size()];
        const bool isOnBox = (a.x() == b.x() && (a.x() == box.left() || a.x() == box.right())) ||
                             (a.y() == b.y() && (a.y() == box.top() || a.y() == box.bottom()));
        if (!isOnBox && !isJoined)
            lines.emplace_back() << a;
        if (!isOnBox)
            lines.back() << b;
        isJoined = !isOnBox;
    }
}

double signedAreaOf(const QPolygonF& ring) {
    double sum = 0;
    for (qsizetype next = 2; next < ring.size(); ++next)
        sum += QPointF::dotProduct(ring[next - 1] - ring[0], leftOf(ring[next] - ring[0]));
    return sum;
}

} // namespace flowfront::app
