#pragma once

#include "app/canvas/scene.h"

namespace flowfront::app {

inline constexpr double kLeaderWidth = 0.7;
/// By so much an arrow's halo is wider than its line.
inline constexpr double kArrowHaloWidth = 7;
inline constexpr double kDotHaloTint = 0.38;

/// Everything but the paper: grid and axes, graph, labels and legend.
void paintDiagram(QPainter& painter, const Diagram& diagram, const Scene& scene, const Camera& camera,
                  const Regions& regions, const Look& look);
/// The same, fitted to a page.
void paintDiagram(QPainter& painter, const Diagram& diagram, const QRectF& page, const Look& look);

/// Round, unless the dot has a box.
QRectF haloOfDot(const Scene& scene, std::uint32_t dot);

/// A token on its arrow.
struct PlacedToken {
    QRectF box;
    QString text; ///< Empty where tokens are too many or too small for it.
};
/// Tokens on one arrow whose texts would cover each other become one.
std::vector<PlacedToken> placeTokens(const Diagram& diagram, const Scene& scene, const Look& look);

/// 0 for none.
double headSizeOf(const Arrow& arrow, const Curve& curve, const Scene& scene);
void drawArrow(QPainter& painter, const Look& look, Curve curve, const Stroke& stroke, double headSize);

/// The lines of a grid that get a label: their place in pixels, and their text.
struct GridTicks {
    GridTicks(const Diagram::Grid& grid, const Camera& camera, const QRectF& area);

    std::vector<std::pair<double, QString>> times;
    std::vector<std::pair<double, QString>> rows;
};

} // namespace flowfront::app
