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
    struct Schedule {
        Table table;
        std::vector<std::vector<ArcId>> ways; ///< By row.
        Arrivals arrivals;
    };

    static Schedule scheduleOf(const Network& network, const Plan* plan, bool isGrouped, const std::stop_token& stop);
    void refresh();
    void present(Schedule schedule);

    Workspace& workspace_;
    DataTable* table_;
    LazyTableModel* model_;
    ArrivalsChart* arrivals_;
    QCheckBox* eachDeparture_;
    std::vector<std::vector<ArcId>> ways_; // By row.
    bool stale_ = true;
    LatestJob job_;
};

} // namespace flowfront::app
