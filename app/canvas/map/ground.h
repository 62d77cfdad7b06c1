#pragma once

// The part of a map that depends on the network alone, in the units of its projection. It is worked out once for each
// network, and shared by the pictures of all its plans and moments.

#include "app/canvas/map/features.h"
#include "solver/layout/projection.h"

namespace flowfront::app {

/// How prominently a road is drawn, from the most to the least.
enum class RoadRank : std::uint8_t { Motorway, Primary, Secondary, Tertiary, Street, Lane };
inline constexpr std::size_t kRoadRankCount = static_cast<std::size_t>(RoadRank::Lane) + 1;

struct MapGround {
    /// One line on the map: an arc, with the opposite one if that has the same shape.
    struct Road {
        QPolygonF line; ///< In the direction of `forward`.
        QRectF bounds;
        RoadRank rank = RoadRank::Street;
        std::uint32_t forward = 0;
        std::optional<std::uint32_t> backward{};
    };

    /// Roads of one name that follow each other, along which the name is written.
    struct NamedWay {
        QString name;
        QPolygonF line;
        std::vector<std::uint32_t> roads;
        RoadRank rank = RoadRank::Lane;
        QRectF bounds{};
        double length = 0;
    };

    struct Feature {
        FeatureId id;
        QString label; ///< Empty for people and hazards without a name of their own.
        QString details;
        /// Empty for a point. Outer rings run clockwise and holes against it, so that a fill by winding number draws
        /// the union of any number of areas.
        std::vector<QPolygonF> rings{};
        QRectF bounds{};
        QPointF anchor{}; ///< The point, or where the area's name goes.
        bool isShelter = false;

        bool isPoint() const { return rings.empty(); }
        bool contains(QPointF point) const;
    };

    explicit MapGround(const Network& network);
    /// The ground of a network that isMap(). The last one is kept for as long as its network is asked for.
    static std::shared_ptr<const MapGround> of(const std::shared_ptr<const Network>& network);

    QPointF pointOf(const Location& location) const;
    Location locationAt(QPointF point) const { return projection.locationAt({point.x(), point.y()}); }
    const std::vector<Feature>& features(LayerKind kind) const { return layers[static_cast<std::size_t>(kind)]; }
    const Feature& feature(FeatureId id) const { return features(id.kind)[id.index]; }
    /// The arc that leads the other way along the same road, if there is one.
    std::optional<std::uint32_t> oppositeOf(std::size_t arc) const;

    MapProjection projection;
    QString attribution;
    QRectF bounds; ///< Of the junctions and roads, and not of the layers.
    /// By node; empty for one that has no place on the map.
    std::vector<std::optional<QPointF>> junctions;
    std::vector<Road> roads;
    /// By arc; empty for one that is not drawn.
    std::vector<std::optional<std::uint32_t>> roadOfArc;
    std::vector<NamedWay> ways; ///< Main roads first, and then the longest.
    std::array<std::vector<Feature>, kLayerKinds.size()> layers;
};

} // namespace flowfront::app
