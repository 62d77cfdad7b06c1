#pragma once

#include "app/document/workspace.h"
#include "app/plan/evacuation_comparison.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"

namespace flowfront::app {

/// The arcs and departures that differ between the chosen plan and another: a second point, or a scenario's plan. For
/// an evacuation it shows their figures and a map instead.
class ComparisonPane : public QWidget {
    Q_OBJECT

public:
    explicit ComparisonPane(Workspace& workspace);

private:
    /// A plan on a network that has the document's arcs, and after them those that only its scenario has.
    struct Other {
        Snapshot network;
        Plan plan;
        QString name;
        std::array<QString, 2> objectives;
        /// For an evacuation: the figures of the chosen plan and of this one.
        std::vector<ComparedPlan> figures{};
    };

    void refresh();
    void readPoint(std::size_t point);
    void solveScenario(std::size_t scenario);
    void show(const Other& other);
    void showNothing(const QString& why);

    Workspace& workspace_;
    PlainLabel* summary_;
    DataTable* table_;
    LazyTableModel* model_;
    EvacuationComparison* evacuation_;
    std::vector<PlanChange> changes_;
    /// The chosen plan and the study for which the compared scenario's plan was last worked out.
    std::pair<std::shared_ptr<const Plan>, std::shared_ptr<const Study>> asked_;
    std::optional<std::size_t> askedScenario_;
    LatestJob job_;
};

} // namespace flowfront::app
