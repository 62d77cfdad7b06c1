#pragma once

#include "app/document/workspace.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"
#include "solver/analysis/bottlenecks.h"

namespace flowfront::app {

/// The arcs that hold the chosen plan back, worked out while it is in view. Selecting one selects its arc.
class BottleneckPane : public QWidget {
    Q_OBJECT

public:
    explicit BottleneckPane(Workspace& workspace);

    bool isBusy() const { return isBusy_; }

signals:
    void arcsSelected();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    std::optional<Fraction> wantedLambda() const;
    void refresh();
    void show(std::vector<Bottleneck> bottlenecks);

    Workspace& workspace_;
    PlainLabel* summary_;
    DataTable* table_;
    LazyTableModel* model_;
    std::optional<Fraction> lambda_; // Of what is shown, or being worked out.
    std::vector<Bottleneck> bottlenecks_;
    bool isBusy_ = false;
    LatestJob job_;
};

} // namespace flowfront::app
