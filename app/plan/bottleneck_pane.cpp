#include "app/plan/bottleneck_pane.h"

#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/model/stop.h"

#include <QEvent>
#include <QTimer>

namespace flowfront::app {

BottleneckPane::BottleneckPane(Workspace& workspace)
    : workspace_(workspace), summary_(named(new PlainLabel(Ink::Muted), "Bottleneck summary")),
      table_(named(new DataTable, "Bottleneck table")), model_(new LazyTableModel(this)) {
    stackIn(this, {summary_, table_});
    summary_->setMargin(3);
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->viewport()->installEventFilter(this);
    connect(&workspace.choice, &Choice::changed, this, [this] {
        if (!workspace_.choice.plan() || !table_->viewport()->visibleRegion().isEmpty())
            refresh();
    });
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!table_->hasFocus())
            return;
        Items items;
        for (const QModelIndex& row : table_->selectionModel()->selectedRows())
            items.arcs.insert(bottlenecks_[row.row()].arc);
        workspace_.selection.set(items);
        emit arcsSelected();
    });
    show({});
}

bool BottleneckPane::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Paint && wantedLambda() != lambda_)
        QTimer::singleShot(0, this, &BottleneckPane::refresh);
    return false;
}

std::optional<Fraction> BottleneckPane::wantedLambda() const {
    const Front& front = workspace_.solver.front();
    const auto& plan = workspace_.choice.plan();
    if (!plan || !front.hasPoints() || front.corners->points.empty())
        return std::nullopt;
    return lambdaFor(*front.corners, workspace_.document.study().choice, plan->cost1);
}

void BottleneckPane::refresh() {
    // An edit takes the plan away for a moment, so the weight alone tells whether anything is new.
    if (const std::optional<Fraction> lambda = wantedLambda(); std::exchange(lambda_, lambda) == lambda)
        return;
    job_.cancel();
    isBusy_ = lambda_.has_value();
    show({});
    if (!lambda_)
        return;
    job_.start([this, network = workspace_.document.snapshot(), lambda = *lambda_](const auto& post, const auto& stop) {
        std::vector<Bottleneck> found;
        QString fault;
        try {
            found = findBottlenecks(*network, lambda, {}, stop);
        } catch (const std::exception& error) {
            fault = capitalised(error.what()) + '.';
        }
        post([this, found, fault] {
            isBusy_ = false;
            show(found);
            if (!fault.isEmpty())
                table_->setEmptyText(fault);
        });
    });
}

void BottleneckPane::show(std::vector<Bottleneck> bottlenecks) {
    table_->clearSelection();
    const Snapshot network = workspace_.document.snapshot();
    const QString unit = textOf(network->totalName(lambda_ == Fraction(1) ? Objective::Second : Objective::First));
    const auto text = [this, network](std::size_t row, int column) -> QString {
        const Bottleneck& each = bottlenecks_[row];
        if (column == 0)
            return textOf(network->arcName(each.arc));
        if (column == 1)
            return textOf(each.worth);
        return each.isConfirmed ? "confirmed by solving again" : "at most this, by its dual";
    };
    model_->show(LazyTableModel::Content());
    bottlenecks_ = std::move(bottlenecks);
    model_->show({.headers = {"Arc", "Saves, in " + unit, "How it is known"},
                  .rows = bottlenecks_.size(),
                  .text = text,
                  .numberColumns = {1}});
    table_->fitColumns();
    table_->setEmptyText(!lambda_  ? "The arcs that hold the chosen plan back are ranked here."
                         : isBusy_ ? "Solving again with more capacity…"
                                   : "One more unit of capacity would gain nothing on any single arc.");
    const bool isMixed = lambda_ && *lambda_ != 0 && *lambda_ != 1;
    summary_->showText(bottlenecks_.empty()
                           ? ""
                           : QString("What one more unit of capacity%1 is worth at λ = %2%3.")
                                 .arg(network->horizon ? " in each step" : "", shown(*lambda_),
                                      isMixed ? ", where 1 in " + textOf(network->totalName(Objective::Second)) +
                                                    " counts as " + shown(*lambda_ / (Fraction(1) - *lambda_))
                                              : ""));
}

} // namespace flowfront::app
