#include "app/frontier/points_table.h"

#include "app/style/text.h"

#include <QAction>
#include <QScopedValueRollback>

namespace flowfront::app {

PointsTable::PointsTable(Workspace& workspace) : workspace_(workspace), model_(new LazyTableModel(this)) {
    setModel(model_);
    setSelectionBehavior(SelectRows);
    setEmptyText("The points of the frontier are listed here.");
    addAction("Use this point for com&parison", [this] {
        if (currentIndex().isValid())
            workspace_.choice.compareWith(currentIndex().row());
    });
    connect(&workspace.choice, &Choice::changed, this, &PointsTable::refresh);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& current) {
        if (current.isValid() && !refreshing_ && shown_ == workspace_.solver.frontier())
            workspace_.choice.choosePoint(current.row());
    });
}

void PointsTable::refresh() {
    const QScopedValueRollback guard(refreshing_, true);
    if (const FrontierPointer frontier = workspace_.solver.frontier(); std::exchange(shown_, frontier) != frontier) {
        const Snapshot network = workspace_.document.snapshot();
        const auto text = [frontier, network](std::size_t row, int column) -> QString {
            const Point& point = frontier->points[row];
            if (column < 3)
                return column == 2 ? textOf(toString(point.kind)) : textOf(column == 0 ? point.cost1 : point.cost2);
            if (column < 5)
                return point.lambda ? textOf((column == 3 ? point.lambda->from : point.lambda->to).toString()) : "";
            return row + 1 < frontier->points.size()
                       ? textOf(describeTradeOff(*network, point, frontier->points[row + 1]))
                       : "";
        };
        model_->show(
            {{textOf(network->objectiveName(Objective::First)), textOf(network->objectiveName(Objective::Second)),
              "Kind", "λ from", "λ to", "To the next point"},
             frontier ? frontier->points.size() : 0,
             text});
    }
    if (const auto point = workspace_.choice.point(); !point)
        clearSelection();
    else if (currentIndex().row() != static_cast<int>(*point) || (!hasFocus() && !selectionModel()->hasSelection()))
        selectionModel()->setCurrentIndex(model_->index(static_cast<int>(*point), 0),
                                          QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

} // namespace flowfront::app
