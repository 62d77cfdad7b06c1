#pragma once

#include "app/document/workspace.h"
#include "app/plan/arrivals_chart.h"
#include "app/style/data_table.h"
#include "solver/analysis/schedule.h"

class QCheckBox;

namespace flowfront::app {

/// The routes of the chosen plan, each way once or each departure by itself. Selecting one selects its arcs.
class SchedulePane : public QWidget {
    Q_OBJECT

public:
    explicit SchedulePane(Workspace& workspace);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();

    Workspace& workspace_;
    DataTable* table_;
    LazyTableModel* model_;
    ArrivalsChart* arrivals_;
    QCheckBox* eachDeparture_;
    std::vector<std::vector<ArcId>> ways_; // By row.
    bool stale_ = true;
};

} // namespace flowfront::app
