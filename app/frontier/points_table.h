#pragma once

#include "app/document/workspace.h"
#include "app/style/data_table.h"

namespace flowfront::app {

/// The frontier's exact values. Its current row is the chosen point.
class PointsTable : public DataTable {
    Q_OBJECT

public:
    explicit PointsTable(Workspace& workspace);

private:
    void refresh();

    Workspace& workspace_;
    LazyTableModel* model_;
    FrontierPointer shown_;
    bool refreshing_ = false;
};

} // namespace flowfront::app
