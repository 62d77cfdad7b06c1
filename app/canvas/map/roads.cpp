// The roads of a map, and the flows, closures and tokens on them.

#include "app/canvas/map/map_scene.h"
#include "app/canvas/map/polylines.h"
#include "app/canvas/painting.h"

#include <map>

namespace flowfront::app {
namespace {

struct RoadLook {
    double leastPixels; ///< Qt draws a line of width 1 many times faster than a wider one.
    double metres;
    double tint;
};
/// By RoadRank.
constexpr std::array<RoadLook, kRoadRankCount> kRoadLooks{
    {{3.2, 16, 0.85}, {2.8, 14, 0.8}, {2.3, 12, 0.75}, {1.8, 10, 0.7}, {1, 7, 0.62}, {1, 4, 0.42}}};
/// Roads stop growing when a pixel is less than so many metres.
constexpr double kMetresPerPixelAtWidest = 0.8;
/// Below so many metres in a pixel, a road is paper between two edges, and a one-way street has arrowheads.
constexpr double kMetresPerPixelForEdges = 2.2, kMetresPerPixelForOneWay = 3.5;
constexpr double kEdgeWidth = 0.9;
/// What lies so many pixels outside the view may still reach into it.
constexpr double kRoadOverhang = 20;

constexpr double kLaneGap = 0.6, kWidthOfBareLane = 1.5, kLaneHaloTint = 0.45;
/// The thinnest flows are paler while the whole town is in view, so that the main ones stand out.
constexpr double kMinorFlowTint = 0.7;
constexpr std::size_t kFewestLanesToRecede = 200;
/// A shorter line has no arrowhead.
constexpr double kLeastLengthForHead = 46, kOneWayHeadSize = 6;
/// A lane that is at least so wide has its arrowhead inside it, in the colour of the paper.
constexpr double kLeastWidthAroundHead = 5;
constexpr double kLeastTokenRadius = 1.5, kMostTokenRadius = 4;

double widthOfRoad(RoadRank rank, double metresPerPixel) {
    const RoadLook& look = kRoadLooks[static_cast<std::size_t>(rank)];
    return std::max(look.leastPixels, look.metres / std::max(metresPerPixel, kMetresPerPixelAtWidest));
}

QPolygonF headOn(const QPolygonF& line, double size) {
    constexpr double kShareOfWay = 0.72; // The middle is for the label.
    const Station place = stationAt(line, kShareOfWay * lengthAlong(line));
    const QPointF half = size / 2 * place.direction, wing = 0.45 * size * leftOf(place.direction);
    return QList{place.at + half, place.at - half + wing, place.at - half - wing};
}

/// The width of an arrow's lane, in half pixels so that lanes can be drawn in batches; 0 if it has none.
double laneWidthOf(const Arrow& arrow) {
    if (arrow.kind == Arrow::Kind::Hidden)
        return 0;
    return arrow.stroke.width > 0 ? std::round(2 * arrow.stroke.width) / 2 : arrow.halo ? kWidthOfBareLane : 0;
}

/// A road's only lane runs along its middle. Two run side by side, each on its own right.
void addLanes(MapScene& scene, const Diagram& diagram, MapScene::PlacedRoad& placed) {
    const MapGround::Road& road = scene.ground->roads[placed.index];
    const double ahead = laneWidthOf(diagram.arrows[road.forward]),
                 back = road.backward ? laneWidthOf(diagram.arrows[*road.backward]) : 0;
    const auto add = [&](std::uint32_t arrow, const QPolygonF& line, double width) {
        const double shift = ahead > 0 && back > 0 ? (width + kLaneGap) / 2 : 0;
        scene.lanes.push_back({arrow, shift > 0 ? shiftedRight(line, shift) : line, width});
        placed.reach = std::max(placed.reach, shift + width / 2);
    };
    if (ahead > 0)
        add(road.forward, placed.line, ahead);
    if (back > 0)
        add(*road.backward, reversed(placed.line), back);
}

void addTokens(MapScene& scene, const Diagram& diagram) {
    std::map<std::size_t, const MapScene::Lane*> laneOf;
    for (const MapScene::Lane& lane : scene.lanes)
        laneOf[lane.arrow] = &lane;
    double most = 0;
    for (const Token& token : diagram.tokens)
        if (scene.ground->roadOfArc[token.arrow])
            most = std::max(most, token.amount.toDouble());
    std::map<double, std::vector<QPointF>> byRadius;
    for (const Token& token : diagram.tokens) {
        const auto lane = laneOf.find(token.arrow);
        if (lane == laneOf.end())
            continue;
        const QPolygonF& line = lane->second->line;
        const double radius = std::lerp(kLeastTokenRadius, kMostTokenRadius, std::sqrt(token.amount.toDouble() / most));
        // Tokens keep off the junctions. On a street that is hardly longer than its token, the lane itself says enough.
        if (const double length = lengthAlong(line); length > 4 * radius)
            byRadius[std::round(2 * radius) / 2].push_back(
                stationAt(line, std::lerp(2 * radius, length - 2 * radius, token.share)).at);
    }
    for (auto& [radius, centres] : byRadius)
        scene.items.emplace_back(MapScene::Marks{kTokenMark, radius, false, std::move(centres)});
}

} // namespace

void placeRoads(MapScene& scene, const Diagram& diagram, const QRectF& area) {
    const QPointF overhang(kRoadOverhang, kRoadOverhang);
    const QRectF inView(scene.camera.fromPixels(area.topLeft() - overhang),
                        scene.camera.fromPixels(area.bottomRight() + overhang));
    const auto isHidden = [&](std::uint32_t arrow) { return diagram.arrows[arrow].kind == Arrow::Kind::Hidden; };
    std::array<std::vector<QPolygonF>, kRoadRankCount> byRank;
    MapScene::Fill oneWayHeads{Ink::Muted};
    for (std::uint32_t index = 0; index < scene.ground->roads.size(); ++index) {
        const MapGround::Road& road = scene.ground->roads[index];
        if (!overlap(road.bounds, inView) || (isHidden(road.forward) && isHidden(road.backward.value_or(road.forward))))
            continue;
        const QPolygonF line = inPixels(road.line, scene.camera);
        scene.roads.push_back({index, line, widthOfRoad(road.rank, scene.metresPerPixel) / 2});
        byRank[static_cast<std::size_t>(road.rank)].push_back(line);
        if (!road.backward && scene.metresPerPixel < kMetresPerPixelForOneWay &&
            laneWidthOf(diagram.arrows[road.forward]) == 0 && lengthAlong(line) >= kLeastLengthForHead / 2)
            oneWayHeads.rings.push_back(headOn(line, kOneWayHeadSize));
    }
    const bool hasEdges = scene.metresPerPixel < kMetresPerPixelForEdges;
    for (const bool isInside : {false, true}) {
        for (std::size_t rank = kRoadRankCount; rank-- > 0 && (hasEdges || !isInside);) {
            const double width = widthOfRoad(static_cast<RoadRank>(rank), scene.metresPerPixel);
            const Ink inside = static_cast<RoadRank>(rank) < RoadRank::Tertiary ? Ink::Grid : Ink::Paper;
            const Stroke stroke =
                isInside ? Stroke{inside, width - kEdgeWidth} : Stroke{Ink::Line, width + (hasEdges ? kEdgeWidth : 0)};
            if (!byRank[rank].empty())
                scene.items.emplace_back(MapScene::Lines{stroke, isInside ? 1 : kRoadLooks[rank].tint, byRank[rank]});
        }
    }
    if (!oneWayHeads.rings.empty())
        scene.items.emplace_back(std::move(oneWayHeads));
}

void placeLanes(MapScene& scene, const Diagram& diagram) {
    MapScene::Lines closed{kClosedRoadStroke};
    for (MapScene::PlacedRoad& placed : scene.roads) {
        addLanes(scene, diagram, placed);
        const MapGround::Road& road = scene.ground->roads[placed.index];
        if (diagram.map->isClosed[road.forward] || diagram.map->isClosed[road.backward.value_or(road.forward)])
            closed.paths.push_back(placed.line);
    }
    std::map<std::pair<double, Ink>, std::vector<QPolygonF>> halos, flows; // By rising width.
    std::map<Ink, std::vector<QPolygonF>> heads;
    for (const MapScene::Lane& lane : scene.lanes) {
        const Arrow& arrow = diagram.arrows[lane.arrow];
        flows[{lane.width, arrow.stroke.ink}].push_back(lane.line);
        if (arrow.halo)
            halos[{lane.width + kArrowHaloWidth, *arrow.halo}].push_back(lane.line);
        const bool isInside = lane.width >= kLeastWidthAroundHead;
        const double size = isInside ? lane.width - 1 : kOneWayHeadSize + 2 * (lane.width - 1) + (arrow.halo ? 3 : 0);
        if (diagram.tokens.empty() && lengthAlong(lane.line) >= (arrow.halo ? size : kLeastLengthForHead))
            heads[isInside ? Ink::Paper : arrow.stroke.ink].push_back(headOn(lane.line, size));
    }
    for (auto& [key, paths] : halos)
        scene.items.emplace_back(MapScene::Lines{{key.second, key.first}, kLaneHaloTint, std::move(paths)});
    const bool recedes = scene.lanes.size() >= kFewestLanesToRecede;
    for (auto& [key, paths] : flows)
        scene.items.emplace_back(
            MapScene::Lines{{key.second, key.first}, recedes && key.first <= 1 ? kMinorFlowTint : 1, std::move(paths)});
    for (auto& [ink, rings] : heads)
        scene.items.emplace_back(MapScene::Fill{ink, 1, std::move(rings)});
    if (!closed.paths.empty())
        scene.items.emplace_back(std::move(closed));
    if (!diagram.tokens.empty())
        addTokens(scene, diagram);
}

} // namespace flowfront::app
