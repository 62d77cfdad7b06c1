#pragma once

#include "app/canvas/diagram_view.h"
#include "app/document/document.h"
#include "app/style/data_table.h"
#include "solver/report/evacuation_report.h"

namespace flowfront::app {

/// Two plans for an evacuation: the figures of its report side by side, and a map of how their flows differ.
class EvacuationComparison : public QWidget {
    Q_OBJECT

public:
    struct Content {
        std::vector<ComparedPlan> plans;
        /// A network that has the arcs of both plans.
        Snapshot network;
        std::shared_ptr<const Plan> chosen;
        std::shared_ptr<const Plan> other;
    };

    EvacuationComparison();

    void present(const Content& content);

private:
    DataTable* table_;
    LazyTableModel* model_;
    DiagramView* map_;
};

} // namespace flowfront::app
