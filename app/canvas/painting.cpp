#include "app/canvas/painting.h"

#include "app/canvas/map/map_painting.h"
#include "app/style/numbers.h"
#include "app/style/text.h"

#include <QPainterPath>

#include <map>

namespace flowfront::app {
namespace {

constexpr std::size_t kFewestArrowsInCrowd = 6000, kMostArrowsWithTokenText = 24;
/// In a dense picture, further emphasised arrows are batched like the rest.
constexpr std::size_t kMostEmphasised = 300;

void strokeCurve(QPainter& painter, const Curve& curve, const QPen& pen) {
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    if (curve.straight) {
        painter.drawLine(curve.points[0], curve.points[3]);
        return;
    }
    QPainterPath path(curve.points[0]);
    path.cubicTo(curve.points[1], curve.points[2], curve.points[3]);
    painter.drawPath(path);
}

void paintGrid(QPainter& painter, const GridTicks& ticks, const Regions& regions, const Look& look) {
    const QRectF& graph = regions.graph;
    const QFontMetricsF metrics(look.font);
    painter.setFont(look.font);
    for (const auto& [x, text] : ticks.times) {
        painter.setPen(look[Ink::Grid]);
        painter.drawLine(QPointF(x, graph.top()), QPointF(x, graph.bottom()));
        painter.setPen(look[Ink::Muted]);
        painter.drawText(QPointF(x - metrics.horizontalAdvance(text) / 2, graph.top() - 5), text);
    }
    const auto drawAtLeft = [&](double baseline, const QString& text) {
        const QString shown =
            metrics.elidedText(text.simplified(), Qt::ElideRight, graph.left() - regions.page.left() - 10);
        painter.drawText(QPointF(graph.left() - 6 - metrics.horizontalAdvance(shown), baseline), leftToRight(shown));
    };
    for (const auto& [y, text] : ticks.rows) {
        painter.setPen(look[Ink::Grid]);
        painter.drawLine(QPointF(graph.left(), y), QPointF(graph.right(), y));
        painter.setPen(look[Ink::Text]);
        drawAtLeft(y + 4, text);
    }
    painter.setPen(look[Ink::Muted]);
    drawAtLeft(graph.top() - 5, "time");
}

void paintArrow(QPainter& painter, const Arrow& arrow, Curve curve, const Scene& scene, const Look& look) {
    if (arrow.halo)
        strokeCurve(
            painter, curve,
            QPen(look.tint(*arrow.halo, 0.33), arrow.stroke.width + kArrowHaloWidth, Qt::SolidLine, Qt::RoundCap));
    if (arrow.kind == Arrow::Kind::Stub) {
        const QPointF bar = 5 * leftOf(curve.direction(1));
        painter.setPen(QPen(look[arrow.stroke.ink], 2));
        painter.drawLine(curve.points[3] - bar, curve.points[3] + bar);
    }
    if (arrow.headAtStart)
        std::reverse(curve.points.begin(), curve.points.end());
    Stroke stroke = arrow.stroke;
    // Qt draws a line of width 1 many times faster than a wider one.
    if (scene.detail != Scene::Detail::Full && arrow.rank == 0 && stroke.width <= Stroke().width)
        stroke.width = 1;
    if (const double head = headSizeOf(arrow, curve, scene); head > 0)
        drawArrow(painter, look, curve, stroke, head);
    else
        strokeCurve(painter, curve, stroke.pen(look));
}

void paintInBatches(QPainter& painter, const Diagram& diagram, const Scene& scene, const Look& look) {
    std::map<std::tuple<int, double, Ink>, QList<QLineF>> lines; // By rank, width and ink.
    std::vector<const Scene::PlacedArrow*> emphasised;
    for (const Scene::PlacedArrow& placed : scene.arrows) {
        const Arrow& arrow = diagram.arrows[placed.index];
        if (arrow.rank > 1 && emphasised.size() < kMostEmphasised && arrow.from != arrow.to)
            emphasised.push_back(&placed);
        else
            lines[{arrow.rank, diagram.grid ? 1 : std::max(std::floor(2 * arrow.stroke.width - 0.5) / 2, 1.0),
                   arrow.halo.value_or(arrow.stroke.ink)}]
                .append({placed.curve.points[0], placed.curve.points[3]});
    }
    const bool isCrowd = scene.arrows.size() >= kFewestArrowsInCrowd;
    for (const auto& [key, batch] : lines) {
        const auto [rank, width, ink] = key;
        // In a crowd the idle arrows are a pale ground, on which those in use can be seen.
        // The smallest flows are paler too, so that the main ones stand out.
        const bool isMinor = isCrowd && !diagram.grid && rank < 2 && width <= 1;
        const double share = ink == Ink::Line ? 0.45 : isMinor || (ink == Ink::Faint && isCrowd) ? 0.5 : 1;
        painter.setRenderHint(QPainter::Antialiasing, !isCrowd || (rank > 0 && !diagram.grid));
        painter.setPen(QPen(look.tint(ink, share), width, Qt::SolidLine, Qt::FlatCap));
        painter.drawLines(batch);
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    const double size = std::max(1.0, std::round((diagram.grid ? 1.2 : 0.8) * scene.radius));
    for (const std::uint32_t index : scene.dots) {
        const Dot& dot = diagram.dots[index];
        const double own = dot.halo || dot.mark.fill > 0 ? size + 2 : size;
        painter.fillRect(QRectF(scene.centres[index] - QPointF(own, own) / 2, QSizeF(own, own)),
                         look[dot.halo.value_or(dot.mark.ink)]);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Scene::PlacedArrow* placed : emphasised)
        paintArrow(painter, diagram.arrows[placed->index], placed->curve, scene, look);
}

void drawDot(QPainter& painter, const Look& look, const Dot& dot, QPointF centre, double radius) {
    if (dot.ring)
        drawMark(painter, look, {dot.mark.shape, *dot.ring, 0}, centre, radius + kRingGap, kRingWidth);
    drawMark(painter, look, dot.mark, centre, radius);
}

void paintOneByOne(QPainter& painter, const Diagram& diagram, const Scene& scene, const Look& look) {
    painter.setPen(Qt::NoPen);
    for (const std::uint32_t index : scene.dots) {
        if (const std::optional<Ink> halo = diagram.dots[index].halo) {
            painter.setBrush(look.tint(*halo, kDotHaloTint));
            if (scene.hasBox(index))
                painter.drawRoundedRect(haloOfDot(scene, index), 2 * kBoxCorner, 2 * kBoxCorner);
            else
                painter.drawEllipse(haloOfDot(scene, index));
        }
    }
    for (const Scene::PlacedArrow& placed : scene.arrows)
        paintArrow(painter, diagram.arrows[placed.index], placed.curve, scene, look);
    for (const std::uint32_t index : scene.dots) {
        if (diagram.isBoxed)
            drawBox(painter, look, diagram.dots[index].mark, scene.boxOf(index));
        else
            drawDot(painter, look, diagram.dots[index], scene.centres[index], scene.radiusOf(diagram.dots[index]));
    }
}

void paintLabels(QPainter& painter, const Scene& scene, const Look& look) {
    for (const Label& label : scene.labels) {
        if (label.leader) {
            painter.setPen(QPen(look[Ink::Text], kLeaderWidth));
            painter.drawLine(*label.leader);
        }
        if (!label.insideDot) {
            QColor paper = look[Ink::Paper];
            paper.setAlpha(215);
            painter.fillRect(label.box, paper);
        }
        const bool roomy = label.insideDot && scene.boxes.empty() &&
                           QFontMetricsF(look.font).horizontalAdvance(label.text) <= label.box.width() - 3;
        painter.setFont(roomy ? look.font : look.smallFont());
        painter.setPen(look[label.ink]);
        painter.drawText(label.box, Qt::AlignCenter | Qt::TextDontClip, leftToRight(label.text));
    }
}

/// With the sum of their amounts, at their centre of mass.
Token joined(const Token& a, const Token& b) {
    const Fraction sum = a.amount + b.amount;
    return {a.arrow, std::lerp(a.share, b.share, (b.amount / sum).toDouble()), sum};
}

void paintTokens(QPainter& painter, const Diagram& diagram, const Scene& scene, const Look& look) {
    painter.setFont(look.smallFont());
    painter.setPen(look[Ink::Paper]);
    painter.setBrush(look[Ink::Blue]);
    for (const auto& [box, text] : placeTokens(diagram, scene, look)) {
        painter.drawRoundedRect(box, box.height() / 2, box.height() / 2);
        if (!text.isEmpty())
            painter.drawText(box, Qt::AlignCenter, text);
    }
}

} // namespace

QRectF haloOfDot(const Scene& scene, std::uint32_t dot) {
    constexpr double kMargin = 4;
    const QPointF centre = scene.centres[dot], half = 1.25 * QPointF(scene.radius, scene.radius);
    return (scene.hasBox(dot) ? scene.boxes[dot] : QRectF(centre - half, centre + half))
        .adjusted(-kMargin, -kMargin, kMargin, kMargin);
}

std::vector<PlacedToken> placeTokens(const Diagram& diagram, const Scene& scene, const Look& look) {
    constexpr double kLeastRadiusForText = 6, kHeightWithText = 17, kBareHeight = 6, kPadding = 8;
    if (scene.map)
        return {};
    std::map<std::size_t, std::vector<Token>> byArrow;
    for (const Token& token : diagram.tokens)
        byArrow[token.arrow].push_back(token);
    const QFontMetricsF metrics(look.smallFont());
    const bool hasText = scene.radius >= kLeastRadiusForText && byArrow.size() <= kMostArrowsWithTokenText;
    std::vector<PlacedToken> tokens;
    for (const Scene::PlacedArrow& placed : scene.arrows) {
        const auto own = byArrow.find(placed.index);
        if (own == byArrow.end())
            continue;
        const auto place = [&](const Token& token) {
            PlacedToken one{{0, 0, kBareHeight, kBareHeight}, hasText ? shown(token.amount) : QString()};
            if (hasText)
                one.box.setSize(
                    {std::max(kHeightWithText, metrics.horizontalAdvance(one.text) + kPadding), kHeightWithText});
            one.box.moveCenter(placed.curve.at(token.share));
            return one;
        };
        std::ranges::sort(own->second, {}, &Token::share);
        std::vector<Token> apart;
        for (Token token : own->second) {
            for (; hasText && !apart.empty() && place(apart.back()).box.intersects(place(token).box); apart.pop_back())
                token = joined(apart.back(), token);
            apart.push_back(token);
        }
        std::ranges::transform(apart, std::back_inserter(tokens), place);
    }
    return tokens;
}

GridTicks::GridTicks(const Diagram::Grid& grid, const Camera& camera, const QRectF& area) {
    const QPointF first = camera.fromPixels(area.topLeft() + QPointF(6, 6)),
                  last = camera.fromPixels(area.bottomRight() - QPointF(6, 6));
    const auto forEachLine = [](double from, double to, double step, auto visit) {
        for (auto line = static_cast<qint64>(std::ceil(from / step)); static_cast<double>(line) * step <= to; ++line)
            visit(static_cast<double>(line) * step);
    };
    constexpr double kLeastTimeGap = 38, kLeastRowGap = 13, kLetterWidth = 7.5;
    const auto nameOf = [&](double time) {
        return grid.timeName ? grid.timeName(static_cast<int>(time)) : QString::number(time, 'f', 0);
    };
    // The last time may have a short name, such as "5 h", among longer ones.
    const qsizetype letters = std::max(nameOf(grid.lastTime).size(), nameOf(std::max(grid.lastTime - 1, 0)).size());
    const double gap = std::max(kLeastTimeGap, kLetterWidth * static_cast<double>(letters + 1));
    forEachLine(std::max<double>(first.x(), grid.firstTime), std::min<double>(last.x(), grid.lastTime),
                std::max(1.0, roundStep(gap / camera.scale.x(), 1)), [&](double time) {
                    times.emplace_back(camera.toPixels({time, 0}).x(), nameOf(time));
                });
    forEachLine(std::max(first.y(), 0.0), std::min(last.y(), static_cast<double>(grid.rows.size()) - 1),
                std::ceil(kLeastRowGap / camera.scale.y()), [&](double row) {
                    rows.emplace_back(camera.toPixels({0, row}).y(), grid.rows[static_cast<int>(row)]);
                });
}

double headSizeOf(const Arrow& arrow, const Curve& curve, const Scene& scene) {
    const double length =
        arrow.from == arrow.to ? std::numeric_limits<double>::max() : lengthOf(curve.points[3] - curve.points[0]);
    const double size = std::max(std::clamp(scene.radius * 1.1, 3.0, 7.5) + arrow.stroke.width, 2 * arrow.stroke.width);
    // A head that is most of its arrow, or one of hundreds on arrows that do not matter, is only clutter.
    const bool isClutter = arrow.rank < 2 && scene.detail != Scene::Detail::Full &&
                           (length < 2.5 * size || arrow.stroke.ink == Ink::Faint);
    return !arrow.hasHead || isClutter ? 0 : arrow.stroke.ink == Ink::Faint ? 0.7 * size : size;
}

void drawArrow(QPainter& painter, const Look& look, Curve curve, const Stroke& stroke, double headSize) {
    const QPointF tip = curve.points[3], along = curve.direction(0.96), base = tip - headSize * along,
                  wing = 0.4 * headSize * leftOf(along);
    curve.points[3] = tip - 0.8 * headSize * along;
    strokeCurve(painter, curve, stroke.pen(look));
    painter.setPen(Qt::NoPen);
    painter.setBrush(look[stroke.ink]);
    painter.drawConvexPolygon(std::array{tip, base + wing, base - wing}.data(), 3);
}

void paintDiagram(QPainter& painter, const Diagram& diagram, const Scene& scene, const Camera& camera,
                  const Regions& regions, const Look& look) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    if (diagram.dots.empty() && diagram.bars.empty()) {
        painter.setPen(look[Ink::Muted]);
        painter.drawText(regions.page.adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap, diagram.emptyText);
        painter.restore();
        return;
    }
    regions.legend.paint(painter, regions.legendCorner());
    if (diagram.grid)
        paintGrid(painter, {*diagram.grid, camera, regions.graph}, regions, look);
    painter.setClipRect(regions.graph, Qt::IntersectClip);
    if (scene.map)
        paintMap(painter, *scene.map, look);
    else if (scene.detail == Scene::Detail::Dense)
        paintInBatches(painter, diagram, scene, look);
    else
        paintOneByOne(painter, diagram, scene, look);
    painter.setRenderHint(QPainter::Antialiasing, false); // Or seams would show between them.
    for (std::size_t bar = 0; bar < scene.bars.size(); ++bar)
        painter.fillRect(scene.bars[bar], look[diagram.bars[bar].ink]);
    painter.setRenderHint(QPainter::Antialiasing);
    paintTokens(painter, diagram, scene, look);
    paintLabels(painter, scene, look);
    painter.restore();
}

void paintDiagram(QPainter& painter, const Diagram& diagram, const QRectF& page, const Look& look) {
    const Regions regions(diagram, look, page);
    const Camera camera = cameraToFit(diagram, regions.graph);
    paintDiagram(painter, diagram, Scene(diagram, camera, regions.graph, look), camera, regions, look);
}

} // namespace flowfront::app
