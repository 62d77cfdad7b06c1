#pragma once

// A map worked out in pixels for one camera, as a list of plain items that a painter or a TikZ writer draws in order.

#include "app/canvas/camera.h"
#include "app/canvas/map/ground.h"

#include <variant>

namespace flowfront::app {

// The marks and strokes of a map, which its legend shares.
inline constexpr Mark kJunctionMark{Shape::Circle, Ink::Line, 0};
inline constexpr Mark kHomeMark{Shape::Circle, kPeopleInk, 1};
/// People who were placed at a point. They start from the nearest junction, which has kHomeMark.
inline constexpr Mark kPeopleMark{Shape::Circle, kPeopleInk, 0.45};
inline constexpr Mark kExitMark{Shape::Diamond, kSafetyInk, 1};
inline constexpr Mark kShelterMark{Shape::Square, kSafetyInk, 1};
/// A junction at which an exit of the layers takes people.
inline constexpr Mark kSafeJunctionMark{Shape::Circle, kSafetyInk, 1};
inline constexpr Mark kLeftBehindMark{Shape::Triangle, Ink::Text, 1};
inline constexpr Stroke kDistrictStroke{kPeopleInk, 1};
inline constexpr Mark kTokenMark{Shape::Circle, Ink::Text, 0};
inline constexpr Stroke kComingHazardStroke{kHazardInk, 1, Qt::DashLine};
inline constexpr Stroke kClosedRoadStroke{Ink::Text, 1.5, Qt::DotLine};
inline constexpr double kSafeAreaTint = 0.18;

/// The width of the paper round a mark that must stand out.
inline constexpr double kMarkRim = 1.5;
/// A click so many pixels from a junction is on it.
inline constexpr double kJunctionReach = 5;

struct MapScene {
    /// The places round which the rings wind.
    struct Fill {
        Ink ink;
        double tint = 1;
        std::vector<QPolygonF> rings{};
    };
    struct Lines {
        Stroke stroke;
        double tint = 1;
        std::vector<QPolygonF> paths{};
    };
    struct Marks {
        Mark mark;
        double radius = 0;
        bool hasRim = false;
        std::vector<QPointF> centres{};

        /// Whether they are plain discs. There can be thousands of those, and an outline would double their cost.
        bool areDiscs() const { return mark.shape == Shape::Circle && mark.fill > 0.5 && !hasRim; }
    };
    struct Text {
        QString text;
        QPointF centre;
        QSizeF size;
        Ink ink = Ink::Text;
        bool isBold = false;
        double degrees = 0;          ///< Clockwise.
        double groundOpacity = 0.66; ///< Of the paper behind the text.
    };
    using Item = std::variant<Fill, Lines, Marks, Text>;

    struct PlacedRoad {
        std::uint32_t index;
        QPolygonF line;
        double reach = 0; ///< How far the road and its lanes extend to either side.
    };
    /// The line that shows an arrow's flow or halo on its road.
    struct Lane {
        std::uint32_t arrow;
        QPolygonF line; ///< In the direction of travel.
        double width = 0;
    };
    struct PlacedDot {
        std::uint32_t index;
        QPointF centre;
        double radius = 0;
    };
    /// The mark or the name of a feature.
    struct Handle {
        FeatureId feature;
        QRectF box;
        bool isMark = false;
    };

    MapScene(const Diagram& diagram, const Camera& view, const QRectF& area, const Look& look);

    /// The junction or the arc at a pixel. Of a two-way street it is the direction whose flow is drawn there, or else
    /// the one that has the pixel on its right.
    std::optional<Hit> hitAt(QPointF pixel) const;
    /// The feature whose mark or name is at a pixel or, where there is no junction or road, the smallest one round it.
    std::optional<FeatureId> featureAt(QPointF pixel) const;

    std::shared_ptr<const MapGround> ground;
    Camera camera;
    double metresPerPixel = 1;
    std::vector<Item> items;
    // What is in view.
    std::vector<PlacedRoad> roads;
    std::vector<Lane> lanes;
    std::vector<PlacedDot> dots;
    std::vector<FeatureId> areas;
    std::vector<Handle> handles;
};

// The stages of making a map's scene, in their order.
void placeAreas(MapScene& scene, const Diagram& diagram, const QRectF& area);
void placeRoads(MapScene& scene, const Diagram& diagram, const QRectF& area);
void placeJunctions(MapScene& scene, const Diagram& diagram, const QRectF& area);
void placeLanes(MapScene& scene, const Diagram& diagram);
void placeLandmarks(MapScene& scene, const Diagram& diagram, const QRectF& area);
void placeMapTexts(MapScene& scene, const Diagram& diagram, const QRectF& area, const Look& look);

/// Whether the hazards are so few that one which is not yet dangerous is drawn with kComingHazardStroke.
bool outlinesComingHazards(const MapGround& ground);

QFont fontOfMapText(const Look& look, bool isBold);

} // namespace flowfront::app
