#pragma once

#include "app/canvas/expansion_pane.h"
#include "app/export/figure.h"
#include "app/frontier/frontier_pane.h"

#include <QMenu>

namespace flowfront::app {

/// Figures, the schedule, and the network in other formats.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(Workspace& workspace, FrontierPane& frontier, DiagramView& canvas, ExpansionPane& expansion,
               Banner& messages, QWidget* parent);

signals:
    void saved(const QString& path);

private:
    QString nameFor(const QString& what) const;
    void exportFigure(Figure figure, const QString& what);
    void exportGraph(Diagram diagram, const QString& what);
    void exportSchedule();
    void exportNetwork();

    Workspace& workspace_;
    Banner& messages_;
};

/// The figure of a frontier, with its points as CSV.
Figure frontierFigure(Plot plot, const Snapshot& network, const FrontierPointer& frontier);

} // namespace flowfront::app
