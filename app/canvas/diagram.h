#pragma once

// What is to be drawn of a graph, apart from where on the screen or page. The editor, the time expansion, the
// steps of a method and every export go through this one description.

#include "app/style/marks.h"
#include "solver/model/numbers.h"

#include <functional>
#include <memory>

namespace flowfront::app {

struct Dot {
    QPointF at{};
    Mark mark{Shape::Circle, Ink::Muted, 0};
    std::optional<Ink> halo{};
    bool hidden = false;
    /// Flow may wait here: a thin ring round the mark, in this ink.
    std::optional<Ink> ring{};
    /// Where not all names have room, those of the heavier dots are shown.
    double weight = 0;
};

struct Arrow {
    /// A stub stands for an arc to or from the artificial root, and has its dot at both ends.
    enum class Kind : std::uint8_t { Line, Stub, Hidden };

    std::uint32_t from = 0;
    std::uint32_t to = 0;
    Stroke stroke{};
    std::optional<Ink> halo{};
    Kind kind = Kind::Line;
    bool headAtStart = false;
    /// Arrows of a higher rank are drawn on top and labelled first.
    std::uint8_t rank = 0;
    bool hasHead = true;
};

/// An amount on its way along an arrow.
struct Token {
    std::size_t arrow = 0;
    double share = 0;
    Fraction amount;
};

/// A column at one place of a grid.
struct Bar {
    QPoint at;
    double height = 1; ///< As a share of the row.
    Ink ink = Ink::Blue;
};

struct MapGround;

/// What makes a diagram a map. Its arrows then follow their roads, and one whose stroke has no width shows as the road
/// alone. Its dots are as large as their marks' meaning and the zoom suggest.
struct MapContent {
    std::shared_ptr<const MapGround> ground{};
    /// By hazard: how strongly its area is tinted; 0 if it is not dangerous in the time that is shown.
    std::vector<double> hazardTints{};
    std::vector<bool> isClosed{}; ///< By arrow.
};

struct Diagram {
    using Text = std::function<QString(std::size_t)>;

    /// For a grid of times across and nodes down, at whole coordinates. Its axes stretch independently.
    struct Grid {
        int firstTime = 0;
        int lastTime = 0;
        QStringList rows;
        std::function<QString(int)> timeName{}; ///< Unset for numbers.
    };

    std::vector<Dot> dots{};
    std::vector<Arrow> arrows{};
    std::vector<Token> tokens{};
    std::vector<Bar> bars{}; ///< Drawn in place of arrows; arrowDetails gives their tooltips.
    std::optional<Grid> grid{};
    std::optional<MapContent> map{};
    /// Dots are boxes with their names inside, as far as there is room, and the two axes stretch independently.
    bool isBoxed = false;
    std::vector<LegendEntry> legend{};
    /// Shown instead of an empty graph.
    QString emptyText{};

    // Texts are asked for only when there is room for them. Any may be unset, but for the names of boxes.
    Text dotName{};
    Text dotNote{};
    /// Replaces dotNote where the picture is crowded. If it is set, crowding sets in sooner, and a note is placed only
    /// where it plainly belongs to its dot.
    Text briefDotNote{};
    Text dotDetails{};
    Text arrowLabel{};
    Text briefArrowLabel{}; ///< Replaces arrowLabel where the picture is crowded.
    Text arrowDetails{};
};

/// A dot or an arrow of a diagram.
struct Hit {
    bool isDot = false;
    std::size_t index = 0;
    friend bool operator==(const Hit&, const Hit&) = default;
};

} // namespace flowfront::app
