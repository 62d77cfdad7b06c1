#pragma once

#include "app/frontier/frontier_pane.h"
#include "app/stepper/slides.h"

namespace flowfront::app {

/// Exports what a run shows, after asking for a file. Each export needs a run to be under way.
class StepExports : public QObject {
    Q_OBJECT

public:
    StepExports(Stepper& stepper, ExpansionPane& graph, FrontierPane& frontier, QWidget* window);

    void exportStep();
    void exportHandout();
    void exportStructure();
    /// Exports the iteration table with this number, or by default the table that changed last.
    void exportTable(std::optional<std::size_t> number = {});

signals:
    void saved(const QString& path);
    void failed(const QString& reason);

private:
    SlideSource slideSource();
    void save(const QString& path, const QByteArray& bytes);

    Stepper& stepper_;
    ExpansionPane& graph_;
    FrontierPane& frontier_;
    QWidget* window_;
};

} // namespace flowfront::app
