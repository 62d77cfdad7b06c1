#pragma once

// A diagram worked out in pixels for one camera: what is in view, how arrows bend, and where labels go.

#include "app/canvas/camera.h"
#include "app/canvas/map/map_scene.h"
#include "app/style/geometry.h"

namespace flowfront::app {

/// A cubic Bézier curve from rim to rim.
struct Curve {
    std::array<QPointF, 4> points;
    bool straight = true;

    QPointF at(double share) const;
    /// The unit tangent at a share of the curve's way.
    QPointF direction(double share) const;
};

/// The gap between a dot and its ring.
inline constexpr double kRingGap = 2.5;

struct Label {
    QRectF box;
    QString text;
    Ink ink = Ink::Text;
    Hit owner;
    bool insideDot = false;
    /// A line from the label's dot, if the label stands too far off to plainly belong to it.
    std::optional<QLineF> leader{};
};

struct Scene {
    /// How finely arrows are drawn, which depends on how much is in view.
    enum class Detail {
        Full,
        Thin, ///< Hairlines, except for what is emphasised.
        Dense ///< Straight lines without heads, drawn in batches.
    };

    struct PlacedArrow {
        std::uint32_t index;
        Curve curve;
    };

    /// Lays the diagram out. A label that would cover a dot or another label is left out until zooming makes room.
    Scene(const Diagram& diagram, const Camera& camera, const QRectF& area, const Look& look);

    std::optional<Hit> hitAt(QPointF pixel) const;
    bool hasBox(std::uint32_t dot) const { return !boxes.empty() && !boxes[dot].isNull(); }
    /// The radius of a dot. In a large network, the nodes that only pass flow on are smaller.
    double radiusOf(const Dot& dot) const { return dot.mark.fill > 0 || dot.halo ? radius : plainRadius; }
    /// The radius of a dot together with its ring, if it has one.
    double reachOf(const Dot& dot) const { return radiusOf(dot) + (dot.ring ? kRingGap : 0); }
    QRectF boxOf(std::uint32_t dot) const { return hasBox(dot) ? boxes[dot] : smallBox(centres[dot], radius); }

    Detail detail = Detail::Full;
    double radius = 0;
    double plainRadius = 0;
    std::vector<QPointF> centres;    ///< The centre of every dot, in view or not.
    std::vector<std::uint32_t> dots; ///< The dots in view.
    std::vector<PlacedArrow> arrows; ///< The arrows in view, by rising rank.
    std::vector<QRectF> boxes;       ///< By dot, in a boxed diagram; null for a dot without room for one.
    std::vector<QRectF> bars;
    std::vector<Label> labels;
    std::size_t omittedLabels = 0;
    std::size_t omittedNames = 0; ///< How many of the omitted labels are names of dots.
    bool isCrowded = false;       ///< The brief texts are used.
    /// For a map, all that is drawn. Of the members above, only `centres` and the radii are then set.
    std::optional<MapScene> map;
};

// The stages of making a scene, in their order.
void placeBoxes(Scene& scene, const Diagram& diagram, const Look& look);
void routeArrows(Scene& scene, const Diagram& diagram);
void placeLabels(Scene& scene, const Diagram& diagram, const QRectF& area, const Look& look);

} // namespace flowfront::app
