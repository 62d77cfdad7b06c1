#include "app/export/tex.h"

#include "app/style/text.h"
#include "solver/report/tex_text.h"

#include <map>

namespace flowfront::app {

QString texEscaped(const QString& text) {
    return textOf(flowfront::texEscaped(text.toStdString()));
}

QString texColour(Ink ink, double share) {
    return QString("flowfront%1").arg(static_cast<int>(ink)) +
           (share < 1 ? QString("!%1").arg(qRound(100 * share)) : "");
}

QString texStyle(const Stroke& stroke, const Page& page) {
    const std::map<Qt::PenStyle, const char*> dashes{
        {Qt::DashLine, "dashed"}, {Qt::DotLine, "dotted"}, {Qt::DashDotLine, "dash dot"}};
    return QString("draw=%1, line width=%2pt, %3")
        .arg(texColour(stroke.ink))
        .arg(stroke.width * page.pointsPerUnit(), 0, 'f', 2)
        .arg(dashes.contains(stroke.dash) ? dashes.at(stroke.dash) : "solid");
}

QString texDocument(const QString& options, const QString& body, const Page& page) {
    QString colours;
    const Look look = page.look();
    for (std::size_t ink = 0; ink < look.inks.size(); ++ink)
        colours += "\\definecolor{" + texColour(static_cast<Ink>(ink)) + "}{HTML}{" +
                   look.inks[ink].name().mid(1).toUpper() + "}%\n";
    const QString preamble = QString(R"(\usepackage[paperwidth=%1mm, paperheight=%2mm, margin=1mm]{geometry}
  \usepackage{pgfplots}
  \pgfplotsset{compat=1.16})")
                                 .arg(page.millimetres.width() + 4)
                                 .arg(page.millimetres.height() + 4);
    const QString start = textOf(texOpening("A Flowfront figure", "pgfplots", preamble.toStdString()));
    const QString font =
        QString("font=\\fontsize{%1}{%2}\\selectfont").arg(page.fontPoints).arg(1.15 * page.fontPoints);
    return start + colours + "\\begin{tikzpicture}[" + font + options + "]\n" + body + "\\end{tikzpicture}%\n" +
           textOf(kTexClosing);
}

} // namespace flowfront::app
