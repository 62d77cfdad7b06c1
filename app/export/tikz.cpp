#include "app/export/tex.h"

#include "app/canvas/painting.h"

namespace flowfront::app {
namespace {

/// TeX runs out of memory with many more.
constexpr std::size_t kMostTikzItems = 5000, kMostTikzVertices = 40'000;

std::size_t verticesIn(const MapScene& map) {
    constexpr std::size_t kVerticesOfMark = 4;
    std::size_t count = 0;
    for (const MapScene::Item& item : map.items) {
        const auto* fill = std::get_if<MapScene::Fill>(&item);
        const auto* lines = std::get_if<MapScene::Lines>(&item);
        if (fill || lines)
            for (const QPolygonF& path : fill ? fill->rings : lines->paths)
                count += path.size();
        else if (const auto* marks = std::get_if<MapScene::Marks>(&item))
            count += kVerticesOfMark * marks->centres.size();
    }
    return count;
}

/// Writes a scene in the page's own units, with y downwards as on the screen.
class TikzWriter {
public:
    explicit TikzWriter(const Page& page) : page_(page) {}

    QString body;

    static QString place(QPointF at) { return QString("(%1,%2)").arg(at.x(), 0, 'f', 1).arg(at.y(), 0, 'f', 1); }

    void text(QPointF at, const QString& words, Ink ink, const QString& options) {
        QStringList lines;
        for (const QString& line : words.split('\n'))
            lines << texEscaped(line);
        body += "\\node[align=center, inner sep=0.5pt, text=" + texColour(ink) + ", " + options + "] at " + place(at) +
                " {" + lines.join("\\\\{}") + "};\n";
    }

    void line(const Curve& curve, const Stroke& stroke, const QString& tips) {
        const QString way = curve.straight
                                ? " -- "
                                : " .. controls " + place(curve.points[1]) + " and " + place(curve.points[2]) + " .. ";
        body += "\\draw[" + tips + ", " + texStyle(stroke, page_) + ", color=" + texColour(stroke.ink) + "] " +
                place(curve.points[0]) + way + place(curve.points[3]) + ";\n";
    }
    void line(QPointF from, QPointF to, const Stroke& stroke) { line({{from, {}, {}, to}}, stroke, "-"); }

    void mark(const Mark& mark, QPointF centre, double radius) {
        QString outline;
        for (const QPointF& corner : outlineOf(mark.shape, centre, radius))
            outline += place(corner) + " -- ";
        body += "\\filldraw[draw=" + texColour(mark.ink) + ", fill=" + texColour(mark.ink, mark.fill) + "] " +
                (outline.isEmpty() ? place(centre) + QString(" circle[radius=%1]").arg(radius, 0, 'f', 1)
                                   : outline + "cycle") +
                ";\n";
    }

    void box(const Mark& mark, const QRectF& outline) {
        body += "\\filldraw[rounded corners=2pt, " + texStyle(outlineOfBox(mark), page_) +
                ", fill=" + texColour(mark.ink, kBoxTint * mark.fill) + "] " + place(outline.topLeft()) +
                " rectangle " + place(outline.bottomRight()) + ";\n";
    }

    void fill(const QString& colour, const QRectF& area, double corner = 0) {
        body += "\\fill[" + colour +
                (corner > 0 ? QString(", rounded corners=%1bp").arg(corner * page_.pointsPerUnit(), 0, 'f', 2) : "") +
                "] " + place(area.topLeft()) + " rectangle " + place(area.bottomRight()) + ";\n";
    }

    void grid(const GridTicks& ticks, const QRectF& graph) {
        for (const auto& [x, name] : ticks.times) {
            line({x, graph.top()}, {x, graph.bottom()}, {Ink::Grid, 1});
            text({x, graph.top() - 9}, name, Ink::Muted, "anchor=center");
        }
        for (const auto& [y, name] : ticks.rows) {
            line({graph.left(), y}, {graph.right(), y}, {Ink::Grid, 1});
            text({graph.left() - 6, y}, name.simplified(), Ink::Text, "anchor=east");
        }
        text(graph.topLeft() - QPointF(6, 9), "time", Ink::Muted, "anchor=east");
    }

    void legend(const Legend& legend, QPointF topLeft) {
        for (const Legend::Item& item : legend.items()) {
            const LegendEntry& entry = item.entry;
            const QPointF centre = topLeft + item.markCentre();
            if (entry.area)
                fill(texColour(*entry.area, entry.areaTint.value_or(Legend::kSwatchTint)),
                     item.swatch().translated(topLeft));
            if (entry.stroke)
                line(topLeft + item.line().p1(), topLeft + item.line().p2(), *entry.stroke);
            if (entry.mark && entry.ring)
                mark({entry.mark->shape, *entry.ring, 0}, centre, Legend::kRingRadius);
            if (entry.mark && entry.isBox)
                box(*entry.mark, smallBox(centre, Legend::kMarkRadius));
            else if (entry.mark)
                mark(*entry.mark, centre, Legend::kMarkRadius);
            text(topLeft + item.left + QPointF(item.textOffset, 0), entry.text, Ink::Muted, "anchor=west, scale=0.9");
        }
    }

    void draw(const MapScene::Fill& area) {
        body += "\\fill[" + texColour(area.ink, area.tint) + "]";
        for (const QPolygonF& ring : area.rings)
            body += "\n" + path(ring) + " -- cycle";
        body += ";\n";
    }
    void draw(const MapScene::Lines& lines) {
        body += "\\begin{scope}[" + texStyle(lines.stroke, page_) +
                ", draw=" + texColour(lines.stroke.ink, lines.tint) + ", line join=round" +
                (lines.stroke.dash == Qt::SolidLine ? ", line cap=round" : "") + "]\n";
        for (const QPolygonF& one : lines.paths)
            body += "\\draw " + path(one) + ";\n";
        body += "\\end{scope}\n";
    }
    void draw(const MapScene::Marks& marks) {
        for (const QPointF centre : marks.centres) {
            if (marks.hasRim)
                mark({marks.mark.shape, Ink::Paper, 1}, centre, marks.radius + kMarkRim);
            if (marks.areDiscs())
                body += "\\fill[" + texColour(marks.mark.ink, marks.mark.fill) + "] " + place(centre) +
                        QString(" circle[radius=%1];\n").arg(marks.radius, 0, 'f', 1);
            else
                mark(marks.mark, centre, marks.radius);
        }
    }
    void draw(const MapScene::Text& words) {
        text(words.centre, words.text, words.ink,
             QString("rotate=%1, scale=0.9, fill=white, fill opacity=%2, text opacity=1%3")
                 .arg(-words.degrees, 0, 'f', 1)
                 .arg(words.groundOpacity)
                 .arg(words.isBold ? ", node font=\\bfseries" : ""));
    }

private:
    /// The vertices joined by lines, broken into rows because TeX limits the length of one.
    static QString path(const QPolygonF& vertices) {
        constexpr qsizetype kVerticesInRow = 8;
        QString text;
        for (qsizetype index = 0; index < vertices.size(); ++index)
            text += (index == 0 ? "" : index % kVerticesInRow == 0 ? "\n-- " : " -- ") + place(vertices[index]);
        return text;
    }

    const Page& page_;
};

} // namespace

QString tikzOf(const Diagram& diagram, const QString& title, const Page& page) {
    const Look look = page.look();
    const Regions regions(diagram, look, page.areaUnder(title));
    const Camera camera = cameraToFit(diagram, regions.graph);
    const Scene scene(diagram, camera, regions.graph, look);
    const std::vector<PlacedToken> tokens = placeTokens(diagram, scene, look);
    if (scene.arrows.size() + scene.dots.size() + scene.bars.size() + tokens.size() > kMostTikzItems)
        throw std::runtime_error("the graph has more nodes and arcs than the limit of " +
                                 std::to_string(kMostTikzItems) +
                                 " for TikZ; narrow the times, show only the flow, or export a PDF");
    if (scene.map && verticesIn(*scene.map) > kMostTikzVertices)
        throw std::runtime_error("the map has more vertices than the limit of " + std::to_string(kMostTikzVertices) +
                                 " for TikZ; make the figure smaller, or export a PDF");

    TikzWriter tikz(page);
    tikz.body = "\\useasboundingbox (0,0) rectangle " + TikzWriter::place(page.area().bottomRight()) + ";\n";
    if (!title.isEmpty())
        tikz.text({page.area().center().x(), 12}, title, Ink::Text, "node font=\\bfseries");
    if (scene.map)
        for (const MapScene::Item& item : scene.map->items)
            std::visit([&tikz](const auto& one) { tikz.draw(one); }, item);
    if (diagram.grid)
        tikz.grid({*diagram.grid, camera, regions.graph}, regions.graph);
    for (const std::uint32_t dot : scene.dots) {
        if (const std::optional<Ink> ink = diagram.dots[dot].halo) {
            const QRectF halo = haloOfDot(scene, dot);
            tikz.fill(texColour(*ink, kDotHaloTint), halo, scene.hasBox(dot) ? 2 * kBoxCorner : halo.height() / 2);
        }
    }
    for (const Scene::PlacedArrow& placed : scene.arrows) {
        const Arrow& arrow = diagram.arrows[placed.index];
        const QString start = arrow.headAtStart ? "latex" : "",
                      end = arrow.headAtStart ? (arrow.kind == Arrow::Kind::Stub ? "|" : "") : "latex";
        if (arrow.halo)
            tikz.line(placed.curve, {*arrow.halo, arrow.stroke.width + kArrowHaloWidth}, "opacity=0.3");
        tikz.line(placed.curve, arrow.stroke, headSizeOf(arrow, placed.curve, scene) > 0 ? start + "-" + end : "-");
    }
    for (const std::uint32_t dot : scene.dots) {
        const Dot& own = diagram.dots[dot];
        if (own.ring)
            tikz.mark({own.mark.shape, *own.ring, 0}, scene.centres[dot], scene.reachOf(own));
        if (diagram.isBoxed)
            tikz.box(own.mark, scene.boxOf(dot));
        else
            tikz.mark(own.mark, scene.centres[dot], scene.radiusOf(own));
    }
    for (std::size_t bar = 0; bar < scene.bars.size(); ++bar)
        tikz.fill(texColour(diagram.bars[bar].ink), scene.bars[bar]);
    for (const auto& [box, text] : tokens) {
        tikz.fill(texColour(Ink::Blue), box, box.height() / 2);
        if (!text.isEmpty())
            tikz.text(box.center(), text, Ink::Paper, "scale=0.9");
    }
    for (const Label& label : scene.labels)
        if (label.leader)
            tikz.line(label.leader->p1(), label.leader->p2(), {Ink::Text, kLeaderWidth});
    for (const Label& label : scene.labels)
        tikz.text(label.box.center(), label.text, label.ink,
                  label.insideDot ? (diagram.isBoxed ? "scale=0.9" : "anchor=center")
                                  : "scale=0.9, fill=white, fill opacity=0.85, text opacity=1");
    tikz.legend(regions.legend, regions.legendCorner());
    return texDocument(QString(", x=%1bp, y=-%1bp").arg(page.pointsPerUnit(), 0, 'f', 4), tikz.body, page);
}

} // namespace flowfront::app
