#include "app/canvas/map/map_scene.h"

#include "app/canvas/map/polylines.h"

namespace flowfront::app {
namespace {

/// A click so many pixels beside a road is still on it.
constexpr double kRoadReach = 4;

} // namespace

MapScene::MapScene(const Diagram& diagram, const Camera& view, const QRectF& area, const Look& look)
    : ground(diagram.map->ground), camera(view),
      metresPerPixel(MapProjection::metresPerUnit({0, view.fromPixels(area.center()).y()}) / view.scale.x()) {
    placeAreas(*this, diagram, area);
    placeRoads(*this, diagram, area);
    placeJunctions(*this, diagram, area);
    placeLanes(*this, diagram);
    placeLandmarks(*this, diagram, area);
    placeMapTexts(*this, diagram, area, look);
}

std::optional<Hit> MapScene::hitAt(QPointF pixel) const {
    std::optional<Hit> best;
    double least = std::numeric_limits<double>::infinity();
    for (const PlacedDot& dot : dots)
        if (const double distance = lengthOf(dot.centre - pixel); distance <= dot.radius + 1 && distance < least)
            least = distance, best = {true, dot.index};
    if (best)
        return best;
    for (const PlacedRoad& placed : roads) {
        const Station nearest = nearestStation(placed.line, pixel);
        const double distance = lengthOf(pixel - nearest.at);
        if (distance > placed.reach + kRoadReach || distance >= least)
            continue;
        const MapGround::Road& road = ground->roads[placed.index];
        const bool isOnLeft = QPointF::dotProduct(pixel - nearest.at, leftOf(nearest.direction)) > 0;
        least = distance, best = {false, isOnLeft ? road.backward.value_or(road.forward) : road.forward};
    }
    if (!best)
        return best;
    const auto isOnLaneOf = [&](std::size_t arrow) {
        const auto lane = std::ranges::find(lanes, arrow, &Lane::arrow);
        return lane != lanes.end() && lengthOf(nearestStation(lane->line, pixel).at - pixel) <= lane->width / 2 + 1;
    };
    const std::optional<std::uint32_t> opposite = ground->oppositeOf(best->index);
    return opposite && isOnLaneOf(*opposite) && !isOnLaneOf(best->index) ? Hit{false, *opposite} : best;
}

std::optional<FeatureId> MapScene::featureAt(QPointF pixel) const {
    const auto isUnderPointer = [pixel](const Handle& handle) { return handle.box.contains(pixel); };
    if (const auto topmost = std::find_if(handles.rbegin(), handles.rend(), isUnderPointer); topmost != handles.rend())
        return topmost->feature;
    if (hitAt(pixel))
        return std::nullopt;
    std::optional<FeatureId> smallest;
    double least = std::numeric_limits<double>::infinity();
    for (const FeatureId id : areas) {
        const MapGround::Feature& feature = ground->feature(id);
        if (const double size = feature.bounds.width() * feature.bounds.height();
            size < least && feature.contains(camera.fromPixels(pixel)))
            least = size, smallest = id;
    }
    return smallest;
}

} // namespace flowfront::app
