#include "app/canvas/camera.h"

namespace flowfront::app {
namespace {

/// A larger diagram has only names at its rim, and needs the room.
constexpr std::size_t kMostDotsWithWideRim = 60;
constexpr double kNarrowRim = 20;

/// Roughly, and by the first boxes, with a margin.
double halfOfWidestBox(const Diagram& diagram) {
    constexpr std::size_t kMostMeasured = 200;
    constexpr double kLetterWidth = 6.4, kMargin = 12;
    qsizetype letters = 0;
    for (std::size_t dot = 0; dot < std::min(diagram.dots.size(), kMostMeasured); ++dot)
        for (const QString& line : diagram.dotName(dot).split('\n'))
            letters = std::max(letters, line.size());
    return kLetterWidth * static_cast<double>(letters) / 2 + kMargin;
}

} // namespace

Regions::Regions(const Diagram& diagram, const Look& look, const QRectF& whole)
    : page(whole), legend(diagram.legend, look, whole.width() - 16),
      graph(whole.adjusted(0, 0, 0, legend.height() > 0 ? -legend.height() - 6 : 0)) {
    if (!diagram.grid)
        return;
    const QFontMetricsF metrics(look.font);
    double widest = metrics.horizontalAdvance("time");
    for (const QString& name : diagram.grid->rows.mid(0, 200))
        widest = std::max(widest, metrics.horizontalAdvance(name));
    graph.adjust(std::min(widest, whole.width() / 4) + 14, 20, 0, 0);
}

QRectF boundsOf(const Diagram& diagram) {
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
    const bool isLarge = diagram.dots.size() + diagram.bars.size() > kMostDotsWithWideRim;
    // Room at the rim for names, notes and loops.
    const double across = isLarge && !diagram.isBoxed ? kNarrowRim + (diagram.grid ? 0 : kNarrowRim)
                          : diagram.isBoxed           ? std::min(halfOfWidestBox(diagram), area.width() / 5)
                                                      : std::min(diagram.grid ? 42.0 : 64.0, area.width() / 8),
                 down = std::min(isLarge && !diagram.isBoxed ? kNarrowRim
                                 : diagram.isBoxed           ? 24.0
                                 : diagram.grid              ? 32.0
                                                             : 50.0,
                                 area.height() / 7);
    QPointF scale(std::max(area.width() - 2 * across, 1.0) / std::max(bounds.width(), 1e-9),
                  std::max(area.height() - 2 * down, 1.0) / std::max(bounds.height(), 1e-9));
    if (diagram.grid || diagram.isBoxed) {
        scale = {std::min(scale.x(), 190.0), std::min(scale.y(), diagram.bars.empty() ? 120.0 : 2 * kNarrowRim)};
    } else {
        const double both = std::min({scale.x(), scale.y(), diagram.dots.size() > 1 ? 1.5 : 1.0});
        scale = {both, both};
    }
    return {scale, area.center() - QPointF(scale.x() * bounds.center().x(), scale.y() * bounds.center().y())};
}

} // namespace flowfront::app
