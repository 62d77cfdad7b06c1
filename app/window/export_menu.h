#pragma once

#include "app/export/figure.h"
#include "app/frontier/frontier_pane.h"
#include "app/report/handover.h"
#include "app/window/graph_area.h"

#include <QMenu>

namespace flowfront::app {

/// The menu that exports figures, the schedule, and the network in other formats.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(Workspace& workspace, FrontierPane& frontier, GraphArea& graphs, QWidget* parent);

    bool isBusy() const { return isHandingOver_; }

signals:
    void saved(const QString& path);

private:
    QString nameFor(const QString& what) const;
    void exportFigure(Figure figure, const QString& what);
    void exportGraph(Diagram diagram, const QString& what);
    void exportSchedule();
    /// Asks for a file and writes the chosen plan to it: as a report if `ending` is "pdf", and else as a workbook.
    void handOver(Handover kind, const QString& ending, Plot plot);
    /// Writes the bytes to `path`, unless that is empty. A failure is shown in the banner.
    void write(const QString& path, const std::function<QByteArray()>& bytes);
    void exportNetwork();

    Workspace& workspace_;
    Banner& messages_;
    bool isHandingOver_ = false;
    LatestJob report_;
};

/// The figure of a frontier, with its points as CSV.
Figure frontierFigure(Plot plot, const Snapshot& network, const FrontierPointer& frontier);

} // namespace flowfront::app
