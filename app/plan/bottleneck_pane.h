#pragma once

#include "app/document/workspace.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"
#include "solver/analysis/bottlenecks.h"

namespace flowfront::app {

/// What holds the chosen plan back, worked out while it is in view. Selecting a row selects its arc or node.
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
    std::optional<SavingMeasure> wantedMeasure() const;
    void refresh();
    void show(BottleneckRanking ranking);
    QString summaryOf(const Network& network) const;

    Workspace& workspace_;
    PlainLabel* summary_;
    DataTable* table_;
    LazyTableModel* model_;
    std::optional<SavingMeasure> measure_; // The measure of the ranking that is shown or being worked out.
    BottleneckRanking ranking_;
    bool isBusy_ = false;
    LatestJob job_;
};

} // namespace flowfront::app
