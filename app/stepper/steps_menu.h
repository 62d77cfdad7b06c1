#pragma once

#include "app/canvas/expansion_pane.h"
#include "app/frontier/frontier_pane.h"
#include "app/stepper/slides.h"

#include <QMenu>

namespace flowfront::app {

/// The commands of a run, and the link between a run and the graph and the plot that show it.
class StepsMenu : public QMenu {
    Q_OBJECT

public:
    StepsMenu(Stepper& stepper, ExpansionPane& graph, FrontierPane& frontier, QWidget* parent);

    Algorithm algorithm() const { return algorithm_; }
    /// Restarts a run that is under way.
    void setAlgorithm(Algorithm algorithm);
    QAction* startAction() const { return start_; }
    const QList<QAction*>& movingActions() const { return moving_; }
    const QList<QAction*>& modeActions() const { return modes_; }

signals:
    void algorithmChanged(flowfront::Algorithm algorithm);
    void saved(const QString& path);
    void failed(const QString& reason);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addMoves();
    void follow();
    void offerBreakpoint(std::optional<Hit> hit, QPoint position);
    SlideSource slideSource();
    void exportStep();
    void exportHandout();
    void saveSlides(const QString& path, const QByteArray& bytes);

    Stepper& stepper_;
    ExpansionPane& graph_;
    FrontierPane& frontier_;
    Algorithm algorithm_ = Algorithm::Simplex;
    QAction* start_;
    QAction* play_ = nullptr;
    QList<QAction*> moving_;
    QList<QAction*> modes_;
    QList<QAction*> duringRun_;
};

} // namespace flowfront::app
