#pragma once

// Colours and type. One palette, after Okabe and Ito, that the colour-blind can tell apart, in light, dark and grey.

#include <QColor>
#include <QFont>
#include <QIcon>

#include <array>

namespace flowfront::app {

enum class Ink { Paper, Text, Muted, Line, Faint, Grid, Blue, Green, Orange, Red, Purple, Sky };
inline constexpr std::size_t kInkCount = static_cast<std::size_t>(Ink::Sky) + 1;

/// The size of a Look's font in pixels. Figures are scaled so that this becomes the font size asked for.
inline constexpr int kFontPixels = 12;

struct Look {
    std::array<QColor, kInkCount> inks;
    QFont font;

    QColor operator[](Ink ink) const { return inks[static_cast<std::size_t>(ink)]; }
    /// The ink mixed into the paper. Unlike transparency, it prints the same everywhere.
    QColor tint(Ink ink, double share) const;
    QFont smallFont() const;

    static Look light();
    static Look dark();
    static Look grey();
    /// The look that matches the application's current palette.
    static Look current();
};

bool themeIsDark();
void applyTheme(bool dark);

/// resources/icons/NAME.svg, in the theme's text colour at any size.
QIcon iconNamed(const QString& name);

} // namespace flowfront::app
