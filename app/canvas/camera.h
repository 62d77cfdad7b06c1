#pragma once

#include "app/canvas/diagram.h"

namespace flowfront::app {

/// From a diagram's coordinates to pixels. Only positions scale: dots, lines and text keep their size.
struct Camera {
    QPointF scale{1, 1};
    QPointF origin{};

    QPointF toPixels(QPointF at) const { return {origin.x() + scale.x() * at.x(), origin.y() + scale.y() * at.y()}; }
    QPointF fromPixels(QPointF at) const {
        return {(at.x() - origin.x()) / scale.x(), (at.y() - origin.y()) / scale.y()};
    }

    /// Keeps what is at `fixed` in its place.
    void zoom(double factor, QPointF fixed) {
        scale *= factor;
        origin = fixed + (origin - fixed) * factor;
    }
};

/// The parts of a picture: the graph itself, a grid's axes to the left and above, and the legend below.
struct Regions {
    Regions(const Diagram& diagram, const Look& look, const QRectF& whole);

    QPointF legendCorner() const { return {page.left() + 8, graph.bottom() + 3}; }

    QRectF page;
    Legend legend;
    QRectF graph;
};

/// The bounding box of all that is shown, in the diagram's coordinates.
QRectF boundsOf(const Diagram& diagram);
Camera cameraToFit(const Diagram& diagram, const QRectF& area);

} // namespace flowfront::app
