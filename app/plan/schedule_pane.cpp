#include "app/plan/schedule_pane.h"

#include "app/style/text.h"
#include "app/style/widgets.h"
#include "solver/io/text.h"
#include "solver/report/plan_tables.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QEvent>
#include <QTimer>

#include <span>

namespace flowfront::app {

SchedulePane::SchedulePane(Workspace& workspace)
    : workspace_(workspace), table_(named(new DataTable, "Schedule table")), model_(new LazyTableModel(this)),
      arrivals_(named(new ArrivalsChart, "Arrivals by time")),
      eachDeparture_(named(new QCheckBox("Each departure"), "Each departure")) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addWidget(table_, 1);
    auto* side = new QWidget;
    stackIn(side, {eachDeparture_, arrivals_})->setStretch(1, 1);
    side->layout()->setSpacing(0);
    layout->addWidget(side);
    arrivals_->setFixedWidth(210);
    eachDeparture_->setToolTip("List every departure in a row of its own, with its waits");
    connect(eachDeparture_, &QCheckBox::toggled, this, &SchedulePane::refresh);
    table_->setModel(model_);
    table_->viewport()->installEventFilter(this);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setEmptyText("The routes of the plan that is chosen on the frontier are listed here.");
    connect(&workspace.choice, &Choice::changed, this, [this] {
        stale_ = true;
        if (!table_->viewport()->visibleRegion().isEmpty())
            refresh();
    });
    connect(&workspace.moment, &Moment::changed, this, [this] { arrivals_->setMoment(workspace_.moment.time()); });
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        Items items;
        for (const QModelIndex& row : table_->selectionModel()->selectedRows())
            items.arcs.insert(ways_[row.row()].begin(), ways_[row.row()].end());
        if (table_->hasFocus() && !stale_)
            workspace_.selection.set(items);
    });
}

/// A large plan takes a while to split into routes, so that waits until the pane is seen.
bool SchedulePane::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (stale_ && event->type() == QEvent::Paint)
        QTimer::singleShot(0, this, &SchedulePane::refresh);
    return false;
}

void SchedulePane::refresh() {
    const Network& network = workspace_.document.network();
    table_->clearSelection();
    stale_ = false;
    const std::vector<Route> routes =
        workspace_.choice.plan() ? routesOf(network, *workspace_.choice.plan()) : std::vector<Route>();
    const bool isGrouped = !eachDeparture_->isChecked() || !network.horizon;
    const std::vector<RouteGroup> groups = isGrouped ? groupRoutes(network, routes) : std::vector<RouteGroup>();
    ways_.clear();
    for (const RouteGroup& group : groups)
        ways_.push_back(group.way);
    for (const Route& route : std::span(routes).first(isGrouped ? 0 : routes.size()))
        for (std::vector<ArcId>& way = ways_.emplace_back(); const ArcCopy& leg : route.legs)
            way.push_back(leg.arc);
    Table schedule = isGrouped ? groupedScheduleTable(network, groups) : scheduleTable(network, routes);
    for (Cell& header : schedule.rows[0].cells) // The user's names stay as they are.
        if (isOneOf(header.text.substr(0, header.text.find(' ')),
                    "route amount first last departure departures waits arrival"))
            header.text = capitalised(textOf(header.text)).toStdString();
    model_->show(std::move(schedule));
    table_->fitColumns();
    table_->setColumnWidth(0, std::min(table_->columnWidth(0), std::max(table_->width() / 2, table_->columnWidth(1))));
    arrivals_->show({arrivalsOf(network, routes), network.horizon.value_or(0), network.step});
    arrivals_->parentWidget()->setVisible(network.horizon && !routes.empty());
}

} // namespace flowfront::app
