#include "app/canvas/camera.h"

#include "app/canvas/map/ground.h"

namespace flowfront::app {
namespace {

/// A larger diagram has only names at its rim, and needs the room.
constexpr std::size_t kMostDotsWithWideRim = 60;
constexpr double kNarrowRim = 20;
/// The widest text is sought among so many.
constexpr int kMostMeasured = 200;

/// Roughly, and by the first boxes, with a margin.
double halfOfWidestBox(const Diagram& diagram) {
    constexpr double kLetterWidth = 6.4, kMargin = 12;
    qsizetype letters = 0;
    for (std::size_t dot = 0; dot < std::min<std::size_t>(diagram.dots.size(), kMostMeasured); ++dot)
        for (const QString& line : diagram.dotName(dot).split('\n'))
            letters = std::max(letters, line.size());
    return kLetterWidth * static_cast<double>(letters) / 2 + kMargin;
}

/// The room on each side for names, notes and loops.
QSizeF rimAround(const Diagram& diagram, const QRectF& area) {
    constexpr double kBoxRim = 24;
    constexpr QSizeF kWideRim(64, 50), kWideGridRim(42, 32), kMapRim(30, 26);
    const QSizeF most(area.width() / 8, area.height() / 7);
    if (diagram.map)
        return kMapRim.boundedTo(most);
    if (diagram.isBoxed)
        return {std::min(halfOfWidestBox(diagram), area.width() / 5), std::min(kBoxRim, most.height())};
    if (diagram.dots.size() + diagram.bars.size() > kMostDotsWithWideRim)
        return {diagram.grid ? kNarrowRim : 2 * kNarrowRim, std::min(kNarrowRim, most.height())};
    return (diagram.grid ? kWideGridRim : kWideRim).boundedTo(most);
}

} // namespace

Regions::Regions(const Diagram& diagram, const Look& look, const QRectF& whole)
    : page(whole), legend(diagram.legend, look, whole.width() - 16),
      graph(whole.adjusted(0, 0, 0, legend.height() > 0 ? -legend.height() - 6 : 0)) {
    if (!diagram.grid)
        return;
    const QFontMetricsF metrics(look.font);
    double widest = metrics.horizontalAdvance("time");
    for (const QString& name : diagram.grid->rows.mid(0, kMostMeasured))
        widest = std::max(widest, metrics.horizontalAdvance(name));
    graph.adjust(std::min(widest, whole.width() / 4) + 14, 20, 0, 0);
}

QRectF boundsOf(const Diagram& diagram) {
    if (diagram.map)
        return diagram.map->ground->bounds;
    QPolygonF places;
    for (const Dot& dot : diagram.dots)
        if (!dot.hidden)
            places << dot.at;
    if (diagram.grid)
        places << QPointF(diagram.grid->firstTime, 0)
               << QPointF(diagram.grid->lastTime, static_cast<double>(diagram.grid->rows.size()) - 1);
    return places.boundingRect();
}

Camera cameraToFit(const Diagram& diagram, const QRectF& area) {
    const QRectF bounds = boundsOf(diagram);
    const QSizeF room = (area.size() - 2 * rimAround(diagram, area)).expandedTo({1, 1});
    QPointF scale(room.width() / std::max(bounds.width(), 1e-9), room.height() / std::max(bounds.height(), 1e-9));
    if (diagram.grid || diagram.isBoxed) {
        constexpr double kWidestColumn = 190, kTallestRow = 120, kTallestRowOfBars = 40;
        scale = {std::min(scale.x(), kWidestColumn),
                 std::min(scale.y(), diagram.bars.empty() ? kTallestRow : kTallestRowOfBars)};
    } else {
        const double both = std::min({scale.x(), scale.y(), diagram.dots.size() > 1 ? 1.5 : 1.0});
        scale = {both, both};
    }
    return {scale, area.center() - QPointF(scale.x() * bounds.center().x(), scale.y() * bounds.center().y())};
}

} // namespace flowfront::app
