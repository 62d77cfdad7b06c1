#include "app/canvas/scene.h"

#include <numbers>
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
        constexpr double kBucketSize = 48;
        const auto bucket = [](double pixel) { return static_cast<std::int64_t>(std::floor(pixel / kBucketSize)); };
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
constexpr std::size_t kMostDotsWithNotes = 30, kMostArrowsWithValues = 30;

QRectF boxAround(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

/// Where names are too many, one is shown for so many square pixels, and likewise for the labels of arrows.
constexpr double kAreaForName = 4000, kAreaForNameInCity = 12'000, kAreaForArrowLabel = 9000;
constexpr std::size_t kMostDotsOfTown = 100;
constexpr double kLeaderPenalty = 40;
/// Smaller dots have no name inside, and their arrows no label unless they are emphasised.
constexpr double kLeastRadiusForName = 8, kLeastRadiusForArrowLabels = 4.5;

/// How much is said. A step's brief notes are those of the dots that it uses; any other diagram's are none.
struct Wording {
    bool briefNotes = false;
    bool briefArrows = false;
};

class Labeller {
public:
    Labeller(Scene& scene, const Diagram& diagram, const QRectF& area, const Look& look, Wording wording)
        : scene_(scene), diagram_(diagram), area_(area), brief_(wording.briefArrows), briefNotes_(wording.briefNotes),
          metrics_(look.smallFont()) {}

    void run() {
        std::erase_if(scene_.labels, [&](const Label& label) { return !diagram_.isBoxed || !label.insideDot; });
        scene_.omittedLabels = scene_.omittedNames = 0;
        for (const std::uint32_t dot : scene_.dots) {
            if (isJunction(dot)) // A name may cover one, and is not taken for its name.
                continue;
            const QRectF box = scene_.hasBox(dot)
                                   ? scene_.boxes[dot]
                                   : boxAround(scene_.centres[dot], 2 * QSizeF(reachOf(dot) + 1, reachOf(dot) + 1));
            occupancy_.add(box, Occupancy::kLabelOrDot);
            dots_.add(box, static_cast<int>(dot));
        }
        const bool full = scene_.detail == Scene::Detail::Full;
        for (const Scene::PlacedArrow& arrow :
             std::span(scene_.arrows).first(scene_.detail == Scene::Detail::Dense ? 0 : scene_.arrows.size())) {
            if (const Arrow& own = diagram_.arrows[arrow.index];
                own.rank == 0 && (!full || (own.stroke.ink == Ink::Faint && !diagram_.grid)))
                continue;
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
        labelDots(true);
        labelArrows(true);
        labelDots(false);
        if (scene_.detail != Scene::Detail::Dense && scene_.radius >= kLeastRadiusForArrowLabels && (full || brief_))
            labelArrows(false);
    }

private:
    struct Spot {
        QRectF box;
        double cost = std::numeric_limits<double>::infinity();
        std::optional<QLineF> leader{};
    };

    bool isJunction(std::uint32_t dot) const {
        return scene_.radiusOf(diagram_.dots[dot]) < scene_.radius && diagram_.dots[dot].weight < 1;
    }
    double reachOf(std::uint32_t dot) const { return scene_.reachOf(diagram_.dots[dot]); }
    std::size_t countFor(double areaForEach) const {
        return static_cast<std::size_t>(area_.width() * area_.height() / areaForEach);
    }

    void labelDots(bool emphasised) {
        std::vector<std::uint32_t> dots;
        for (const std::uint32_t dot : scene_.dots) {
            const Dot& own = diagram_.dots[dot];
            // The marks of a step say what it uses; elsewhere they only tell supplies from demands.
            const bool isEmphasised =
                diagram_.briefDotNote ? own.halo || own.mark.fill > 0 : own.halo && own.halo != Ink::Red;
            if (!diagram_.isBoxed && isEmphasised == emphasised && area_.contains(scene_.centres[dot]) &&
                !(isJunction(dot) && !diagram_.briefDotNote))
                dots.push_back(dot);
        }
        std::stable_sort(dots.begin(), dots.end(), [&](std::uint32_t a, std::uint32_t b) {
            return diagram_.dots[a].weight > diagram_.dots[b].weight;
        });
        const std::size_t most =
            diagram_.briefDotNote || diagram_.grid || scene_.dots.size() <= kMostDotsWithNotes
                ? dots.size()
                : countFor(scene_.dots.size() > kMostDotsOfTown ? kAreaForNameInCity : kAreaForName);
        const bool hasNotes = !briefNotes_ || diagram_.briefDotNote;
        for (std::size_t place = 0; place < dots.size(); ++place)
            if (const bool isNamed = putNameInside(dots[place]); place < most && (!isNamed || hasNotes))
                labelDot(dots[place]);
    }

    void labelArrows(bool emphasised) {
        std::vector<const Scene::PlacedArrow*> arrows;
        for (auto arrow = scene_.arrows.rbegin(); arrow != scene_.arrows.rend() && diagram_.arrowLabel; ++arrow)
            if ((diagram_.arrows[arrow->index].rank > 1) == emphasised)
                arrows.push_back(&*arrow);
        const bool isLimited = brief_ && !diagram_.briefDotNote;
        if (isLimited)
            std::stable_sort(arrows.begin(), arrows.end(), [&](const auto* a, const auto* b) {
                return diagram_.arrows[a->index].stroke.width > diagram_.arrows[b->index].stroke.width;
            });
        for (const auto* arrow :
             std::span(arrows).first(std::min(arrows.size(), isLimited ? countFor(kAreaForArrowLabel) : arrows.size())))
            labelArrow(*arrow);
    }

    QString nameOf(std::uint32_t dot) const {
        return diagram_.dotName ? diagram_.dotName(dot).simplified() : QString();
    }
    bool fitsInside(const QString& name) const {
        return !name.isEmpty() && scene_.radius >= kLeastRadiusForName &&
               metrics_.horizontalAdvance(name) <= 2 * scene_.radius - 2;
    }

    bool putNameInside(std::uint32_t dot) {
        if (scene_.radius < kLeastRadiusForName || !fitsInside(nameOf(dot)))
            return false;
        scene_.labels.push_back({boxAround(scene_.centres[dot], {2 * scene_.radius, 2 * scene_.radius}),
                                 nameOf(dot),
                                 Ink::Text,
                                 {true, dot},
                                 true});
        return true;
    }

    QSizeF sizeOf(const QString& text) const { return metrics_.size(0, text) + QSizeF(4, 0); }
    static QString shortened(const QString& text) {
        constexpr qsizetype kMostLines = 3, kMostLetters = 44;
        QStringList lines = text.split('\n').mid(0, kMostLines);
        for (QString& line : lines)
            if (line.size() > kMostLetters)
                line = line.left(kMostLetters - 2) + "…";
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
        scene_.labels.push_back({spot.box, text, ink, owner, false, spot.leader});
        if (spot.leader)
            forEachBitOf(*spot.leader, [&](const QRectF& bit) { occupancy_.add(bit, Occupancy::kLabelOrDot); });
        occupancy_.add(spot.box.adjusted(-2, -1, 2, 1), Occupancy::kLabelOrDot);
    }

    template <class Visit>
    static void forEachBitOf(const QLineF& line, Visit visit) {
        constexpr double kBit = 3;
        for (int bit = 1; bit * kBit < line.length(); ++bit)
            visit(boxAround(line.pointAt(bit * kBit / line.length()), {1, 1}));
    }

    /// Tries places further off, from which a line that crosses no dot and no label leads back.
    void considerLeaders(Spot& best, std::uint32_t dot, QSizeF size) const {
        constexpr int kDirections = 16;
        const QPointF centre = scene_.centres[dot];
        for (const double length : {12, 22, 36, 54, 80}) {
            for (int turn = 0; turn < kDirections; ++turn) {
                const double angle = 2 * std::numbers::pi * (turn + 0.5) / kDirections;
                const QPointF away(std::cos(angle), std::sin(angle));
                Spot spot{{}, best.cost};
                consider(spot, centre + (reachOf(dot) + length) * away, away, size, kLeaderPenalty + length / 2,
                         Occupancy::kLabelOrDot);
                // Right beside another dot it would read as that one's, line or no line.
                if (spot.box.isNull() || dots_.clutterIn(spot.box.adjusted(-kLeastLead.width(), -kLeastLead.height(),
                                                                           kLeastLead.width(), kLeastLead.height()),
                                                         static_cast<int>(dot)) != 0)
                    continue;
                const QPointF end = nearestIn(spot.box, centre), along = unitOf(end - centre);
                bool isClear = true;
                forEachBitOf({centre + (1.5 * reachOf(dot) + 1) * along, end},
                             [&](const QRectF& bit) { isClear &= occupancy_.clutterIn(bit, 0).has_value(); });
                if (isClear)
                    best = {spot.box, spot.cost, QLineF(centre + reachOf(dot) * along, end)};
            }
        }
    }

    void labelDot(std::uint32_t dot) {
        const QPointF centre = scene_.centres[dot];
        const QString name = fitsInside(nameOf(dot)) ? QString() : nameOf(dot);
        const Diagram::Text& noteOf = briefNotes_ ? diagram_.briefDotNote : diagram_.dotNote;
        const QString note = noteOf ? noteOf(dot) : QString();
        const QString text = shortened(name + (name.isEmpty() || note.isEmpty() ? "" : "\n") + note);
        if (text.isEmpty())
            return;
        const double reach = reachOf(dot);
        const QSizeF size = sizeOf(text);
        Spot best;
        double penalty = 0;
        for (const double gap : {2, 12, 24}) {
            if (gap > 2 && !diagram_.briefDotNote && !diagram_.grid) // So far off, a name has a leader.
                break;
            for (const QPointF away : {QPointF(0, 1), {0, -1}, {-1, 0}, {1, 0}, {-1, 1}, {1, 1}, {-1, -1}, {1, -1}}) {
                // At a corner the box slides back, so that it stays as near the dot as at a side.
                const double slide = away.y() != 0 ? reach + gap : 0;
                const QPointF offset(size.width() / 2 + reach + gap - slide, size.height() / 2 + reach + gap);
                const QPointF middle = centre + QPointF(away.x() * offset.x(), away.y() * offset.y());
                const auto leadsBy = [&](QSizeF lead) {
                    const QRectF near = boxAround(middle, size + 2 * (QSizeF(gap, gap) + lead));
                    return dots_.clutterIn(near, static_cast<int>(dot)) == 0;
                };
                penalty += 0.6;
                if (leadsBy(kLeastLead))
                    consider(best, middle, {}, size, penalty + (leadsBy(kClearLead) ? 0 : kLastResortPenalty),
                             Occupancy::kLabelOrDot);
            }
        }
        if (!name.isEmpty() && best.cost > kLeaderPenalty)
            considerLeaders(best, dot, size);
        scene_.omittedNames += !name.isEmpty() && best.box.isNull() ? 1 : 0;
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
        // In a crowd, only a label that lies on its line, and on no other, is plainly that arrow's.
        const bool isOnItsLine = brief_ && arrow.rank < 2;
        // The outside of a bend is the side on which the label cannot be taken for its neighbour's.
        const QPointF bulge = curve.at(0.5) - (curve.points[0] + curve.points[3]) / 2;
        for (const double share : {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82}) {
            const double penalty = 1 + 14 * std::abs(share - 0.5);
            if (isOnItsLine) {
                if (arrow.from != arrow.to && lengthOf(curve.points[3] - curve.points[0]) > size.width() + 16 &&
                    occupancy_.clutterIn(boxAround(curve.at(share), size + QSizeF(6, 6)), own) == 0)
                    consider(best, curve.at(share), {}, size, penalty, own);
                continue;
            }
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
        place(best, text,
              plain                             ? Ink::Muted
              : arrow.stroke.ink == Ink::Orange ? Ink::Text
                                                : arrow.stroke.ink,
              {false, placed.index});
    }

    Scene& scene_;
    const Diagram& diagram_;
    QRectF area_;
    bool brief_;
    bool briefNotes_;
    QFontMetricsF metrics_;
    Occupancy occupancy_;
    Occupancy dots_;
};

} // namespace

void placeLabels(Scene& scene, const Diagram& diagram, const QRectF& area, const Look& look) {
    const bool canBeBrief = diagram.briefArrowLabel != nullptr, isOfStep = diagram.briefDotNote != nullptr;
    const bool hasManyDots = scene.dots.size() > kMostDotsWithNotes;
    const std::size_t omittedInBoxes = scene.omittedLabels;
    Wording wording{hasManyDots && canBeBrief, canBeBrief && (scene.detail != Scene::Detail::Full || hasManyDots)};
    wording.briefNotes |= isOfStep && wording.briefArrows;
    Labeller(scene, diagram, area, look, wording).run();
    // Names come before notes. And where many labels find no room, the rest are too dense to tell whose they are.
    const bool isTooDense = canBeBrief && (scene.omittedLabels > 4 + scene.labels.size() / 6 ||
                                           (!isOfStep && !diagram.grid && scene.arrows.size() > kMostArrowsWithValues));
    const Wording less{wording.briefNotes || (isOfStep ? isTooDense : scene.omittedNames > 0),
                       wording.briefArrows || isTooDense};
    if (less.briefNotes != wording.briefNotes || less.briefArrows != wording.briefArrows)
        Labeller(scene, diagram, area, look, less).run();
    scene.isCrowded = less.briefArrows;
    scene.omittedLabels += omittedInBoxes;
}

} // namespace flowfront::app
