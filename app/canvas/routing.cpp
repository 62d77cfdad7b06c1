#include "app/canvas/scene.h"

#include <map>
#include <numbers>

namespace flowfront::app {
namespace {

constexpr std::size_t kMostArrowsFannedWide = 30;

QPointF heading(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

class Router {
public:
    Router(Scene& scene, const Diagram& diagram) : scene_(scene), diagram_(diagram) {
        for (Scene::PlacedArrow& placed : scene.arrows) {
            const Arrow& arrow = diagram.arrows[placed.index];
            bundles_[std::minmax(arrow.from, arrow.to)].push_back(&placed);
            if (arrow.from != arrow.to) {
                const QPointF along = unitOf(scene.centres[arrow.to] - scene.centres[arrow.from]);
                taken_.insert({{arrow.from, along}, {arrow.to, -along}});
            }
        }
    }

    void run() {
        for (auto& [ends, bundle] : bundles_) {
            // By direction and then index, so that an arrow keeps its place when its rank changes.
            std::sort(bundle.begin(), bundle.end(), [&](const auto* a, const auto* b) {
                return std::pair(diagram_.arrows[a->index].from, a->index) <
                       std::pair(diagram_.arrows[b->index].from, b->index);
            });
            if (ends.first == ends.second)
                routeLoops(ends.first, bundle);
            else
                routeBundle(ends, bundle);
        }
    }

private:
    using Bundle = std::vector<Scene::PlacedArrow*>;
    using Ends = std::pair<std::uint32_t, std::uint32_t>;

    /// How far an arrow that leaves a dot in this direction starts from its centre.
    double rimOf(std::uint32_t dot, QPointF direction) const {
        if (!scene_.hasBox(dot))
            return scene_.reachOf(diagram_.dots[dot]) + std::min(1.5, scene_.radius / 4);
        const QRectF& box = scene_.boxes[dot];
        return 1 + 0.5 / std::max(std::abs(direction.x()) / box.width(), std::abs(direction.y()) / box.height());
    }

    /// `bend` is how far the middle lies to the left of the straight line.
    Curve bent(std::uint32_t fromDot, std::uint32_t toDot, double bend) const {
        const QPointF from = scene_.centres[fromDot], to = scene_.centres[toDot];
        const QPointF control = (from + to) / 2 + 2 * bend * leftOf(unitOf(to - from));
        const auto onRim = [&](std::uint32_t dot) {
            const QPointF direction = unitOf(control - scene_.centres[dot]);
            const double most = lengthOf(to - from) / (scene_.hasBox(dot) ? 1 : 2.2);
            return scene_.centres[dot] + std::min(rimOf(dot, direction), most) * direction;
        };
        const QPointF start = onRim(fromDot), end = onRim(toDot);
        return {{start, (start + 2 * control) / 3, (end + 2 * control) / 3, end}, bend == 0};
    }

    int dotsHit(const Curve& curve, Ends ends) const {
        const QRectF reach =
            QPolygonF(QList(curve.points.begin(), curve.points.end())).boundingRect().adjusted(-20, -20, 20, 20);
        int count = 0;
        for (const std::uint32_t dot : scene_.dots) {
            bool hit = false;
            for (int piece = 0;
                 piece < 8 && !hit && dot != ends.first && dot != ends.second && reach.contains(scene_.centres[dot]);
                 ++piece)
                hit = distanceToSegment(scene_.centres[dot], curve.at(piece / 8.0), curve.at((piece + 1) / 8.0)) <
                      (scene_.hasBox(dot) ? scene_.boxes[dot].height() / 2 : scene_.radius) + 3;
            count += hit ? 1 : 0;
        }
        return count;
    }

    /// Parallel and opposite arrows fan out, and the whole fan swerves if it would run through another dot.
    void routeBundle(Ends ends, const Bundle& bundle) const {
        const QPointF a = scene_.centres[ends.first], b = scene_.centres[ends.second];
        const auto count = static_cast<double>(bundle.size());
        // With many arrows, wide fans would make a tangle.
        const double widest = diagram_.grid ? 16 : scene_.arrows.size() > kMostArrowsFannedWide ? 9 : 34;
        const double spacing = diagram_.isBoxed ? 0 : std::min({0.15 * lengthOf(b - a), widest, 150 / count});
        const auto place = [&](double swerve) {
            int hits = 0;
            double bend = swerve + spacing * (count - 1) / 2;
            for (Scene::PlacedArrow* placed : bundle) {
                placed->curve = diagram_.arrows[placed->index].from == ends.first
                                    ? bent(ends.first, ends.second, bend)
                                    : bent(ends.second, ends.first, -bend);
                const bool maySwerve = (!diagram_.isBoxed && diagram_.arrows[placed->index].stroke.ink != Ink::Faint) ||
                                       diagram_.grid || diagram_.arrows[placed->index].rank > 1;
                hits += scene_.detail == Scene::Detail::Full && maySwerve ? dotsHit(placed->curve, ends) : 0;
                bend -= spacing;
            }
            return hits;
        };
        const double step = scene_.radius + (diagram_.isBoxed ? 22 : 9);
        for (const double swerve : {0.0, step, -step, 1.7 * step, -1.7 * step, 2.5 * step, -2.5 * step})
            if (place(swerve) == 0)
                return;
        place(0);
    }

    /// The direction with the most room at a dot, upwards if that does as well.
    double freeAngle(std::uint32_t dot) {
        double best = 0, least = 2;
        for (const int eighth : {6, 5, 7, 4, 0, 3, 1, 2}) {
            const double angle = eighth * std::numbers::pi / 4;
            double crowding = 0.45;
            for (auto [other, end] = taken_.equal_range(dot); other != end; ++other)
                crowding = std::max(crowding, QPointF::dotProduct(other->second, heading(angle)));
            if (crowding < least - 0.01)
                least = crowding, best = angle;
        }
        taken_.emplace(dot, heading(best));
        return best;
    }

    void routeLoops(std::uint32_t dot, const Bundle& bundle) {
        const QPointF centre = scene_.centres[dot];
        const double rim = scene_.radius + 1.5;
        for (Scene::PlacedArrow* placed : bundle) {
            const double angle = freeAngle(dot), reach = 2.6 * scene_.radius + 14;
            if (diagram_.arrows[placed->index].kind == Arrow::Kind::Stub)
                placed->curve = {{centre + rim * heading(angle), {}, {}, centre + (rim + 17) * heading(angle)}};
            else
                placed->curve = {{centre + rim * heading(angle - 0.5), centre + reach * heading(angle - 0.6),
                                  centre + reach * heading(angle + 0.6), centre + rim * heading(angle + 0.5)},
                                 false};
        }
    }

    Scene& scene_;
    const Diagram& diagram_;
    std::map<Ends, Bundle> bundles_;
    std::multimap<std::uint32_t, QPointF> taken_; // The directions in which something leaves each dot.
};

} // namespace

void routeArrows(Scene& scene, const Diagram& diagram) {
    Router(scene, diagram).run();
}

} // namespace flowfront::app
