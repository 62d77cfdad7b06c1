#pragma once

#include "app/canvas/diagram.h"
#include "app/export/page.h"
#include "app/frontier/plot.h"

#include <variant>

namespace flowfront::app {

enum class FigureFormat { Pdf, Svg, Png, Tex, Csv };
inline const QStringList kFigureEndings{"pdf", "svg", "png", "tex", "csv"};
/// The format that a file's ending names, in any letter case; empty for an unknown ending.
std::optional<FigureFormat> figureFormatOf(const QString& path);

struct Figure {
    std::variant<Plot, Diagram> content;
    /// Gives the figure's data as CSV; unset if it has no data.
    std::function<std::string()> csv{};
};

struct FigureStyle {
    Page page{};
    int dpi = 300;
    QString title{};
    /// The titles of a plot's axes. An empty one keeps the objective's name.
    QString xTitle{};
    QString yTitle{};
    bool legend = true;
    bool pointLabels = false;
    bool chosenPlan = false;
    bool budget = true;
    bool scenarios = true;
};

void paintFigure(QPainter& painter, const Figure& figure, const FigureStyle& style);
/// Whether a graph has labels for which the page has no room.
bool omitsLabels(const Figure& figure, const FigureStyle& style);
/// The bytes of the figure's file. Throws std::runtime_error.
QByteArray renderFigure(const Figure& figure, const FigureStyle& style, FigureFormat format);

} // namespace flowfront::app
