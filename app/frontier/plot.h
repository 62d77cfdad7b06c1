#pragma once

// What is to be drawn in objective space, in the user's units. Like a Diagram, it knows nothing of screen or page.

#include "app/document/front.h"
#include "app/style/marks.h"
#include "solver/analysis/choice.h"

#include <memory>
#include <set>

namespace flowfront::app {

/// A frontier other than the main one.
struct OverlaidFrontier {
    QString name;
    PlotPoints points;
};

/// A mark with a meaning, such as the chosen plan.
struct Spot {
    QPointF at;
    Mark mark;
    QString name;        ///< Empty to leave it out of the legend.
    bool isRing = false; ///< Drawn round the point that is there.
};

/// The line through a point on which (1−λ)·x + λ·y is constant.
struct Rule {
    QPointF through;
    double lambda = 0;
    Stroke stroke;
    QString name;
};

struct Plot {
    QString title{};
    QString xTitle{};
    QString yTitle{};
    PlotPoints points = std::make_shared<const PlotSeries>();
    /// The text of point i; unset for no labels.
    std::function<QString(std::size_t)> pointLabel{};
    PlotPoints ghost{};
    QString ghostName{};
    bool ghostIsGoal = false; ///< Whether the axes make room for the ghost even when there are points.
    std::vector<OverlaidFrontier> overlays{};
    std::vector<std::pair<double, double>> open{};
    std::vector<QPointF> rankedFlows{};
    QPolygonF triangle{};
    std::vector<Rule> rules{};
    std::vector<Spot> spots{};
    bool joinsCorners = true;
    bool shadesDominated = false;
    bool hasLegend = true;
    QString emptyText{};

    /// The range of all that should be in view, with a margin; null if the plot is empty.
    QRectF bounds() const;
    /// The kinds of point whose marks fit into a view of `range` that is `width` wide. The other kinds are drawn only
    /// as a line, until the user zooms in.
    std::set<PointKind> kindsMarked(const QRectF& range, double width) const;
    std::vector<LegendEntry> legend(const std::set<PointKind>& marked) const;
    void addIdealAndNadir();
    /// Removes the chosen plan's mark, the budget's line and the overlaid frontiers, each if its argument is true.
    void leaveOut(bool chosen, bool budget, bool others);
    void markChosen(QPointF at);
    /// Adds the budget's line. The plot must have at least one point.
    void addBudget(const Budget& budget);
};

/// The vertical or horizontal line at a budget's limit. `inside` is any point of the plot.
Rule ruleOf(const Budget& budget, QPointF inside);
Mark markOf(PointKind kind);
/// The colour, shape and dash of the overlaid frontier with this index.
LegendEntry styleOfOverlay(std::size_t index);
QPolygonF cornersOf(const PlotSeries& points);
/// The positions, from the first to past the last, of the points that lie within `range`. With a kind they are
/// positions in PlotSeries::ofKind(). Those before are left of the range or above it, and those after right or below.
std::pair<std::size_t, std::size_t> spanWithin(const PlotSeries& points, const QRectF& range,
                                               std::optional<PointKind> kind = {});
/// The part of a rule that lies within `range`.
std::optional<QLineF> lineWithin(const Rule& rule, const QRectF& range);

inline constexpr Stroke kFrontierStroke{Ink::Blue, 1.5};
inline constexpr Stroke kWeightStroke{Ink::Purple, 1.3, Qt::DashLine};
inline constexpr Stroke kGhostSeriesStroke{Ink::Faint, 1};
inline constexpr Mark kGhostSeriesMark{Shape::Circle, Ink::Faint, 1};
inline constexpr Mark kRankedFlowMark{Shape::Cross, Ink::Line, 1};

} // namespace flowfront::app
