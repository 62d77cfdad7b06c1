#pragma once

#include "app/document/workspace.h"
#include "app/frontier/lambda_slider.h"
#include "app/frontier/plot_view.h"
#include "app/style/widgets.h"

#include <QTimer>

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace flowfront::app {

/// The plot of a network's frontier with nothing on top of it.
Plot plainPlot(const Network& network, const FrontierPointer& frontier, PlotPoints points = {});

/// How both costs change from one point to the other, as "Euros +1, kg CO2 −25.6".
QString tradeOffText(const Network& network, const Point& left, const Point& right);

/// The live frontier, and the ways of choosing a plan on it.
class FrontierPane : public QWidget {
    Q_OBJECT

public:
    struct Extras {
        bool idealAndNadir = false;
        bool dominated = false;
        bool pointLabels = false;
    };

    explicit FrontierPane(Workspace& workspace);

    PlotView& view() { return *view_; }
    Extras extras() const { return extras_; }
    void setExtras(const Extras& extras);
    void clearPins();
    /// Keeps the present frontier in the plot, whatever is edited. False if there is none.
    bool pin();
    /// Shows a method's progress in place of the frontier. An empty `plot` brings the frontier back.
    void takeOver(std::optional<Plot> plot);

    /// The plot for a figure: with the overlaid frontiers, the chosen plan and any budget or weight line, but without
    /// the faint previous frontier and the compared point.
    Plot plotOfFrontier() const;
    /// The plot to export: a method's progress while one is shown, and else plotOfFrontier().
    Plot plotToPublish() const { return guest_ ? *guest_ : plotOfFrontier(); }
    PlotPoints points() const { return front_.points; }

private:
    void connectControls();
    void takeFrontier();
    void takeScenarios();
    void refresh();
    void refreshControls();
    void applyBudget();
    void reportView();
    void walk(int steps, bool cornersOnly);
    std::optional<Rule> budgetRule() const;
    QString describePoint(const Point& point, bool exactly = true) const;
    QString describeEdgeAfter(const Point& point) const;
    QString describeBudget() const;
    QString describeChoice() const;

    Workspace& workspace_;
    PlotView* view_;
    PlainLabel* caption_;
    LambdaSlider* slider_;
    QLabel* lambdaText_;
    QComboBox* limited_;
    QLineEdit* limit_;
    QCheckBox* fractional_;
    QWidget* controls_;
    Extras extras_;
    Front front_; // What is plotted.
    QTimer viewRests_;
    bool wasEdited_ = false; // Whether the network was edited since the extreme points were last complete.
    PlotPoints ghost_;
    bool isApplyingBudget_ = false; // While set, the budget's field keeps its text as typed.
    std::optional<Budget> shownBudget_;
    std::vector<OverlaidFrontier> overlaid_;
    std::vector<OverlaidFrontier> pins_;
    std::array<std::string, 2> objectives_; // The names of the objectives of the pinned frontiers.
    std::optional<Plot> guest_;
};

} // namespace flowfront::app
