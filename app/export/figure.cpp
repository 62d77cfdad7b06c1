#include "app/export/figure.h"

#include "app/canvas/painting.h"
#include "app/export/tex.h"
#include "app/frontier/chart.h"
#include "app/style/text.h"

#include <QBuffer>
#include <QFileInfo>

namespace flowfront::app {
namespace {

Plot styled(Plot plot, const FigureStyle& style) {
    plot.title = style.title;
    plot.xTitle = style.xTitle.isEmpty() ? plot.xTitle : style.xTitle;
    plot.yTitle = style.yTitle.isEmpty() ? plot.yTitle : style.yTitle;
    plot.hasLegend = style.legend;
    plot.leaveOut(!style.chosenPlan, !style.budget, !style.scenarios);
    if (!style.pointLabels)
        plot.pointLabel = nullptr;
    return plot;
}

Diagram styled(Diagram diagram, const FigureStyle& style) {
    if (!style.legend)
        diagram.legend.clear();
    return diagram;
}

} // namespace

std::optional<FigureFormat> figureFormatOf(const QString& path) {
    const qsizetype index = kFigureEndings.indexOf(QFileInfo(path).suffix().toLower());
    return index < 0 ? std::nullopt : std::optional(static_cast<FigureFormat>(index));
}

void paintFigure(QPainter& painter, const Figure& figure, const FigureStyle& style) {
    const Look look = style.page.look();
    const QRectF area = style.page.area();
    if (const auto* plot = std::get_if<Plot>(&figure.content)) {
        Chart chart;
        chart.arrange(styled(*plot, style), look, area);
        chart.paint(painter, kPrintResolution);
        return;
    }
    if (!style.title.isEmpty()) {
        QFont bold = look.font;
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(look[Ink::Text]);
        painter.drawText(QRectF(0, 2, area.width(), 20), Qt::AlignCenter, leftToRight(style.title.simplified()));
    }
    paintDiagram(painter, styled(std::get<Diagram>(figure.content), style), style.page.areaUnder(style.title), look);
}

bool omitsLabels(const Figure& figure, const FigureStyle& style) {
    if (!std::holds_alternative<Diagram>(figure.content))
        return false;
    const Diagram diagram = styled(std::get<Diagram>(figure.content), style);
    const Look look = style.page.look();
    const QRectF area = Regions(diagram, look, style.page.areaUnder(style.title)).graph;
    const Scene scene(diagram, cameraToFit(diagram, area), area, look);
    return scene.omittedLabels > 0 || scene.isCrowded;
}

QByteArray renderFigure(const Figure& figure, const FigureStyle& style, FigureFormat format) {
    const auto paint = [&](QPainter& painter) { paintFigure(painter, figure, style); };
    if (format == FigureFormat::Pdf || format == FigureFormat::Svg)
        return format == FigureFormat::Pdf ? pdfOf(style.page, paint) : svgOf(style.page, paint);
    if (format == FigureFormat::Png) {
        QBuffer buffer;
        imageOf(style.page, style.dpi, paint).save(&buffer, "PNG");
        return buffer.data();
    }
    if (format == FigureFormat::Csv) {
        if (!figure.csv)
            throw std::runtime_error("only a frontier can be exported as CSV");
        return QByteArray::fromStdString(figure.csv());
    }
    if (const auto* plot = std::get_if<Plot>(&figure.content))
        return pgfplotsOf(styled(*plot, style), style.page).toUtf8();
    return tikzOf(styled(std::get<Diagram>(figure.content), style), style.title, style.page).toUtf8();
}

} // namespace flowfront::app
