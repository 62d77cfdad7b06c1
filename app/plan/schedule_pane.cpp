#include "app/plan/schedule_pane.h"

#include "app/style/text.h"
#include "app/style/widgets.h"
#include "solver/io/text.h"
#include "solver/report/plan_tables.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QEvent>
#include <QTimer>

namespace flowfront::app {
namespace {

/// A plan with more takes over a frame to split into routes, and is split on another thread.
constexpr std::size_t kMostAmountsToSplitAtOnce = 3'000;

} // namespace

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
        job_.cancel();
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

SchedulePane::Schedule SchedulePane::scheduleOf(const Network& network, const Plan* plan, bool isGrouped,
                                                const std::stop_token& stop) {
    const std::vector<Trip> trips = plan ? tripsOf(network, *plan, stop) : std::vector<Trip>();
    Schedule schedule{{}, {}, {arrivalsOf(trips), network.horizon.value_or(0), network.step}};
    if (isGrouped) {
        const std::vector<RouteGroup> groups = groupTrips(network, trips, stop);
        schedule.table = groupedScheduleTable(network, groups);
        for (const RouteGroup& group : groups)
            schedule.ways.push_back(group.way);
    } else {
        schedule.table = tripTable(network, trips, stop);
        for (const Trip& trip : trips)
            for (std::vector<ArcId>& way = schedule.ways.emplace_back(); const TripStage& stage : trip.stages)
                way.push_back(stage.first.arc);
    }
    return schedule;
}

void SchedulePane::refresh() {
    const Snapshot network = workspace_.document.snapshot();
    const std::shared_ptr<const Plan> plan = workspace_.choice.plan();
    const bool isGrouped = !eachDeparture_->isChecked() || !network->horizon;
    table_->clearSelection();
    stale_ = false;
    job_.cancel();
    if (!plan || plan->amounts.size() <= kMostAmountsToSplitAtOnce)
        return present(scheduleOf(*network, plan.get(), isGrouped, {}));
    job_.start([=, this](const auto& post, const auto& stop) {
        std::shared_ptr<Schedule> schedule;
        try {
            schedule = std::make_shared<Schedule>(scheduleOf(*network, plan.get(), isGrouped, stop));
        } catch (const std::exception&) { // It was stopped, or its sums are too fine to hold exactly.
            schedule = std::make_shared<Schedule>(scheduleOf(*network, nullptr, isGrouped, {}));
        }
        post([this, schedule] { present(std::move(*schedule)); });
    });
}

void SchedulePane::present(Schedule schedule) {
    table_->clearSelection();
    ways_ = std::move(schedule.ways);
    for (Cell& header : schedule.table.rows[0].cells) // The user's names stay as they are.
        if (isOneOf(header.text.substr(0, header.text.find(' ')),
                    "route amount first last departure departures waits arrival travel true"))
            header.text = capitalised(textOf(header.text)).toStdString();
    model_->show(std::move(schedule.table));
    table_->fitColumns();
    table_->setColumnWidth(0, std::min(table_->columnWidth(0), std::max(table_->width() / 2, table_->columnWidth(1))));
    arrivals_->show(std::move(schedule.arrivals));
    arrivals_->parentWidget()->setVisible(workspace_.document.network().horizon && !ways_.empty());
}

} // namespace flowfront::app
