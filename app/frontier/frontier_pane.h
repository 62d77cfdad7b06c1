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

/// "Euros +1, kg CO2 −25.6".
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
    /// Shows a method's progress instead, until given nothing.
    void takeOver(std::optional<Plot> plot);

    /// For a figure: without the ghost and what is compared, but with the chosen plan and any limit or weight line.
    Plot plotOfFrontier() const;
    /// That, or a method's progress while one is shown.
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
    bool wasEdited_ = false; // Since the extreme points were last all there.
    PlotPoints ghost_;
    bool isApplyingBudget_ = false; // What is being typed is then left as it is.
    std::optional<Budget> shownBudget_;
    std::vector<OverlaidFrontier> overlaid_;
    std::vector<OverlaidFrontier> pins_;
    std::array<std::string, 2> objectives_; // What the pins measure.
    std::optional<Plot> guest_;
};

} // namespace flowfront::app
