#pragma once

#include "app/document/workspace.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"

namespace flowfront::app {

/// The arcs and departures that differ between the chosen plan and the one it is compared with.
class ComparisonPane : public QWidget {
    Q_OBJECT

public:
    explicit ComparisonPane(Workspace& workspace);

private:
    void refresh();

    Workspace& workspace_;
    PlainLabel* summary_;
    DataTable* table_;
    LazyTableModel* model_;
    std::vector<PlanChange> changes_;
};

} // namespace flowfront::app
