#pragma once

// LaTeX figures. Each file compiles on its own, and can also be \input into a document that loads pgfplots.

#include "app/canvas/diagram.h"
#include "app/export/page.h"
#include "app/frontier/plot.h"

namespace flowfront::app {

/// Marks closer than this many units of a page are written once.
inline constexpr double kPrintResolution = 0.4;

QString pgfplotsOf(const Plot& plot, const Page& page);
/// The diagram as a TikZ figure. Throws std::runtime_error for a graph too large for TeX.
QString tikzOf(const Diagram& diagram, const QString& title, const Page& page);

/// Text that LaTeX prints as it stands.
QString texEscaped(const QString& text);
QString texColour(Ink ink, double share = 1);
QString texStyle(const Stroke& stroke, const Page& page);
/// Wraps the body of a tikzpicture, which may use texColour and texEscaped.
QString texDocument(const QString& options, const QString& body, const Page& page);

} // namespace flowfront::app
