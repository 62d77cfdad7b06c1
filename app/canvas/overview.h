#pragma once

#include "app/canvas/camera.h"

namespace flowfront::app {

/// The whole of a diagram in a corner of a view that shows only a part, with a frame round that part.
class Overview {
public:
    /// `area` is where the diagram is drawn.
    Overview(const Diagram& diagram, const Camera& camera, const QRectF& area);

    /// The overview's rectangle in the view; null while the whole diagram is in view.
    const QRectF& box() const { return box_; }
    /// The place in the diagram that a pixel of the box stands for.
    QPointF placeAt(QPointF pixel) const { return small_.fromPixels(pixel); }
    void paint(QPainter& painter, const Look& look) const;

private:
    const Diagram& diagram_;
    QRectF box_;
    QRectF inView_;
    Camera small_;
};

} // namespace flowfront::app
