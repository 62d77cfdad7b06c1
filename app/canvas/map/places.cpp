// The areas and the marks of a map: hazards, districts, homes, exits and those who are left behind.

#include "app/canvas/map/map_scene.h"
#include "app/canvas/map/polylines.h"
#include "app/canvas/painting.h"

#include <map>
#include <numbers>

namespace flowfront::app {
namespace {

/// More districts are the cells of a census, whose outlines would be a mesh over the roads if they were as strong.
constexpr std::size_t kMostDistinctDistricts = 12;
/// Likewise, more hazards are the steps of a simulation.
constexpr std::size_t kMostOutlinedHazards = 12;
constexpr double kDistrictTint = 0.07, kOutlineTint = 0.7, kDistrictOutlineTint = 0.5, kFaintOutlineTint = 0.25;
/// A district that reaches farther beyond the streets than this share of their extent is not tinted, since it would
/// tint the whole page.
constexpr double kMostTintedOverhang = 0.25;
/// A part of a hazard that is smaller than so many pixels, such as a spot fire, is drawn at that size all the same.
constexpr double kLeastHazardSize = 5;

/// A home is a disc of this radius on the ground, within the limits in pixels.
constexpr double kHomeMetres = 9, kLeastHomeRadius = 0.7, kMostHomeRadius = 4.5;
/// Where junctions are few, homes are larger: as if discs round all junctions covered this share of the streets'
/// bounds.
constexpr double kShareCoveredByHomes = 0.007;
/// Smaller homes are so dense that they lie under the roads, and are paler.
constexpr double kLeastRadiusOverRoads = 1.3, kDenseHomeFill = 0.7;
/// Plain junctions appear when a pixel is less than so many metres.
constexpr double kMetresPerPixelForJunctions = 1.2, kJunctionRadius = 2;
constexpr double kExitRadius = 6.5, kPeopleRadius = 5.5, kJunctionHaloRadius = 9;
/// With more marks of a kind in view, they are drawn at kCrowdedShare of their size.
constexpr std::size_t kMostFullSizeMarks = 40;
constexpr double kCrowdedShare = 0.5;
/// The mark of those left behind at a junction grows with their number.
constexpr double kLeastLeftBehindRadius = 2, kMostLeftBehindRadius = 5, kLargestAmongManyLeftBehind = 2.5;

/// Collects the areas in view by their fill and their outline.
class AreaCollector {
public:
    AreaCollector(MapScene& scene, const QRectF& area)
        : scene_(scene), area_(area),
          inView_(scene.camera.fromPixels(area.topLeft()), scene.camera.fromPixels(area.bottomRight())) {}

    void add(const MapGround::Feature& feature, MapScene::Fill* fill, MapScene::Lines* outline) const {
        if (feature.isPoint() || !overlap(feature.bounds, inView_) || (!fill && !outline))
            return;
        scene_.areas.push_back(feature.id);
        for (const QPolygonF& whole : feature.rings) {
            const QRectF bounds = whole.boundingRect();
            if (!overlap(bounds, inView_))
                continue;
            const bool isSpeck = feature.id.kind == LayerKind::Hazard &&
                                 std::max(bounds.width(), bounds.height()) * scene_.camera.scale.x() < kLeastHazardSize;
            if (isSpeck && signedAreaOf(whole) < 0) // A hole.
                continue;
            const QPolygonF ring = ringWithin(
                isSpeck ? outlineOf(Shape::Hexagon, scene_.camera.toPixels(bounds.center()), kLeastHazardSize / 2)
                        : inPixels(whole, scene_.camera),
                area_);
            if (fill && ring.size() > 2)
                fill->rings.push_back(ring);
            if (outline && ring.size() > 2)
                addOutline(outline->paths, ring, area_);
        }
    }

private:
    MapScene& scene_;
    QRectF area_;
    QRectF inView_;
};

void addMarks(MapScene& scene, MapScene::Marks marks) {
    if (!marks.centres.empty())
        scene.items.emplace_back(std::move(marks));
}

std::vector<std::uint32_t> dotsInView(const MapScene& scene, const Diagram& diagram, const QRectF& area,
                                      const Mark& mark) {
    std::vector<std::uint32_t> found;
    for (std::uint32_t index = 0; index < diagram.dots.size(); ++index)
        if (const Dot& dot = diagram.dots[index];
            !dot.hidden && dot.mark == mark && area.contains(scene.camera.toPixels(dot.at)))
            found.push_back(index);
    return found;
}

void addDots(MapScene& scene, const Diagram& diagram, const std::vector<std::uint32_t>& dots, MapScene::Marks marks) {
    for (const std::uint32_t index : dots) {
        marks.centres.push_back(scene.camera.toPixels(diagram.dots[index].at));
        // A speck is no target: a click near it means the road.
        if (marks.radius >= kJunctionRadius)
            scene.dots.push_back({index, marks.centres.back(), std::max(marks.radius, kJunctionReach - 1)});
    }
    addMarks(scene, std::move(marks));
}

double homeRadiusIn(const MapScene& scene) {
    // Not by the homes in view or still occupied, or their size would jump during a pan or a playback.
    const QSizeF town = scene.ground->bounds.size() * scene.camera.scale.x();
    const double share =
        kShareCoveredByHomes * town.width() * town.height() / static_cast<double>(scene.ground->junctions.size());
    return std::clamp(std::max(kHomeMetres / scene.metresPerPixel, std::sqrt(share / std::numbers::pi)),
                      kLeastHomeRadius, kMostHomeRadius);
}

/// The marks of the features of one kind that pass the test, at their points or in the middle of their areas.
template <class Test>
void addFeatureMarks(MapScene& scene, const QRectF& area, LayerKind kind, MapScene::Marks marks, Test isShown) {
    std::vector<FeatureId> ids;
    for (const MapGround::Feature& feature : scene.ground->features(kind)) {
        if (const QPointF centre = scene.camera.toPixels(feature.anchor); isShown(feature) && area.contains(centre)) {
            marks.centres.push_back(centre);
            ids.push_back(feature.id);
        }
    }
    if (ids.size() > kMostFullSizeMarks) {
        marks.radius = kind == LayerKind::People ? homeRadiusIn(scene) : kCrowdedShare * marks.radius;
        marks.hasRim = false;
    }
    const QPointF half(marks.radius + 2, marks.radius + 2);
    for (std::size_t index = 0; index < ids.size() && marks.radius >= kJunctionRadius; ++index)
        scene.handles.push_back({ids[index], {marks.centres[index] - half, marks.centres[index] + half}, true});
    addMarks(scene, std::move(marks));
}

void addLeftBehind(MapScene& scene, const Diagram& diagram, const QRectF& area) {
    const std::vector<std::uint32_t> dots = dotsInView(scene, diagram, area, kLeftBehindMark);
    double most = 0;
    for (const std::uint32_t dot : dots)
        most = std::max(most, diagram.dots[dot].weight);
    const double largest = dots.size() > kMostFullSizeMarks ? std::max(homeRadiusIn(scene), kLargestAmongManyLeftBehind)
                                                            : kMostLeftBehindRadius;
    std::map<double, std::vector<std::uint32_t>> byRadius;
    for (const std::uint32_t dot : dots)
        byRadius[std::max(kLeastLeftBehindRadius,
                          std::round(2 * largest * std::sqrt(diagram.dots[dot].weight / most)) / 2)]
            .push_back(dot);
    for (const auto& [radius, own] : byRadius)
        addDots(scene, diagram, own, {kLeftBehindMark, radius, dots.size() <= kMostFullSizeMarks});
}

} // namespace

bool outlinesComingHazards(const MapGround& ground) {
    const std::vector<MapGround::Feature>& hazards = ground.features(LayerKind::Hazard);
    return hazards.size() <= kMostOutlinedHazards &&
           std::ranges::all_of(hazards, [](const auto& hazard) { return hazard.rings.size() <= kMostOutlinedHazards; });
}

void placeAreas(MapScene& scene, const Diagram& diagram, const QRectF& area) {
    const AreaCollector collector(scene, area);
    const MapGround& ground = *scene.ground;
    const bool hasFewDistricts = ground.features(LayerKind::People).size() <= kMostDistinctDistricts;
    const double overhang = kMostTintedOverhang * std::max(ground.bounds.width(), ground.bounds.height());
    const QRectF nearStreets = ground.bounds.adjusted(-overhang, -overhang, overhang, overhang);
    const bool tintsDistricts =
        hasFewDistricts && std::ranges::all_of(ground.features(LayerKind::People), [&](const auto& district) {
            return district.isPoint() || nearStreets.contains(district.bounds);
        });
    const bool outlinesHazards = ground.features(LayerKind::Hazard).size() <= kMostOutlinedHazards;
    MapScene::Fill districts{kPeopleInk, kDistrictTint}, safe{kSafetyInk, kSafeAreaTint};
    MapScene::Lines districtEdges{kDistrictStroke, hasFewDistricts ? kDistrictOutlineTint : kFaintOutlineTint},
        safeEdges{{kSafetyInk, 1}, kOutlineTint}, hazardEdges{{kHazardInk, 1}, kOutlineTint},
        comingEdges{kComingHazardStroke, kOutlineTint};
    std::map<double, MapScene::Fill> hazards; // By rising tint, so that the earliest is drawn last and shows.
    for (const MapGround::Feature& feature : ground.features(LayerKind::People))
        collector.add(feature, tintsDistricts ? &districts : nullptr, &districtEdges);
    for (const MapGround::Feature& feature : ground.features(LayerKind::Exits))
        collector.add(feature, &safe, &safeEdges);
    for (const MapGround::Feature& feature : ground.features(LayerKind::Hazard)) {
        if (const double tint = diagram.map->hazardTints[feature.id.index]; tint > 0)
            collector.add(feature, &hazards.try_emplace(tint, MapScene::Fill{kHazardInk, tint}).first->second,
                          outlinesHazards ? &hazardEdges : nullptr);
        else
            collector.add(feature, nullptr, outlinesComingHazards(ground) ? &comingEdges : nullptr);
    }
    const auto addFill = [&](MapScene::Fill& fill) {
        if (!fill.rings.empty())
            scene.items.emplace_back(std::move(fill));
    };
    addFill(districts);
    for (auto& entry : hazards)
        addFill(entry.second);
    addFill(safe);
    for (MapScene::Lines* edges : {&districtEdges, &comingEdges, &hazardEdges, &safeEdges})
        if (!edges->paths.empty())
            scene.items.emplace_back(std::move(*edges));
    if (const double radius = homeRadiusIn(scene); radius < kLeastRadiusOverRoads)
        addDots(scene, diagram, dotsInView(scene, diagram, area, kHomeMark),
                {{kHomeMark.shape, kHomeMark.ink, kDenseHomeFill}, radius});
}

void placeJunctions(MapScene& scene, const Diagram& diagram, const QRectF& area) {
    std::map<Ink, std::vector<std::uint32_t>> lit;
    for (std::uint32_t index = 0; index < diagram.dots.size(); ++index)
        if (const Dot& dot = diagram.dots[index];
            dot.halo && !dot.hidden && area.contains(scene.camera.toPixels(dot.at)))
            lit[*dot.halo].push_back(index);
    for (const auto& [ink, dots] : lit)
        addDots(scene, diagram, dots,
                {{Shape::Circle, ink, kDotHaloTint},
                 dots.size() > kMostFullSizeMarks ? homeRadiusIn(scene) + 2 : kJunctionHaloRadius});
    if (scene.metresPerPixel < kMetresPerPixelForJunctions)
        addDots(scene, diagram, dotsInView(scene, diagram, area, kJunctionMark), {kJunctionMark, kJunctionRadius});
    if (const double radius = homeRadiusIn(scene); radius >= kLeastRadiusOverRoads)
        addDots(scene, diagram, dotsInView(scene, diagram, area, kHomeMark), {kHomeMark, radius});
}

void placeLandmarks(MapScene& scene, const Diagram& diagram, const QRectF& area) {
    addFeatureMarks(scene, area, LayerKind::People, {kPeopleMark, kPeopleRadius, true},
                    [](const MapGround::Feature& people) { return people.isPoint(); });
    addLeftBehind(scene, diagram, area);
    const std::vector<std::uint32_t> safe = dotsInView(scene, diagram, area, kSafeJunctionMark);
    const bool areFew = safe.size() <= scene.ground->features(LayerKind::Exits).size();
    addDots(scene, diagram, safe,
            {kSafeJunctionMark, areFew ? kCrowdedShare * kExitRadius : homeRadiusIn(scene), areFew});
    addDots(scene, diagram, dotsInView(scene, diagram, area, kExitMark), {kExitMark, kExitRadius, true});
    addFeatureMarks(scene, area, LayerKind::Exits, {kExitMark, kExitRadius, true},
                    [](const MapGround::Feature& exit) { return !exit.isShelter; });
    addFeatureMarks(scene, area, LayerKind::Exits, {kShelterMark, kExitRadius, true},
                    [](const MapGround::Feature& exit) { return exit.isShelter; });
}

} // namespace flowfront::app
