#pragma once

#include "app/stepper/start_menu.h"
#include "app/stepper/step_exports.h"

#include <QMenu>

namespace flowfront::app {

/// The commands of a run, and the link between a run and the graph and the plot that show it.
class StepsMenu : public QMenu {
    Q_OBJECT

public:
    StepsMenu(Stepper& stepper, Document& document, ExpansionPane& graph, FrontierPane& frontier, QWidget* parent);

    /// Chooses the method. A run that is under way starts again with it.
    void setAlgorithm(Algorithm algorithm);
    StepExports& exports() const { return *exports_; }
    QAction* startAction() const { return start_; }
    const QList<QAction*>& movingActions() const { return moving_; }
    const QList<QAction*>& modeActions() const { return modes_; }

signals:
    void algorithmChanged(flowfront::Algorithm algorithm);
    void failed(const QString& reason);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addMoves();
    void follow();
    void offerBreakpoint(std::optional<Hit> hit, QPoint position);
    void pick(std::optional<Hit> hit);

    Stepper& stepper_;
    ExpansionPane& graph_;
    FrontierPane& frontier_;
    Algorithm algorithm_ = Algorithm::Simplex;
    StepExports* exports_;
    StartMenu* starts_;
    QAction* start_;
    QAction* play_ = nullptr;
    QList<QAction*> moving_;
    QList<QAction*> modes_;
    QList<QAction*> duringRun_;
};

} // namespace flowfront::app
