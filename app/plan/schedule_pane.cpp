#include "app/plan/schedule_pane.h"

#include "app/style/marks.h"
#include "app/style/text.h"
#include "app/style/widgets.h"

#include <QBoxLayout>
#include <QEvent>
#include <QTimer>

#include <cmath>
#include <span>

namespace flowfront::app {

void ArrivalsChart::show(std::map<Time, Fraction> arrivals, Time horizon) {
    arrivals_ = std::move(arrivals);
    horizon_ = horizon;
    QStringList spoken;
    for (const auto& [time, amount] : arrivals_)
        spoken << QString("%1 at time %2").arg(textOf(amount)).arg(time);
    setAccessibleDescription(spoken.mid(0, 200).join(", "));
    update();
}

void ArrivalsChart::setMoment(std::optional<double> moment) {
    moment_ = moment;
    update();
}

void ArrivalsChart::paintEvent(QPaintEvent* /*event*/) {
    const Look look = Look::current();
    QPainter painter(this);
    painter.fillRect(rect(), look[Ink::Paper]);
    painter.setFont(look.smallFont());
    painter.setPen(look[Ink::Text]);
    painter.drawText(rect().adjusted(0, 3, 0, 0), Qt::AlignHCenter, "Arrivals by time");
    double most = 1e-9;
    for (const auto& arrival : arrivals_)
        most = std::max(most, arrival.second.toDouble());
    const QRectF area = QRectF(rect()).adjusted(34, 26, -10, -20);
    const double slot = area.width() / (horizon_ + 1.0),
                 step = roundStep(std::max(most, 1.0), std::min(area.height() / 22, std::max(most, 1.0)));
    const double top = std::ceil(most / step) * step;
    for (int line = 0; line * step <= top; ++line) {
        const double y = area.bottom() - area.height() * line * step / top;
        painter.setPen(look[line == 0 ? Ink::Line : Ink::Grid]);
        painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
        painter.setPen(look[Ink::Muted]);
        painter.drawText(QRectF(0, y - 8, area.left() - 5, 16), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(line * step, 'g', 4));
    }
    for (std::int64_t time = 0; time <= horizon_;
         time += std::llround(std::max(1.0, roundStep(horizon_ + 1.0, area.width() / 28))))
        painter.drawText(QRectF(area.left() + slot * (static_cast<double>(time) + 0.5) - 20, area.bottom() + 3, 40, 14),
                         Qt::AlignCenter, QString::number(time));
    for (const auto& [time, amount] : arrivals_) {
        const double height = area.height() * amount.toDouble() / top;
        painter.fillRect(
            QRectF(area.left() + slot * (time + 0.12), area.bottom() - height, std::max(0.76 * slot, 1.0), height),
            look.tint(Ink::Blue, moment_ && time > *moment_ ? 0.3 : 1));
    }
}

SchedulePane::SchedulePane(Workspace& workspace)
    : workspace_(workspace), table_(named(new DataTable, "Schedule table")), model_(new LazyTableModel(this)),
      arrivals_(named(new ArrivalsChart, "Arrivals by time")) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addWidget(table_, 1);
    layout->addWidget(arrivals_);
    arrivals_->setFixedWidth(180);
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
            for (const ArcCopy& leg : routes_[row.row()].legs)
                items.arcs.insert(leg.arc);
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
    routes_ = workspace_.choice.plan() ? routesOf(network, *workspace_.choice.plan()) : std::vector<Route>();
    Table schedule = scheduleTable(network, routes_);
    // The first headers are ours; the last two are the user's names.
    for (Cell& header : std::span(schedule.rows[0].cells).first(schedule.rows[0].cells.size() - 2))
        header.text = capitalised(textOf(header.text)).toStdString();
    model_->show(std::move(schedule));
    table_->fitColumns();
    arrivals_->show(arrivalsOf(network, routes_), network.horizon.value_or(0));
    arrivals_->setVisible(network.horizon && !routes_.empty());
}

} // namespace flowfront::app
