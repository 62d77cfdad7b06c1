#pragma once

// The marks that graphs, plots and their legends share. Every distinction has a shape or a dash as well as a colour.

#include "app/style/look.h"

#include <QPainter>

#include <optional>
#include <vector>

namespace flowfront::app {

enum class Shape { Circle, Square, Diamond, Triangle, Hexagon, Cross, Star };

struct Mark {
    Shape shape = Shape::Circle;
    Ink ink = Ink::Text;
    double fill = 0; ///< How much of the ink is inside, 0..1.
    friend bool operator==(const Mark&, const Mark&) = default;
};

struct Stroke {
    Ink ink = Ink::Line;
    double width = 1.2;
    Qt::PenStyle dash = Qt::SolidLine;
    friend auto operator<=>(const Stroke&, const Stroke&) = default;

    QPen pen(const Look& look) const { return {look[ink], width, dash, Qt::FlatCap, Qt::RoundJoin}; }
};

/// The polygon of a shape; empty for a circle.
QPolygonF outlineOf(Shape shape, QPointF centre, double radius);
void drawMark(QPainter& painter, const Look& look, const Mark& mark, QPointF centre, double radius,
              std::optional<double> outline = {});
/// The line width of a ring round a mark.
inline constexpr double kRingWidth = 0.8;

/// The outline of a box that stands for a mark. It has the mark's ink, and a dash or width in place of its shape.
Stroke outlineOfBox(const Mark& mark);
inline constexpr double kBoxTint = 0.35;
inline constexpr double kBoxCorner = 4;
/// The rectangle of a box that has no text.
QRectF smallBox(QPointF centre, double radius);
void drawBox(QPainter& painter, const Look& look, const Mark& mark, const QRectF& box);

/// How strongly a shaded area is tinted.
inline constexpr double kAreaTint = 0.16;

/// One entry of a legend. With neither mark, stroke nor area, it is a line of explanation.
struct LegendEntry {
    QString text{};
    std::optional<Mark> mark{};
    std::optional<Stroke> stroke{};
    std::optional<Ink> area{};
    bool isBox = false;        ///< The mark is drawn as a box.
    std::optional<Ink> ring{}; ///< The ink of a ring round the mark.
    /// The tint of the area's sample, where the tint has a meaning and must match the picture's.
    std::optional<double> areaTint{};
};

/// A legend, with its entries laid out in rows that wrap.
class Legend {
public:
    /// An entry with the places of its sample, from the legend's top left.
    struct Item {
        LegendEntry entry;
        QPointF left; ///< The middle of its left side.
        double textOffset;

        QRectF swatch() const { return {left - QPointF(0, 5), QSizeF(12, 10)}; }
        QLineF line() const { return {left, left + QPointF(20, 0)}; }
        QPointF markCentre() const { return entry.stroke ? line().center() : swatch().center(); }
    };
    static constexpr double kMarkRadius = 4.5, kRingRadius = 6.5;
    /// The tint of an area's sample. It is stronger than kAreaTint, which would hardly show on so small a patch.
    static constexpr double kSwatchTint = 1.6 * kAreaTint;

    Legend(std::vector<LegendEntry> entries, Look look, double width);

    const std::vector<Item>& items() const { return items_; }
    double height() const { return height_; }
    void paint(QPainter& painter, QPointF topLeft) const;

private:
    std::vector<Item> items_;
    Look look_;
    double height_ = 0;
};

/// 1, 2 or 5 times a power of ten, so that `span` has at most `most` steps.
double roundStep(double span, double most);

} // namespace flowfront::app
