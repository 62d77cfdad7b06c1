#include "app/export/tex.h"

#include "app/frontier/axis_ticks.h"
#include "app/frontier/plot_painter.h"

#include <cmath>

namespace flowfront::app {
namespace {

/// TeX computes with about seven digits, so a range that is narrow for its size is drawn from an origin near it.
double originFor(double from, double to) {
    constexpr double kNarrowest = 1e-3;
    return to - from >= kNarrowest * std::abs(from)
               ? 0
               : std::floor(from / roundStep(to - from, 1)) * roundStep(to - from, 1);
}

class AxisWriter {
public:
    // Thinning is coarser than for other vector formats, as TeX runs out of memory at a few thousand marks.
    AxisWriter(const Plot& plot, const Page& page)
        : plot_(plot), page_(page), look_(page.look()), range_(plot.bounds()),
          marked_(plot.kindsMarked(range_, page.area().width())),
          layout_(plot, look_, range_, page.area(), 2 * kPrintResolution, marked_),
          origin_(originFor(range_.left(), range_.right()), originFor(range_.top(), range_.bottom())) {}

    QString write() {
        for (const auto& [ink, area] : layout_.shadedAreas())
            add("draw=none, fill=" + texColour(ink) + QString(", fill opacity=%1").arg(kAreaTint), area);
        if (plot_.ghost)
            addSeries(*plot_.ghost, kGhostSeriesMark, kGhostSeriesStroke);
        for (std::size_t index = 0; index < plot_.overlays.size(); ++index)
            addSeries(*plot_.overlays[index].points, *styleOfOverlay(index).mark, *styleOfOverlay(index).stroke);
        add("only marks, " + markStyle(kRankedFlowMark, 3), QList(plot_.rankedFlows.begin(), plot_.rankedFlows.end()));
        for (const Rule& rule : plot_.rules)
            if (const auto line = lineWithin(rule, range_))
                add(texStyle(rule.stroke, page_), QList{line->p1(), line->p2()});
        add(texStyle(kFrontierStroke, page_), plot_.joinsCorners ? layout_.lineOf(*plot_.points) : QPolygonF());
        for (const PointKind kind : {PointKind::Unsupported, PointKind::Supported, PointKind::Extreme})
            addMarks(markOf(kind), 0.85 * layout_.radius(), *plot_.points, layout_.marks(kind));
        for (const Spot& spot : plot_.spots)
            add("only marks, " + (spot.isRing
                                      ? markStyle(spot.mark, 8)
                                            .replace("mark options={", "mark options={fill opacity=0, line width=1pt, ")
                                      : markStyle(spot.mark, 5)),
                QList{spot.at});
        for (const auto& [box, index] : layout_.labelBoxes()) {
            const QPointF at = (*plot_.points)[index].at;
            const QPointF mark = layout_.toPixels(at);
            body_ += QString("\\node[inner sep=2pt, scale=0.9, anchor=") +
                     (box.bottom() < mark.y() ? "south "
                      : box.top() > mark.y()  ? "north "
                                              : "") +
                     (box.left() > mark.x() ? "west" : "east") + "] at (axis cs:" + place(at) + ") {" +
                     texEscaped(plot_.pointLabel(index)) + "};\n";
        }
        for (const LegendEntry& entry : plot_.legend(marked_))
            addLegendEntry(entry);
        return "\\begin{axis}[" + axisOptions() + "]\n" + body_ + "\\end{axis}\n";
    }

private:
    static QString number(double value) { return QString::number(value, 'g', 15); }
    QString place(QPointF at) const { return number(at.x() - origin_.x()) + "," + number(at.y() - origin_.y()); }

    /// The ticks have the true values, wherever the origin is.
    static QString rangeOptions(const QString& axis, double from, double to, double origin, double mostTicks) {
        QStringList values, texts;
        for (const auto& [value, text] : AxisTicks(from, to, mostTicks).labels) {
            values << number(value - origin);
            texts << "{" + texEscaped(text.simplified()) + "}";
        }
        return QString("  %1min=%2, %1max=%3, %1tick={%4},\n  %1ticklabels={%5},%6\n")
            .arg(axis, number(from - origin), number(to - origin), values.join(','), texts.join(','),
                 origin == 0 ? "" : " % Coordinates are less " + number(origin) + ".");
    }

    QString axisOptions() const {
        QString options = "\n  width=" + number(page_.millimetres.width()) +
                          "mm, height=" + number(page_.millimetres.height()) + "mm,\n  xlabel={" +
                          texEscaped(plot_.xTitle) + "}, ylabel={" + texEscaped(plot_.yTitle) + "},\n";
        if (!plot_.title.isEmpty())
            options += "  title={" + texEscaped(plot_.title) + "},\n";
        if (!range_.isNull()) {
            constexpr double kLetterWidth = 7, kTickGap = 44, kAxisShare = 0.7;
            const AxisTicks rough(range_.left(), range_.right(), 5);
            const double label =
                kLetterWidth * static_cast<double>(rough.labels.empty() ? 0 : rough.labels.back().second.size());
            options += rangeOptions("x", range_.left(), range_.right(), origin_.x(),
                                    std::max(kAxisShare * page_.area().width() / (label + kTickGap / 2), 2.5)) +
                       rangeOptions("y", range_.top(), range_.bottom(), origin_.y(), page_.area().height() / kTickGap);
        }
        return options + "  grid=major, grid style={" + texColour(Ink::Grid) +
               "}, scaled ticks=false,\n  legend pos=north east, legend cell align=left, legend "
               "style={draw=none}";
    }

    QString markStyle(const Mark& mark, double radius) const {
        const char* name = std::array{
            "*", "square*", "diamond*", "triangle*", "pentagon*", "x", "star"}[static_cast<std::size_t>(mark.shape)];
        return QString("mark=%1, mark size=%2pt, mark options={solid, draw=%3, fill=%4}")
            .arg(name,
                 QString::number(radius * page_.pointsPerUnit() * (mark.shape == Shape::Square ? 0.8 : 1), 'f', 2),
                 texColour(mark.ink), texColour(mark.ink, mark.fill));
    }

    void add(const QString& style, const QPolygonF& points) {
        if (points.isEmpty())
            return;
        body_ += "\\addplot[forget plot, " + style + "] coordinates {\n";
        for (const QPointF& at : points)
            body_ += "  (" + place(at) + ")\n";
        body_ += "};\n";
    }

    void addMarks(const Mark& mark, double radius, const PlotSeries& points, const std::vector<std::size_t>& marked) {
        QPolygonF places;
        for (const std::size_t index : marked)
            places << points[index].at;
        add("only marks, " + markStyle(mark, radius), places);
    }

    void addSeries(const PlotSeries& points, const Mark& mark, const Stroke& stroke) {
        add(texStyle(stroke, page_), layout_.lineOf(points));
        addMarks(mark, 3, points, layout_.seriesMarks(points));
    }

    void addLegendEntry(const LegendEntry& entry) {
        QStringList style;
        if (entry.area)
            style << "area legend, draw=none, fill=" + texColour(*entry.area, kAreaTint);
        else
            style << (entry.stroke ? texStyle(*entry.stroke, page_) : "only marks");
        if (entry.mark)
            style << markStyle(*entry.mark, 3.4);
        body_ += "\\addlegendimage{" + style.join(", ") + "}\\addlegendentry{" + texEscaped(entry.text) + "}\n";
    }

    const Plot& plot_;
    const Page& page_;
    Look look_;
    QRectF range_;
    std::set<PointKind> marked_;
    PlotPainter layout_;
    QPointF origin_;
    QString body_;
};

} // namespace

QString pgfplotsOf(const Plot& plot, const Page& page) {
    return texDocument("", AxisWriter(plot, page).write(), page);
}

} // namespace flowfront::app
