#pragma once

#include "app/canvas/scene.h"

namespace flowfront::app {

inline constexpr double kLeaderWidth = 0.7;
/// How much wider an arrow's halo is than its line.
inline constexpr double kArrowHaloWidth = 7;
inline constexpr double kDotHaloTint = 0.38;

/// Paints a diagram's grid and axes, graph, labels and legend, but not the background.
void paintDiagram(QPainter& painter, const Diagram& diagram, const Scene& scene, const Camera& camera,
                  const Regions& regions, const Look& look);
/// Paints the whole diagram, fitted to a page.
void paintDiagram(QPainter& painter, const Diagram& diagram, const QRectF& page, const Look& look);

/// The bounds of a dot's halo, which is drawn round unless the dot has a box.
QRectF haloOfDot(const Scene& scene, std::uint32_t dot);

/// A token on its arrow.
struct PlacedToken {
    QRectF box;
    QString text; ///< Empty where tokens are too many or too small for it.
};
/// Places the diagram's tokens on their arrows. Tokens on one arrow whose texts would cover each other become one.
std::vector<PlacedToken> placeTokens(const Diagram& diagram, const Scene& scene, const Look& look);

/// The size of an arrow's head; 0 if it is drawn without one.
double headSizeOf(const Arrow& arrow, const Curve& curve, const Scene& scene);
void drawArrow(QPainter& painter, const Look& look, Curve curve, const Stroke& stroke, double headSize);

/// The lines of a grid that get a label: their place in pixels, and their text.
struct GridTicks {
    GridTicks(const Diagram::Grid& grid, const Camera& camera, const QRectF& area);

    std::vector<std::pair<double, QString>> times;
    std::vector<std::pair<double, QString>> rows;
};

} // namespace flowfront::app
