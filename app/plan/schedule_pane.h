#pragma once

#include "app/document/workspace.h"
#include "app/style/data_table.h"
#include "solver/analysis/schedule.h"

namespace flowfront::app {

/// Bars for what arrives at each time.
class ArrivalsChart : public QWidget {
    Q_OBJECT

public:
    void show(std::map<Time, Fraction> arrivals, Time horizon);
    void setMoment(std::optional<double> moment);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::map<Time, Fraction> arrivals_;
    Time horizon_ = 0;
    std::optional<double> moment_;
};

/// The routes of the chosen plan. Selecting one selects its arcs.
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
    std::vector<Route> routes_;
    bool stale_ = true;
};

} // namespace flowfront::app
