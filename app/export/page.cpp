#include "app/export/page.h"

#include "app/style/native_path.h"
#include "solver/io/files.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace flowfront::app {
namespace {

void paintOnWhite(QPainter& painter, const Page& page, const PagePainter& paint) {
    painter.save();
    painter.fillRect(page.area(), Qt::white);
    painter.setFont(page.look().font);
    paint(painter);
    painter.restore();
}

} // namespace

Look Page::look() const {
    Look result = grey ? Look::grey() : Look::light();
    if (!fontFamily.isEmpty())
        result.font.setFamilies({fontFamily});
    result.font.setHintingPreference(QFont::PreferNoHinting);
    return result;
}

QByteArray svgOf(const Page& page, const PagePainter& paint) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(2540); // Its size is in whole dots; these are hundredths of a millimetre.
    svg.setSize((page.millimetres * 100).toSize());
    svg.setViewBox(page.area());
    svg.setTitle("Flowfront figure");
    svg.setDescription("");
    {
        QPainter painter(&svg);
        paintOnWhite(painter, page, paint);
    }
    QByteArray bytes = buffer.data();
    std::replace_if(
        bytes.begin(), bytes.end(), [](char byte) { return static_cast<unsigned char>(byte) < ' ' && byte != '\n'; },
        ' '); // XML cannot hold them.
    return bytes;
}

QByteArray pdfOf(const Page& page, const PagePainter& paint, const std::function<bool()>& more) {
    QBuffer buffer;
    if (!buffer.open(QIODevice::WriteOnly))
        throw std::runtime_error("the figure cannot be written");
    QPdfWriter pdf(&buffer);
    pdf.setCreator("Flowfront");
    pdf.setPageSize(QPageSize(page.millimetres, QPageSize::Millimeter, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    {
        QPainter painter(&pdf);
        const double scale = pdf.resolution() / kPointsPerInch * page.pointsPerUnit();
        painter.scale(scale, scale);
        do
            paintOnWhite(painter, page, paint);
        while (more && more() && pdf.newPage());
    }
    return buffer.data();
}

QImage imageOf(const Page& page, double dpi, const PagePainter& paint) {
    constexpr double kMostPixels = 2e8;
    const QSizeF pixels = page.millimetres / kMillimetresPerInch * dpi;
    if (pixels.width() * pixels.height() > kMostPixels)
        throw std::runtime_error(
            "the picture would pass the limit of 200 million pixels; lower the resolution or the size");
    QImage image(pixels.toSize(), QImage::Format_RGB32);
    if (image.isNull())
        throw std::runtime_error("there is not enough memory for the picture; lower the resolution or the size");
    image.fill(Qt::white);
    {
        QPainter painter(&image);
        painter.scale(pixels.width() / page.area().width(), pixels.width() / page.area().width());
        paintOnWhite(painter, page, paint);
    }
    const int dotsPerMetre = qRound(1000 * dpi / kMillimetresPerInch);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

void saveBytes(const QString& path, const QByteArray& bytes) {
    writeFileAtomically(nativePath(path), {bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

} // namespace flowfront::app
