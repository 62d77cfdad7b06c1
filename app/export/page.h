#pragma once

// Painting onto paper. A page is measured in units of which the text is 12 high, so that one drawing routine serves
// the screen and every size of figure.

#include "app/style/look.h"

#include <QImage>
#include <QPainter>

#include <functional>

namespace flowfront::app {

inline constexpr double kMillimetresPerInch = 25.4, kPointsPerInch = 72;

struct Page {
    QSizeF millimetres{120, 85};
    QString fontFamily{}; ///< Empty for the application's font.
    double fontPoints = 9;
    bool grey = false;

    QRectF area() const { return {{}, millimetres / kMillimetresPerInch * kPointsPerInch / pointsPerUnit()}; }
    double pointsPerUnit() const { return fontPoints / kFontPixels; }
    /// The part of area() that is left for a graph under a title, which may be empty.
    QRectF areaUnder(const QString& title) const { return area().adjusted(0, title.isEmpty() ? 0 : 22, 0, 0); }
    /// The colours and font of the page, which is white whatever the window's theme.
    Look look() const;
};

using PagePainter = std::function<void(QPainter&)>;

QByteArray svgOf(const Page& page, const PagePainter& paint);
/// The bytes of a PDF. After each page, another is painted if `more` returns true.
QByteArray pdfOf(const Page& page, const PagePainter& paint, const std::function<bool()>& more = {});
/// The page as an image. Throws std::runtime_error past 200 million pixels, or without the memory for them.
QImage imageOf(const Page& page, double dpi, const PagePainter& paint);

/// Writes a file atomically. Throws std::runtime_error.
void saveBytes(const QString& path, const QByteArray& bytes);

} // namespace flowfront::app
