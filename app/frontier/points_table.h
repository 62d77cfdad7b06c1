#pragma once

#include "app/document/workspace.h"
#include "app/style/data_table.h"

#include <QThreadPool>

#include <map>

namespace flowfront::app {

/// The frontier's exact values. Its current row is the chosen point.
class PointsTable : public DataTable {
    Q_OBJECT

public:
    explicit PointsTable(Workspace& workspace);
    ~PointsTable() override;

protected:
    bool prepareToCopy(int column, const std::set<int>& rows) override;

private:
    void refresh();
    QString arrivalOf(std::size_t row);

    Workspace& workspace_;
    LazyTableModel* model_;
    FrontierPointer shown_;
    bool refreshing_ = false;
    std::map<std::size_t, QString> arrivals_; // By row.
    std::stop_source stop_;                   // Stops the background work for the frontier that is shown.
    QThreadPool pool_;
};

} // namespace flowfront::app
