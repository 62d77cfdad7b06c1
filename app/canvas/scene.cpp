#include "app/canvas/scene.h"

namespace flowfront::app {
namespace {

constexpr std::size_t kFewDots = 15, kMostDotsOfOneSize = 60;
constexpr double kPlainShare = 0.55;
/// What lies so many pixels outside the view may still reach into it.
constexpr double kOverhang = 60;
/// With more in view the detail is thin, and then dense.
constexpr std::size_t kMostArrowsInFull = 250, kMostDrawnSingly = 1500;

/// How far a dot is from its nearest neighbour, at the lower quartile of a sample.
double usualGap(const std::vector<QPointF>& centres) {
    constexpr std::size_t kMostComparisons = 200'000;
    std::vector<double> gaps;
    for (std::size_t index = 0; index < centres.size();
         index += 1 + centres.size() * centres.size() / kMostComparisons) {
        double least = std::numeric_limits<double>::max();
        for (const QPointF& other : centres)
            if (const QPointF way = other - centres[index]; !way.isNull())
                least = std::min(least, QPointF::dotProduct(way, way));
        gaps.push_back(least);
    }
    const auto quartile = gaps.begin() + std::ssize(gaps) / 4;
    std::nth_element(gaps.begin(), quartile, gaps.end());
    return gaps.empty() ? 0 : std::sqrt(*quartile);
}

/// Dots shrink when they are close together.
double radiusFor(const Diagram& diagram, const Camera& camera, const std::vector<QPointF>& centres) {
    if (diagram.isBoxed)
        return std::clamp(0.3 * std::min(camera.scale.x(), camera.scale.y()), 1.5, 6.0);
    if (diagram.grid)
        return std::clamp(0.2 * std::min(camera.scale.x(), camera.scale.y()), 0.8, 8.0);
    constexpr std::size_t kSampledArrows = 300;
    std::vector<double> lengths;
    for (std::size_t index = 0; index < diagram.arrows.size(); index += 1 + diagram.arrows.size() / kSampledArrows)
        if (const Arrow& arrow = diagram.arrows[index]; arrow.from != arrow.to)
            lengths.push_back(lengthOf(centres[arrow.to] - centres[arrow.from]));
    const auto quartile = lengths.begin() + std::ssize(lengths) / 4;
    std::nth_element(lengths.begin(), quartile, lengths.end());
    constexpr double kShareOfArc = 0.19, kShareOfGap = 0.27;
    return std::clamp(
        std::min(kShareOfArc * (lengths.empty() ? 170 * camera.scale.x() : *quartile), kShareOfGap * usualGap(centres)),
        diagram.dots.size() < kFewDots                   ? 9.0
        : diagram.dots.size() <= 10 * kMostDotsOfOneSize ? 3.0
                                                         : 1.5,
        15.0);
}

} // namespace

QPointF Curve::at(double share) const {
    if (straight)
        return points[0] + share * (points[3] - points[0]);
    const double rest = 1 - share;
    return rest * rest * (rest * points[0] + 3 * share * points[1]) +
           share * share * (3 * rest * points[2] + share * points[3]);
}

QPointF Curve::direction(double share) const {
    return unitOf(at(std::min(share + 0.02, 1.0)) - at(std::max(share - 0.02, 0.0)));
}

Scene::Scene(const Diagram& diagram, const Camera& camera, const QRectF& area, const Look& look) {
    if (diagram.map) {
        for (const Dot& dot : diagram.dots)
            centres.push_back(camera.toPixels(dot.at));
        radius = plainRadius = kJunctionReach;
        map.emplace(diagram, camera, area, look);
        return;
    }
    const QRectF near = area.adjusted(-kOverhang, -kOverhang, kOverhang, kOverhang);
    centres.reserve(diagram.dots.size());
    for (const Dot& dot : diagram.dots) {
        centres.push_back(camera.toPixels(dot.at));
        if (!dot.hidden && near.contains(centres.back()))
            dots.push_back(static_cast<std::uint32_t>(centres.size() - 1));
    }
    radius = radiusFor(diagram, camera, centres);
    const bool hasJunctions = !diagram.grid && !diagram.isBoxed && dots.size() > kMostDotsOfOneSize && radius < 8;
    plainRadius = hasJunctions ? kPlainShare * radius : radius;
    for (const Bar& bar : diagram.bars) {
        constexpr double kRowShare = 0.84, kLeastGapped = 5;
        const double width = camera.scale.x() - (camera.scale.x() < kLeastGapped ? -0.3 : 1),
                     full = kRowShare * camera.scale.y();
        const QPointF foot = camera.toPixels(bar.at) + QPointF(-width / 2, full / 2);
        const double height = std::max(full * bar.height, 1.0);
        bars.emplace_back(foot - QPointF(0, height), QSizeF(width, height));
    }

    std::array<std::vector<std::uint32_t>, 4> byRank;
    std::size_t count = 0;
    for (std::uint32_t index = 0; index < diagram.arrows.size(); ++index) {
        const Arrow& arrow = diagram.arrows[index];
        const QPointF a = centres[arrow.from], b = centres[arrow.to];
        if (arrow.kind == Arrow::Kind::Hidden || diagram.dots[arrow.from].hidden || diagram.dots[arrow.to].hidden ||
            std::max(a.x(), b.x()) < near.left() || std::min(a.x(), b.x()) > near.right() ||
            std::max(a.y(), b.y()) < near.top() || std::min(a.y(), b.y()) > near.bottom())
            continue;
        byRank[std::min<std::size_t>(arrow.rank, 3)].push_back(index);
        ++count;
    }
    arrows.reserve(count);
    for (const auto& indices : byRank)
        for (const std::uint32_t index : indices)
            arrows.push_back(
                {index, {{centres[diagram.arrows[index].from], {}, {}, centres[diagram.arrows[index].to]}}});

    detail = std::max(count, dots.size()) > kMostDrawnSingly ? Detail::Dense
             : count > kMostArrowsInFull                     ? Detail::Thin
                                                             : Detail::Full;
    if (detail != Detail::Dense) {
        if (diagram.isBoxed)
            placeBoxes(*this, diagram, look);
        routeArrows(*this, diagram);
    }
    if (detail != Detail::Dense || (!diagram.grid && !diagram.isBoxed))
        placeLabels(*this, diagram, area, look);
}

std::optional<Hit> Scene::hitAt(QPointF pixel) const {
    if (map)
        return map->hitAt(pixel);
    std::optional<Hit> best;
    double least = std::max(radius + 1, 4.0);
    for (const std::uint32_t dot : dots)
        if (const double distance = lengthOf(centres[dot] - pixel); distance <= least)
            least = distance, best = {true, dot};
    for (const std::uint32_t dot : dots)
        if (hasBox(dot) && boxes[dot].contains(pixel))
            best = {true, dot};
    for (std::size_t bar = 0; bar < bars.size(); ++bar)
        if (bars[bar].adjusted(0, -3, 0, 1).contains(pixel))
            best = {false, bar};
    if (best)
        return best;
    constexpr double kArrowReach = 7;
    least = kArrowReach;
    for (const PlacedArrow& arrow : arrows) {
        const int pieces = arrow.curve.straight ? 1 : 12;
        for (int piece = 0; piece < pieces; ++piece)
            if (const double distance = distanceToSegment(pixel, arrow.curve.at(1.0 * piece / pieces),
                                                          arrow.curve.at((piece + 1.0) / pieces));
                distance <= least)
                least = distance, best = {false, arrow.index};
    }
    const auto label =
        std::find_if(labels.begin(), labels.end(), [&](const Label& one) { return one.box.contains(pixel); });
    return best || label == labels.end() ? best : label->owner;
}

} // namespace flowfront::app
