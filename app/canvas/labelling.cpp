#include "app/canvas/scene.h"

#include <span>
#include <unordered_map>

namespace flowfront::app {
namespace {

/// What is where in the picture, in buckets, so that testing a box does not look at everything.
class Occupancy {
public:
    static constexpr int kLabelOrDot = -1;

    void add(const QRectF& box, int owner) {
        forEachBucket(box, [&](std::int64_t bucket) { buckets_[bucket].emplace_back(box, owner); });
    }

    /// How many bits of arrows other than `own` lie in the box; empty if a label or a dot does.
    std::optional<int> clutterIn(const QRectF& box, int own) const {
        int count = 0;
        bool blocked = false;
        forEachBucket(box, [&](std::int64_t bucket) {
            const auto found = buckets_.find(bucket);
            if (blocked || found == buckets_.end())
                return;
            for (const auto& [other, owner] : found->second) {
                if (other.intersects(box)) {
                    blocked |= owner == kLabelOrDot;
                    count += owner == own ? 0 : 1;
                }
            }
        });
        return blocked ? std::nullopt : std::optional(count);
    }

private:
    template <class Visit>
    static void forEachBucket(const QRectF& box, Visit visit) {
        const auto bucket = [](double pixel) { return static_cast<std::int64_t>(std::floor(pixel / 48)); };
        for (std::int64_t x = bucket(box.left()); x <= bucket(box.right()); ++x)
            for (std::int64_t y = bucket(box.top()); y <= bucket(box.bottom()); ++y)
                visit(x * 100'003 + y);
    }

    std::unordered_map<std::int64_t, std::vector<std::pair<QRectF, int>>> buckets_;
};

/// A note is at least this many pixels nearer to its own dot than to any other. Text is read across, so a place with
/// less than the wider lead that way is a last resort.
constexpr QSizeF kLeastLead(4, 4);
constexpr QSizeF kClearLead(18, 4);
constexpr double kLastResortPenalty = 30;
/// To cover an arrow's head is as bad as to cover this many bits of its line.
constexpr int kHeadClutter = 8;
constexpr double kHeadSize = 8;
/// With more dots in view, notes on all of them are a wall of numbers even where they fit.
constexpr std::size_t kMostDotsWithNotes = 30;

QRectF boxAround(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

class Labeller {
public:
    Labeller(Scene& scene, const Diagram& diagram, const QRectF& area, const Look& look, bool brief)
        : scene_(scene), diagram_(diagram), area_(area), brief_(brief), metrics_(look.smallFont()) {}

    void run() {
        for (const std::uint32_t dot : scene_.dots) {
            const QRectF box = scene_.hasBox(dot)
                                   ? scene_.boxes[dot]
                                   : boxAround(scene_.centres[dot], {2 * scene_.radius + 2, 2 * scene_.radius + 2});
            occupancy_.add(box, Occupancy::kLabelOrDot);
            dots_.add(box, static_cast<int>(dot));
        }
        const bool full = scene_.detail == Scene::Detail::Full;
        for (const Scene::PlacedArrow& arrow : std::span(scene_.arrows).first(full ? scene_.arrows.size() : 0)) {
            const int samples =
                static_cast<int>(std::min(lengthOf(arrow.curve.points[3] - arrow.curve.points[0]) / 7 + 8, 150.0));
            for (int sample = 0; sample <= samples; ++sample)
                if (const QPointF point = arrow.curve.at(1.0 * sample / samples); area_.contains(point))
                    occupancy_.add(boxAround(point, {3, 3}), static_cast<int>(arrow.index));
            for (int weight = 0; weight < kHeadClutter; ++weight)
                occupancy_.add(
                    boxAround(arrow.curve.points[3] - kHeadSize / 2 * arrow.curve.direction(1), {kHeadSize, kHeadSize}),
                    static_cast<int>(arrow.index));
        }
        // What is emphasised comes first, then the dots, then the other arrows if they are few enough to be read.
        for (const bool emphasised : {true, false}) {
            for (const std::uint32_t dot : scene_.dots)
                if (const Dot& own = diagram_.dots[dot];
                    !diagram_.isBoxed && (own.halo || own.mark.fill > 0) == emphasised &&
                    (emphasised || scene_.radius >= 4 || (brief_ && diagram_.briefDotNote)))
                    labelDot(dot);
            for (auto arrow = scene_.arrows.rbegin(); arrow != scene_.arrows.rend() && diagram_.arrowLabel; ++arrow)
                if (const int rank = diagram_.arrows[arrow->index].rank;
                    (rank > 1) == emphasised && (emphasised || (scene_.radius >= 6 && (full || brief_))))
                    labelArrow(*arrow);
        }
    }

private:
    struct Spot {
        QRectF box;
        double cost = std::numeric_limits<double>::infinity();
    };

    QSizeF sizeOf(const QString& text) const { return metrics_.size(0, text) + QSizeF(4, 0); }
    static QString shortened(const QString& text) {
        QStringList lines = text.split('\n').mid(0, 3);
        for (QString& line : lines)
            if (line.size() > 44)
                line = line.left(42) + "…";
        return lines.join('\n');
    }

    /// Tries the box that touches `anchor` on the side `away`.
    void consider(Spot& best, QPointF anchor, QPointF away, QSizeF size, double penalty, int own) const {
        const double clearance = (std::abs(away.x()) * size.width() + std::abs(away.y()) * size.height()) / 2;
        const QRectF box = boxAround(anchor + away * clearance, size);
        if (penalty >= best.cost || !area_.contains(box))
            return;
        if (const auto clutter = occupancy_.clutterIn(box, own); clutter && penalty + 3 * *clutter < best.cost)
            best = {box, penalty + 3 * *clutter};
    }

    void place(const Spot& spot, const QString& text, Ink ink, Hit owner) {
        if (spot.box.isNull()) {
            ++scene_.omittedLabels;
            return;
        }
        scene_.labels.push_back({spot.box, text, ink, owner});
        occupancy_.add(spot.box.adjusted(-2, -1, 2, 1), Occupancy::kLabelOrDot);
    }

    void labelDot(std::uint32_t dot) {
        const QPointF centre = scene_.centres[dot];
        if (!area_.contains(centre))
            return;
        QString name = diagram_.dotName ? diagram_.dotName(dot).simplified() : QString();
        if (!name.isEmpty() && scene_.radius >= 8 && metrics_.horizontalAdvance(name) <= 2 * scene_.radius - 2)
            scene_.labels.push_back({boxAround(centre, {2 * scene_.radius, 2 * scene_.radius}),
                                     std::exchange(name, {}),
                                     Ink::Text,
                                     {true, dot},
                                     true});
        const Diagram::Text& noteOf = brief_ && diagram_.briefDotNote ? diagram_.briefDotNote : diagram_.dotNote;
        const QString note = noteOf ? noteOf(dot) : QString();
        const QString text = shortened(name + (name.isEmpty() || note.isEmpty() ? "" : "\n") + note);
        if (text.isEmpty())
            return;
        const QSizeF size = sizeOf(text);
        Spot best;
        double penalty = 0;
        for (const double gap : {2, 12, 24}) {
            for (const QPointF away : {QPointF(0, 1), {0, -1}, {-1, 0}, {1, 0}, {-1, 1}, {1, 1}, {-1, -1}, {1, -1}}) {
                // At a corner the box slides back, so that it stays as near the dot as at a side.
                const double slide = away.y() != 0 ? scene_.radius + gap : 0;
                const QPointF offset(size.width() / 2 + scene_.radius + gap - slide,
                                     size.height() / 2 + scene_.radius + gap);
                const QPointF middle = centre + QPointF(away.x() * offset.x(), away.y() * offset.y());
                const auto leadsBy = [&](QSizeF lead) {
                    const QRectF reach = boxAround(middle, size + 2 * (QSizeF(gap, gap) + lead));
                    return !diagram_.briefDotNote || dots_.clutterIn(reach, static_cast<int>(dot)) == 0;
                };
                penalty += 0.6;
                if (leadsBy(kLeastLead))
                    consider(best, middle, {}, size, penalty + (leadsBy(kClearLead) ? 0 : kLastResortPenalty),
                             Occupancy::kLabelOrDot);
            }
        }
        place(best, text, Ink::Text, {true, dot});
    }

    void labelArrow(const Scene::PlacedArrow& placed) {
        const Arrow& arrow = diagram_.arrows[placed.index];
        const QString text =
            shortened((brief_ && arrow.rank < 2 ? diagram_.briefArrowLabel : diagram_.arrowLabel)(placed.index));
        if (text.isEmpty())
            return;
        const Curve& curve = placed.curve;
        const QSizeF size = sizeOf(text);
        const int own = static_cast<int>(placed.index);
        Spot best;
        if (arrow.kind == Arrow::Kind::Stub)
            consider(best, curve.points[3] + 4 * curve.direction(1), curve.direction(1), size, 0, own);
        // The outside of a bend is the side on which the label cannot be taken for its neighbour's.
        const QPointF bulge = curve.at(0.5) - (curve.points[0] + curve.points[3]) / 2;
        for (const double share : {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82}) {
            const double penalty = 1 + 14 * std::abs(share - 0.5);
            for (const double side : {1, -1}) {
                const QPointF away = side * leftOf(curve.direction(share));
                const bool inside = curve.straight ? away.y() > 0 : QPointF::dotProduct(away, bulge) < 0;
                consider(best, curve.at(share) + away * (arrow.stroke.width / 2 + 2.5), away, size,
                         penalty + (inside ? (curve.straight ? 0.3 : 3) : 0), own);
            }
            if (arrow.from != arrow.to && lengthOf(curve.points[3] - curve.points[0]) > size.width() + 30)
                consider(best, curve.at(share), {}, size, penalty + 4, own);
        }
        const bool plain = arrow.stroke.ink == Ink::Line || arrow.stroke.ink == Ink::Faint;
        place(best, text, plain ? Ink::Muted : arrow.stroke.ink, {false, placed.index});
    }

    Scene& scene_;
    const Diagram& diagram_;
    QRectF area_;
    bool brief_;
    QFontMetricsF metrics_;
    Occupancy occupancy_;
    Occupancy dots_;
};

} // namespace

void placeLabels(Scene& scene, const Diagram& diagram, const QRectF& area, const Look& look) {
    const bool canBeBrief = diagram.briefArrowLabel != nullptr;
    const bool hasBriefNotes = diagram.briefDotNote != nullptr;
    scene.isCrowded = canBeBrief && (scene.detail != Scene::Detail::Full ||
                                     (hasBriefNotes && scene.dots.size() > kMostDotsWithNotes));
    Labeller(scene, diagram, area, look, scene.isCrowded).run();
    // Where many find no room, the rest are too dense to tell whose they are.
    if (canBeBrief && !scene.isCrowded && scene.omittedLabels > 4 + scene.labels.size() / 6) {
        scene.isCrowded = true;
        scene.labels.clear();
        scene.omittedLabels = 0;
        Labeller(scene, diagram, area, look, true).run();
    }
}

} // namespace flowfront::app
