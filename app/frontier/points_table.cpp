#include "app/frontier/points_table.h"

#include "app/frontier/frontier_pane.h"
#include "app/style/text.h"
#include "solver/analysis/quickest.h"
#include "solver/model/watchdog.h"

#include <QAction>
#include <QScopedValueRollback>

namespace flowfront::app {
namespace {

enum PointsColumn { kCost1Column, kCost2Column, kKindColumn, kFromColumn, kToColumn, kArrivalColumn };

constexpr const char* kUnknownYet = "…";
constexpr std::chrono::seconds kLongestWaitToCopy{1};

QString lastArrivalText(const Network& network, const Frontier& frontier, std::size_t point,
                        const std::stop_token& stop) {
    const std::optional<Time> last = lastArrival(network, frontier.flowOf(frontier.points[point], stop));
    return last ? textOf(timeName(network.step, *last)) : "";
}

} // namespace

PointsTable::PointsTable(Workspace& workspace) : workspace_(workspace), model_(new LazyTableModel(this)) {
    pool_.setMaxThreadCount(1);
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

PointsTable::~PointsTable() {
    stop_.request_stop();
    pool_.clear();
}

/// Each takes a whole flow to work out, so only those that are seen are, off the GUI thread and the latest first.
QString PointsTable::arrivalOf(std::size_t row) {
    const Snapshot network = workspace_.document.snapshot();
    if (!network->horizon || !arrivals_.emplace(row, kUnknownYet).second)
        return network->horizon ? arrivals_.at(row) : "";
    const auto work = [this, row, network, frontier = shown_, stop = stop_.get_token()] {
        const QString last = lastArrivalText(*network, *frontier, row, stop);
        QMetaObject::invokeMethod(this, [=, this] {
            if (!stop.stop_requested())
                arrivals_[row] = last;
            viewport()->update();
        });
    };
    pool_.start(work, static_cast<int>(arrivals_.size()));
    return arrivals_.at(row);
}

bool PointsTable::prepareToCopy(int column, const std::set<int>& rows) {
    if (column != kArrivalColumn)
        return true;
    const Watchdog deadline({}, kLongestWaitToCopy);
    for (const int row : rows) {
        if (const auto known = arrivals_.find(row); known != arrivals_.end() && known->second != kUnknownYet)
            continue;
        const QString last = lastArrivalText(workspace_.document.network(), *shown_, row, deadline.token());
        if (deadline.token().stop_requested())
            return false;
        arrivals_[row] = last;
    }
    return true;
}

void PointsTable::refresh() {
    const QScopedValueRollback guard(refreshing_, true);
    if (const FrontierPointer frontier = workspace_.solver.frontier(); std::exchange(shown_, frontier) != frontier) {
        const Snapshot network = workspace_.document.snapshot();
        std::exchange(stop_, {}).request_stop();
        pool_.clear();
        arrivals_.clear();
        const auto text = [=, this](std::size_t row, int column) -> QString {
            const Point& point = frontier->points[row];
            if (column == kCost1Column || column == kCost2Column)
                return textOf(column == kCost1Column ? point.cost1 : point.cost2);
            if (column == kKindColumn)
                return textOf(toString(point.kind));
            if (column == kFromColumn || column == kToColumn)
                return point.lambda ? textOf((column == kFromColumn ? point.lambda->from : point.lambda->to).toString())
                                    : "";
            if (column == kArrivalColumn)
                return arrivalOf(row);
            return row + 1 < frontier->points.size() ? tradeOffText(*network, point, frontier->points[row + 1]) : "";
        };
        model_->show(
            {.headers = {textOf(network->totalName(Objective::First)), textOf(network->totalName(Objective::Second)),
                         "Kind", "λ from", "λ to", "Last arrival", "To the next point"},
             .rows = frontier ? frontier->points.size() : 0,
             .text = text,
             .numberColumns = {kCost1Column, kCost2Column}});
        setColumnHidden(kArrivalColumn, !network->horizon);
        for (const int column : {kCost1Column, kCost2Column})
            setColumnWidth(column, std::max(neededWidth(column), columnWidth(kKindColumn)));
    }
    if (const auto point = workspace_.choice.point(); !point)
        clearSelection();
    else if (currentIndex().row() != static_cast<int>(*point) || (!hasFocus() && !selectionModel()->hasSelection()))
        selectionModel()->setCurrentIndex(model_->index(static_cast<int>(*point), 0),
                                          QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

} // namespace flowfront::app
