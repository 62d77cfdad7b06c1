#include "app/frontier/plot.h"

#include "app/style/numbers.h"
#include "app/style/text.h"

#include <cmath>

namespace flowfront::app {
namespace {

constexpr const char* kChosenName = "chosen";
constexpr const char* kBudgetName = "budget";
constexpr std::size_t kMostOverlaysInLegend = 20;

} // namespace

Mark markOf(PointKind kind) {
    static constexpr std::array<Mark, 3> marks{
        {{Shape::Circle, Ink::Blue, 1}, {Shape::Square, Ink::Green, 0}, {Shape::Diamond, Ink::Red, 0.25}}};
    return marks[static_cast<std::size_t>(kind)];
}

LegendEntry styleOfOverlay(std::size_t index) {
    const Ink ink = std::array{Ink::Orange, Ink::Purple, Ink::Sky, Ink::Muted, Ink::Green}[index % 5];
    return {{},
            Mark{std::array{Shape::Triangle, Shape::Hexagon, Shape::Star, Shape::Cross}[index % 4], ink, 0.7},
            Stroke{ink, 1.2, std::array{Qt::DashLine, Qt::DotLine, Qt::DashDotLine}[index % 3]}};
}

QPolygonF cornersOf(const PlotSeries& points) {
    QPolygonF corners;
    for (const std::uint32_t index : points.ofKind(PointKind::Extreme))
        corners << points[index].at;
    return corners;
}

std::pair<std::size_t, std::size_t> spanWithin(const PlotSeries& points, const QRectF& range,
                                               std::optional<PointKind> kind) {
    const auto spanOf = [&](const auto& list, auto placeOf) -> std::pair<std::size_t, std::size_t> {
        const auto first = std::partition_point(list.begin(), list.end(), [&](const auto& entry) {
            return placeOf(entry).x() < range.left() || placeOf(entry).y() > range.bottom();
        });
        const auto end = std::partition_point(first, list.end(), [&](const auto& entry) {
            return placeOf(entry).x() <= range.right() && placeOf(entry).y() >= range.top();
        });
        return {first - list.begin(), end - list.begin()};
    };
    return kind ? spanOf(points.ofKind(*kind), [&](std::uint32_t index) { return points[index].at; })
                : spanOf(points, [](const PlotPoint& point) { return point.at; });
}

std::optional<QLineF> lineWithin(const Rule& rule, const QRectF& range) {
    const QPointF along(rule.lambda, rule.lambda - 1);
    double from = -std::numeric_limits<double>::infinity(), to = -from;
    for (const auto& [start, speed, low, high] : {std::tuple{rule.through.x(), along.x(), range.left(), range.right()},
                                                  {rule.through.y(), along.y(), range.top(), range.bottom()}}) {
        if (speed == 0 && (start < low || start > high))
            return std::nullopt;
        if (speed != 0) {
            from = std::max(from, std::min((low - start) / speed, (high - start) / speed));
            to = std::min(to, std::max((low - start) / speed, (high - start) / speed));
        }
    }
    return from < to ? std::optional(QLineF(rule.through + from * along, rule.through + to * along)) : std::nullopt;
}

QRectF Plot::bounds() const {
    QPolygonF places = triangle;
    const auto addEnds = [&](const PlotPoints& list) {
        if (list && !list->empty())
            places << list->front().at << list->back().at;
    };
    addEnds(points);
    for (const OverlaidFrontier& overlay : overlays)
        addEnds(overlay.points);
    for (const Spot& spot : spots)
        places << spot.at;
    if (ghostIsGoal || points->empty())
        addEnds(ghost);
    if (places.isEmpty())
        return {};
    const QRectF tight = places.boundingRect();
    const auto margin = [](double size, double at) {
        return std::max(size > 0 ? 0.07 * size : std::max(1.0, 0.05 * std::abs(at)), 1e-12 * std::abs(at));
    };
    const double across = margin(tight.width(), tight.left()), down = margin(tight.height(), tight.top());
    return tight.adjusted(-across, -down, across, down);
}

std::set<PointKind> Plot::kindsMarked(const QRectF& range, double width) const {
    constexpr double kRoomForPoint = 5, kRoomForCorner = 3;
    const auto inView = [&](std::optional<PointKind> kind) {
        const auto [first, end] = spanWithin(*points, range, kind);
        return static_cast<double>(end - first);
    };
    if (!joinsCorners || inView(std::nullopt) * kRoomForPoint <= width)
        return {PointKind::Extreme, PointKind::Supported, PointKind::Unsupported};
    return inView(PointKind::Extreme) * kRoomForCorner <= width ? std::set{PointKind::Extreme} : std::set<PointKind>();
}

std::vector<LegendEntry> Plot::legend(const std::set<PointKind>& marked) const {
    std::vector<LegendEntry> entries;
    for (const PointKind kind : {PointKind::Extreme, PointKind::Supported, PointKind::Unsupported})
        if (!points->ofKind(kind).empty() && marked.contains(kind))
            entries.push_back(
                {kind == PointKind::Supported ? "other supported" : textOf(toString(kind)), markOf(kind),
                 kind == PointKind::Extreme && joinsCorners ? std::optional(kFrontierStroke) : std::nullopt});
    if (!marked.contains(PointKind::Supported))
        entries.push_back({shown(Decimal(std::ssize(*points))) + " points in all", {}, kFrontierStroke});
    for (const Spot& spot : spots)
        if (!spot.name.isEmpty())
            entries.push_back({spot.name, spot.mark});
    for (const Rule& rule : rules)
        entries.push_back({rule.name, {}, rule.stroke});
    for (std::size_t index = 0; index < std::min(overlays.size(), kMostOverlaysInLegend); ++index)
        entries.emplace_back(styleOfOverlay(index)).text = overlays[index].name;
    if (ghost && !ghostName.isEmpty())
        entries.push_back({ghostName, kGhostSeriesMark});
    if (!rankedFlows.empty())
        entries.push_back({"ranked flow", kRankedFlowMark});
    for (const auto& [isShown, name, ink] : {std::tuple{!triangle.isEmpty(), "triangle", Ink::Sky},
                                             {!open.empty(), "not yet proven", Ink::Orange},
                                             {shadesDominated, "dominated", Ink::Line}})
        if (isShown)
            entries.push_back({name, {}, {}, ink});
    return hasLegend ? entries : std::vector<LegendEntry>();
}

Rule ruleOf(const Budget& budget, QPointF inside) {
    const bool first = budget.limited == Objective::First;
    return {first ? QPointF(budget.limit.toDouble(), inside.y()) : QPointF(inside.x(), budget.limit.toDouble()),
            first ? 0.0 : 1.0,
            {Ink::Purple, 2},
            kBudgetName};
}

void Plot::addBudget(const Budget& budget) {
    rules.push_back(ruleOf(budget, points->front().at));
}

void Plot::markChosen(QPointF at) {
    spots.push_back({at, {Shape::Circle, Ink::Orange, 0}, kChosenName, true});
}

void Plot::leaveOut(bool chosen, bool budget, bool others) {
    std::erase_if(spots, [chosen](const Spot& spot) { return chosen && spot.name == kChosenName; });
    std::erase_if(rules, [budget](const Rule& rule) { return budget && rule.name == kBudgetName; });
    if (others)
        overlays.clear();
}

void Plot::addIdealAndNadir() {
    if (points->size() < 2)
        return;
    spots.push_back({{points->front().at.x(), points->back().at.y()}, {Shape::Star, Ink::Green, 1}, "ideal"});
    spots.push_back({{points->back().at.x(), points->front().at.y()}, {Shape::Cross, Ink::Text, 1}, "nadir"});
}

} // namespace flowfront::app
