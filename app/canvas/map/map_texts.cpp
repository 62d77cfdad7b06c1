// The texts of a map: its scale and attribution, and as many names and numbers as have room, the most needed first.

#include "app/canvas/map/map_scene.h"
#include "app/canvas/map/polylines.h"
#include "app/style/numbers.h"

#include <map>
#include <numbers>
#include <set>
#include <span>

namespace flowfront::app {
namespace {

constexpr double kCornerMargin = 8, kLongestScaleBar = 120, kScaleTick = 5;
/// One text of each kind is shown for so many square pixels at most.
constexpr double kAreaForStreetName = 9000, kAreaForFlowLabel = 45'000, kAreaForPlaceName = 30'000;
/// The same street name, and two numbers of flow, are at least so many pixels apart.
constexpr double kLeastRepeatDistance = 280, kLeastFlowLabelDistance = 110;
/// A street's name is straight. The street may stray from it by this share of its length.
constexpr double kMostStray = 0.13;
/// A street is sampled at steps of so many pixels, and a name is tried at every few samples.
constexpr double kStreetSampleStep = 6;
constexpr std::ptrdiff_t kSamplesBetweenTries = 3;
constexpr double kPointNameGap = 8;
/// Street names keep off the lanes that are at least so wide.
constexpr double kLeastAvoidedWidth = 2.5;
constexpr qsizetype kMostLettersInName = 36;
/// Where more junctions are lit, none is named.
constexpr std::size_t kMostNamedLit = 12;

/// Which parts of the picture are taken, in small square cells.
class TextRoom {
public:
    /// By rising claim: a text may cover what has a lower one than it asks for.
    enum class Claim : std::uint8_t { Free, Lane, Taken };

    explicit TextRoom(const QRectF& area)
        : area_(area), columns_(cellOf(std::max(area.width(), 0.0)) + 1),
          cells_(columns_ * (cellOf(std::max(area.height(), 0.0)) + 1)) {}

    void claim(const QRectF& box, Claim claim) {
        if (overlap(box, area_))
            forEachCell(box, [&](std::size_t cell) { cells_[cell] = std::max(cells_[cell], claim); });
    }
    /// The highest claim in the box. All outside the picture is taken.
    Claim claimIn(const QRectF& box) const {
        if (!area_.contains(box))
            return Claim::Taken;
        Claim highest = Claim::Free;
        forEachCell(box, [&](std::size_t cell) { highest = std::max(highest, cells_[cell]); });
        return highest;
    }

private:
    static std::size_t cellOf(double offset) {
        constexpr double kCellSize = 3;
        return static_cast<std::size_t>(offset / kCellSize);
    }
    template <class Visit>
    void forEachCell(const QRectF& box, Visit visit) const {
        const QPointF first = nearestIn(area_, box.topLeft()) - area_.topLeft(),
                      last = nearestIn(area_, box.bottomRight()) - area_.topLeft();
        const std::size_t left = cellOf(first.x()), right = cellOf(last.x()), bottom = cellOf(last.y());
        for (std::size_t row = cellOf(first.y()); row <= bottom; ++row)
            for (std::size_t column = left; column <= right; ++column)
                visit(row * columns_ + column);
    }

    QRectF area_;
    std::size_t columns_;
    std::vector<Claim> cells_;
};

QRectF centredBox(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

QRectF centredSquare(QPointF centre, double radius) {
    return centredBox(centre, {2 * radius, 2 * radius});
}

QString cutToLength(const QString& text) {
    QStringList lines = text.split('\n');
    for (QString& line : lines)
        if (line.size() > kMostLettersInName)
            line = line.left(kMostLettersInName - 1) + "…";
    return lines.join('\n');
}

class MapLettering {
public:
    using Claim = TextRoom::Claim;

    MapLettering(MapScene& scene, const Diagram& diagram, const QRectF& area, const Look& look)
        : scene_(scene), diagram_(diagram), area_(area), room_(area), plain_(fontOfMapText(look, false)),
          bold_(fontOfMapText(look, true)) {}

    void addScaleAndAttribution() {
        const double metres = roundStep(kLongestScaleBar * scene_.metresPerPixel, 2.5);
        const QPointF left = area_.bottomLeft() + QPointF(kCornerMargin, -kCornerMargin),
                      right = left + QPointF(metres / scene_.metresPerPixel, 0), tick(0, -kScaleTick);
        const QPolygonF bar(QList{left + tick, left, right, right + tick});
        scene_.items.emplace_back(MapScene::Lines{{Ink::Paper, 4}, 1, {bar}});
        scene_.items.emplace_back(MapScene::Lines{{Ink::Text, 1.3}, 1, {bar}});
        room_.claim(bar.boundingRect(), Claim::Taken);
        MapScene::Text scale = textFor(metres >= 1000 ? shown(metres / 1000, 0) + " km" : shown(metres, 0) + " m");
        scale.centre = right + QPointF(4 + scale.size.width() / 2, -3);
        put(scale);
        if (scene_.ground->attribution.isEmpty())
            return;
        // The credit is a condition of the data's licence, so it is wrapped and never cut.
        const double width = area_.right() - scale.centre.x() - scale.size.width() / 2 - 2 * kCornerMargin;
        QStringList lines;
        for (const QString& word : scene_.ground->attribution.split(' ')) {
            if (lines.empty() || plain_.horizontalAdvance(lines.back() + " " + word) > width)
                lines << word;
            else
                lines.back() += " " + word;
        }
        MapScene::Text credit = textFor(lines.join('\n'), Ink::Muted);
        credit.centre = area_.bottomRight() - QPointF(credit.size.width() / 2 + 3, credit.size.height() / 2 + 2);
        put(credit);
    }

    void claimMarksAndLanes() {
        for (const MapScene::Handle& handle : scene_.handles)
            room_.claim(handle.box, Claim::Taken);
        for (const MapScene::PlacedDot& dot : scene_.dots)
            if (const Mark& mark = diagram_.dots[dot.index].mark; mark == kExitMark || mark == kLeftBehindMark)
                room_.claim(centredSquare(dot.centre, dot.radius), mark == kExitMark ? Claim::Taken : Claim::Lane);
        constexpr double kSampleStep = 4;
        for (const MapScene::Lane& lane : scene_.lanes) {
            for (qsizetype next = 1; next < lane.line.size() && lane.width >= kLeastAvoidedWidth; ++next) {
                const QLineF segment(lane.line[next - 1], lane.line[next]);
                const int samples = static_cast<int>(std::min(segment.length(), area_.width()) / kSampleStep) + 1;
                for (int sample = 0; sample < samples; ++sample)
                    room_.claim(centredSquare(segment.pointAt(1.0 * sample / samples), 0.1), Claim::Lane);
            }
        }
    }

    void nameExits() {
        for (const MapScene::Handle& handle : std::vector(scene_.handles))
            if (handle.feature.kind == LayerKind::Exits)
                nameFeature(handle.feature, handle.box.width() / 2);
        for (const MapScene::PlacedDot& dot : scene_.dots)
            if (diagram_.dots[dot.index].mark == kExitMark && !diagram_.dots[dot.index].halo)
                putBeside(textFor(cutToLength(diagram_.dotName(dot.index).simplified()), kSafetyInk, true), dot.centre,
                          dot.radius + 2);
    }

    /// The junctions with a halo, and then those at which the most are left behind.
    void noteJunctions() {
        std::map<std::uint32_t, const MapScene::PlacedDot*> lit;
        std::vector<const MapScene::PlacedDot*> left;
        for (const MapScene::PlacedDot& dot : scene_.dots) {
            if (diagram_.dots[dot.index].halo)
                lit.emplace(dot.index, &dot);
            else if (diagram_.dots[dot.index].mark == kLeftBehindMark)
                left.push_back(&dot);
        }
        const auto noteOf = [&](std::uint32_t dot) { return diagram_.dotNote ? diagram_.dotNote(dot) : QString(); };
        if (lit.size() <= kMostNamedLit)
            for (const auto& [index, dot] : lit)
                putBeside(textFor(cutToLength(diagram_.dotName(index).simplified() + "\n" + noteOf(index)).trimmed()),
                          dot->centre, dot->radius);
        // Among many, a number could be taken for that of a neighbour, or of them all.
        if (left.size() <= countFor(kAreaForPlaceName))
            for (const MapScene::PlacedDot* dot : left)
                putBeside(textFor(noteOf(dot->index)), dot->centre, dot->radius + 1);
    }

    /// Names hazards or people, if those in view are few. Features that share a name have it once.
    void nameFeatures(LayerKind kind) {
        std::vector<const MapGround::Feature*> named;
        for (const MapGround::Feature& feature : scene_.ground->features(kind))
            if (!feature.label.isEmpty() && area_.contains(scene_.camera.toPixels(feature.anchor)) &&
                (kind != LayerKind::Hazard || diagram_.map->hazardTints[feature.id.index] > 0))
                named.push_back(&feature);
        if (named.size() > countFor(kAreaForPlaceName))
            return;
        std::set<QString> written;
        for (const MapGround::Feature* feature : named) {
            // A name that is wider than its district would hide the streets of several.
            const bool fits = kind == LayerKind::Hazard || feature->isPoint() ||
                              feature->bounds.width() * scene_.camera.scale.x() >=
                                  bold_.horizontalAdvance(cutToLength(feature->label));
            if (fits && written.insert(feature->label).second)
                nameFeature(feature->id, feature->isPoint() ? kPointNameGap : 0);
        }
    }

    void labelLanes(bool emphasised) {
        const Diagram::Text& labelOf = emphasised ? diagram_.arrowLabel : diagram_.briefArrowLabel;
        std::vector<const MapScene::Lane*> lanes;
        for (const MapScene::Lane& lane : scene_.lanes)
            if (labelOf && (diagram_.arrows[lane.arrow].rank > 1) == emphasised)
                lanes.push_back(&lane);
        std::ranges::stable_sort(lanes, std::greater(),
                                 [&](const auto* lane) { return diagram_.arrows[lane->arrow].stroke.width; });
        const std::size_t most = countFor(emphasised ? kAreaForPlaceName : kAreaForFlowLabel) + 1;
        std::vector<std::pair<QPointF, QString>> written;
        for (const MapScene::Lane* lane : lanes) {
            // In a town, the numbers of side streets are left to the pointer.
            if (written.size() == most || (!emphasised && lanes.size() > 10 * most && lane->width < kLeastAvoidedWidth))
                break;
            const QPointF middle = stationAt(lane->line, lengthAlong(lane->line) / 2).at;
            const QString label = cutToLength(labelOf(lane->arrow));
            const bool isCrowded = std::ranges::any_of(written, [&](const auto& other) {
                return lengthOf(other.first - middle) < (other.second == label ? kLeastRepeatDistance
                                                         : emphasised          ? 0
                                                                               : kLeastFlowLabelDistance);
            });
            if (isCrowded || label.isEmpty() || !area_.contains(middle))
                continue;
            const MapScene::Text text = textFor(label, Ink::Text, true);
            if (emphasised ? putBeside(text, middle, lane->width / 2 + 1).has_value() : putOnLane(text, *lane, middle))
                written.emplace_back(middle, label);
        }
    }

    void nameStreets() {
        constexpr double kNarrowestLetter = 4.5;
        std::vector<double> reaches(scene_.ground->roads.size());
        for (const MapScene::PlacedRoad& road : scene_.roads)
            reaches[road.index] = road.reach;
        for (const MapGround::NamedWay& way : scene_.ground->ways) {
            const double letters = static_cast<double>(std::min(way.name.size(), kMostLettersInName));
            if (streetNames_.size() >= countFor(kAreaForStreetName) ||
                way.length * scene_.camera.scale.x() < kNarrowestLetter * letters)
                continue;
            double reach = 0;
            for (const std::uint32_t road : way.roads)
                reach = std::max(reach, reaches[road]);
            if (reach > 0)
                nameWay(way, reach);
        }
    }

private:
    std::size_t countFor(double areaForEach) const {
        return static_cast<std::size_t>(std::max(area_.width() * area_.height(), 0.0) / areaForEach);
    }
    MapScene::Text textFor(const QString& text, Ink ink = Ink::Text, bool isBold = false) const {
        return {text, {}, (isBold ? bold_ : plain_).size(0, text) + QSizeF(4, -1), ink, isBold};
    }
    void put(const MapScene::Text& text) {
        room_.claim(centredBox(text.centre, text.size + QSizeF(4, 2)), Claim::Taken);
        scene_.items.emplace_back(text);
    }

    /// Writes a text at the first free side of a disc, or on its centre if it has no radius. It covers a lane only if
    /// it must. Returns its box, if it found room.
    std::optional<QRectF> putBeside(MapScene::Text text, QPointF centre, double radius) {
        constexpr double kClearance = 4;
        for (const Claim covered : {Claim::Free, Claim::Lane}) {
            for (const QPointF away :
                 {QPointF(0, 0), {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}) {
                if (text.text.isEmpty() || (away.isNull() && radius > 0))
                    continue;
                text.centre = centre + QPointF(away.x() * (radius + kClearance + text.size.width() / 2),
                                               away.y() * (radius + kClearance + text.size.height() / 2));
                if (const QRectF box = centredBox(text.centre, text.size); room_.claimIn(box) <= covered) {
                    put(text);
                    return box;
                }
            }
        }
        return std::nullopt;
    }

    /// Among streets, only a number that lies on its lane, and away from wider ones, is plainly that lane's.
    bool putOnLane(MapScene::Text text, const MapScene::Lane& lane, QPointF middle) {
        if (lengthAlong(lane.line) < text.size.width() || room_.claimIn(centredBox(middle, text.size)) == Claim::Taken)
            return false;
        const auto couldOwnIt = [&](const MapScene::Lane& other) {
            return other.width > lane.width + 1 &&
                   lengthOf(nearestStation(other.line, middle).at - middle) < text.size.width() / 2;
        };
        if (std::ranges::any_of(scene_.lanes, couldOwnIt))
            return false;
        text.centre = middle;
        text.groundOpacity = 1;
        put(text);
        return true;
    }

    void nameFeature(FeatureId id, double radius) {
        const MapGround::Feature& feature = scene_.ground->feature(id);
        if (const auto box = putBeside(textFor(cutToLength(feature.label), inkOf(id.kind), true),
                                       scene_.camera.toPixels(feature.anchor), radius))
            scene_.handles.push_back({id, *box});
    }

    void nameWay(const MapGround::NamedWay& way, double reach) {
        MapScene::Text name = textFor(cutToLength(way.name), way.rank < RoadRank::Street ? Ink::Text : Ink::Muted);
        const QPolygonF line = inPixels(way.line, scene_.camera);
        // Places at equal steps along the way, so that a name spans a fixed number of them.
        std::vector<QPointF> places;
        double ahead = 0;
        for (qsizetype next = 1; next < line.size(); ++next) {
            const QPointF along = line[next] - line[next - 1];
            const double length = lengthOf(along);
            for (; ahead <= length; ahead += kStreetSampleStep)
                places.push_back(line[next - 1] + ahead * unitOf(along));
            ahead -= length;
        }
        const auto span = static_cast<std::ptrdiff_t>(name.size.width() / kStreetSampleStep);
        const std::ptrdiff_t lastStart = std::ssize(places) - 1 - span;
        // From the middle outwards.
        for (std::ptrdiff_t turn = 0; lastStart >= 0 && kSamplesBetweenTries * (turn - 1) <= lastStart; ++turn) {
            const std::ptrdiff_t start =
                lastStart / 2 + kSamplesBetweenTries * (turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2);
            if (start >= 0 && start <= lastStart)
                tryAlong(name, std::span(places).subspan(start, span + 1), reach);
        }
    }

    /// Writes a name above or below a stretch of its street, if that is straight enough and has room.
    void tryAlong(MapScene::Text& name, std::span<const QPointF> stretch, double reach) {
        const QPointF middle = (stretch.front() + stretch.back()) / 2;
        const auto [first, end] = streetNames_.equal_range(name.text);
        if (!area_.contains(middle) || std::any_of(first, end, [&](const auto& other) {
                return lengthOf(other.second - middle) < kLeastRepeatDistance;
            }))
            return;
        QPointF along = unitOf(stretch.back() - stretch.front());
        along = along.x() < 0 ? -along : along;
        double above = 0, below = 0;
        for (const QPointF place : stretch) {
            const double height = QPointF::dotProduct(place - middle, leftOf(along));
            above = std::max(above, height), below = std::max(below, -height);
        }
        if (above + below > kMostStray * name.size.width())
            return;
        const double half = name.size.height() / 2;
        for (const double side : {above + reach + half + 1, -(below + reach + half + 1)}) {
            name.centre = middle + side * leftOf(along);
            std::vector<QPointF> bits;
            const int count = static_cast<int>(name.size.width() / half) + 1;
            for (int bit = 0; bit <= count; ++bit)
                bits.push_back(name.centre + (1.0 * bit / count - 0.5) * name.size.width() * along);
            if (std::ranges::any_of(bits, [&](QPointF bit) {
                    return room_.claimIn(centredSquare(bit, 0.3 * half)) != Claim::Free ||
                           room_.claimIn(centredSquare(bit, half)) == Claim::Taken;
                }))
                continue;
            for (const QPointF bit : bits)
                room_.claim(centredSquare(bit, half + 1), Claim::Taken);
            name.degrees = std::atan2(along.y(), along.x()) * 180 / std::numbers::pi;
            scene_.items.emplace_back(name);
            streetNames_.emplace(name.text, middle);
            return;
        }
    }

    MapScene& scene_;
    const Diagram& diagram_;
    QRectF area_;
    TextRoom room_;
    QFontMetricsF plain_;
    QFontMetricsF bold_;
    std::multimap<QString, QPointF> streetNames_;
};

} // namespace

QFont fontOfMapText(const Look& look, bool isBold) {
    QFont font = look.smallFont();
    font.setBold(isBold);
    return font;
}

void placeMapTexts(MapScene& scene, const Diagram& diagram, const QRectF& area, const Look& look) {
    if (!diagram.dotName || area.isEmpty()) // A thumbnail has no texts.
        return;
    MapLettering lettering(scene, diagram, area, look);
    lettering.addScaleAndAttribution();
    lettering.claimMarksAndLanes();
    lettering.nameExits();
    lettering.labelLanes(true);
    lettering.noteJunctions();
    lettering.nameFeatures(LayerKind::Hazard);
    lettering.labelLanes(false);
    lettering.nameFeatures(LayerKind::People);
    lettering.nameStreets();
}

} // namespace flowfront::app
