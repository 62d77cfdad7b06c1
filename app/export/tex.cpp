#include "app/export/tex.h"

namespace flowfront::app {

QString texEscaped(const QString& text) {
    static const std::map<char32_t, const char*> commands{{'\\', "\\textbackslash{}"},
                                                          {'~', "\\textasciitilde{}"},
                                                          {'^', "\\textasciicircum{}"},
                                                          {'<', "\\textless{}"},
                                                          {'>', "\\textgreater{}"},
                                                          {'|', "\\textbar{}"},
                                                          {'"', "{\\char34}"},
                                                          {'`', "{`}"},
                                                          {'-', "{-}"},
                                                          {'[', "{[}"},
                                                          {']', "{]}"},
                                                          {U'λ', "$\\lambda$"},
                                                          {U'π', "$\\pi$"},
                                                          {U'τ', "$\\tau$"},
                                                          {U'→', "$\\rightarrow$"},
                                                          {U'≤', "$\\le$"},
                                                          {U'≥', "$\\ge$"},
                                                          {U'∞', "$\\infty$"},
                                                          {U'−', "$-$"}};
    QString result;
    for (const char32_t letter : text.toUcs4()) {
        const QString same = QString::fromUcs4(&letter, 1);
        if (commands.contains(letter))
            result += commands.at(letter);
        else if (letter >= U'₀' && letter <= U'₉')
            result += QString("\\textsubscript{%1}").arg(letter - U'₀');
        else if (letter < ' ' || letter == 0x7f)
            result += ' ';
        else if (letter > 0x7f)
            result += "\\flowfrontLetter{" + QString::number(letter, 16).toUpper() + "}{" + same + "}";
        else
            result += (QString("#$%&_{}").contains(same) ? "\\" : "") + same;
    }
    return result;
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
    const QString start =
        QString(R"(% A Flowfront figure. Compile it as it is, or \input it in a document that loads pgfplots.
\makeatletter
\ifx\@nodocument\relax\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi
{\def\flowfrontEnd{}}{%
  \documentclass{article}
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \usepackage[paperwidth=%1mm, paperheight=%2mm, margin=1mm]{geometry}
  \usepackage{pgfplots}
  \pgfplotsset{compat=1.16}
  \pagestyle{empty}
  \def\flowfrontEnd{\end{document}}
  \begin{document}\centering}%
% pdfLaTeX prints the code of a letter that it has no font for.
\def\flowfrontLetter#1#2{\ifdefined\Umathcode#2\else\@ifundefined{u8:\detokenize{#2}}{[U+#1]}{#2}\fi}%
\makeatother
)")
            .arg(page.millimetres.width() + 4)
            .arg(page.millimetres.height() + 4);
    const QString font =
        QString("font=\\fontsize{%1}{%2}\\selectfont").arg(page.fontPoints).arg(1.15 * page.fontPoints);
    return start + colours + "\\begin{tikzpicture}[" + font + options + "]\n" + body +
           "\\end{tikzpicture}%\n\\flowfrontEnd\n";
}

} // namespace flowfront::app
