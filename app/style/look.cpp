#include "app/style/look.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>
#include <QSvgRenderer>
#include <QToolTip>

namespace flowfront::app {
namespace {

/// Fusion draws outlines darker than the window, which on a dark one leaves check boxes and menus unseen.
class OutlinedFusion : public QProxyStyle {
public:
    OutlinedFusion() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox && element != PE_PanelMenu)
            return;
        painter->save();
        painter->setPen(Look::dark().tint(Ink::Line, element == PE_PanelMenu ? 0.6 : 1));
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }
};

Look lookOf(const std::array<QRgb, kInkCount>& colours) {
    Look look;
    std::copy(colours.begin(), colours.end(), look.inks.begin());
    look.font = QFont(QApplication::font().family());
    look.font.setPixelSize(kFontPixels);
    // Hinted widths hold for one resolution only, and would space text unevenly in a scaled figure.
    look.font.setHintingPreference(QFont::PreferVerticalHinting);
    return look;
}

class ThemedIcon : public QIconEngine {
public:
    explicit ThemedIcon(QByteArray svg) : svg_(std::move(svg)) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor colour = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::ButtonText);
        QSvgRenderer(QByteArray(svg_).replace("currentColor", colour.name().toLatin1())).render(painter, rect);
    }
    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }
    QIconEngine* clone() const override { return new ThemedIcon(svg_); }

private:
    QByteArray svg_;
};

} // namespace

QColor Look::tint(Ink ink, double share) const {
    const auto mix = [share](int paper, int colour) { return qRound(paper + share * (colour - paper)); };
    const QColor paper = (*this)[Ink::Paper], colour = (*this)[ink];
    return {mix(paper.red(), colour.red()), mix(paper.green(), colour.green()), mix(paper.blue(), colour.blue())};
}

QFont Look::smallFont() const {
    QFont small = font;
    small.setPixelSize(kFontPixels - 1);
    return small;
}

Look Look::light() {
    return lookOf({0xffffff, 0x1c2330, 0x5b6574, 0x7d8796, 0xcdd3dc, 0xeceff3, 0x0072b2, 0x008a65, 0xdd9000, 0xd14f00,
                   0xb8569a, 0x3fa3dc});
}

Look Look::dark() {
    return lookOf({0x1b1f27, 0xe7eaf0, 0xa6afbd, 0x8791a1, 0x454d5b, 0x2a303b, 0x56b4e9, 0x2fc49a, 0xf0b030, 0xff7f45,
                   0xdf8fc0, 0x9ad4f5});
}

Look Look::grey() {
    return lookOf({0xffffff, 0x000000, 0x444444, 0x777777, 0xcccccc, 0xececec, 0x000000, 0x444444, 0x777777, 0x222222,
                   0x555555, 0x999999});
}

bool themeIsDark() {
    return QApplication::palette().color(QPalette::Base).lightness() < 128;
}

Look Look::current() {
    return themeIsDark() ? dark() : light();
}

void applyTheme(bool dark) {
    const Look look = dark ? Look::dark() : Look::light();
    const QColor window = dark ? 0x262b35 : 0xf2f4f7, button = dark ? 0x323946 : 0xf7f8fa;
    QPalette palette(button, window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, look[Ink::Text]);
        palette.setColor(QPalette::Disabled, role, look.tint(Ink::Text, 0.4));
    }
    palette.setColor(QPalette::Base, look[Ink::Paper]);
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::AlternateBase, look.tint(Ink::Grid, 0.5));
    palette.setColor(QPalette::ToolTipBase, look[Ink::Paper]);
    palette.setColor(QPalette::PlaceholderText, look[Ink::Line]);
    palette.setColor(QPalette::Highlight, look.tint(Ink::Blue, dark ? 0.4 : 0.3));
    palette.setColor(QPalette::Link, look[Ink::Blue]);
    if (dark)
        QApplication::setStyle(new OutlinedFusion);
    else
        QApplication::setStyle("Fusion");
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

QIcon iconNamed(const QString& name) {
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new ThemedIcon(file.readAll())) : QIcon();
}

} // namespace flowfront::app
