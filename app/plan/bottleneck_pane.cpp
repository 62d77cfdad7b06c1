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
        for (const QModelIndex& row : table_->selectionModel()->selectedRows()) {
            const Constraint& constraint = ranking_.entries[row.row()].constraint;
            if (const auto* arc = std::get_if<ArcId>(&constraint))
                items.arcs.insert(*arc);
            else
                items.nodes.insert(std::get<NodeLimit>(constraint).node);
        }
        workspace_.selection.set(items);
        emit arcsSelected();
    });
    show({});
}

bool BottleneckPane::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Paint && wantedMeasure() != measure_)
        QTimer::singleShot(0, this, &BottleneckPane::refresh);
    return false;
}

std::optional<SavingMeasure> BottleneckPane::wantedMeasure() const {
    const Front& front = workspace_.solver.front();
    const auto& plan = workspace_.choice.plan();
    if (!plan || !front.hasPoints() || front.corners->points.empty())
        return std::nullopt;
    return measureFor(*front.corners, workspace_.document.study().choice, plan->cost1);
}

void BottleneckPane::refresh() {
    // An edit takes the plan away for a moment, so the measure alone tells whether anything is new.
    if (const std::optional<SavingMeasure> measure = wantedMeasure(); std::exchange(measure_, measure) == measure)
        return;
    job_.cancel();
    isBusy_ = measure_.has_value();
    show({measure_.value_or(Fraction())});
    if (!measure_)
        return;
    job_.start(
        [this, network = workspace_.document.snapshot(), measure = *measure_](const auto& post, const auto& stop) {
            BottleneckRanking found{measure};
            QString fault;
            try {
                found = rankBottlenecks(*network, measure, {}, stop);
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

void BottleneckPane::show(BottleneckRanking ranking) {
    table_->clearSelection();
    const Snapshot network = workspace_.document.snapshot();
    const auto text = [this, network](std::size_t row, int column) -> QString {
        const BottleneckRanking::Entry& each = ranking_.entries[row];
        if (column == 0)
            return textOf(constraintName(*network, each.constraint));
        if (column == 1)
            return textOf(each.worth);
        return each.isConfirmed ? "confirmed by solving again" : "at most this, by its dual";
    };
    model_->show(LazyTableModel::Content());
    ranking_ = std::move(ranking);
    model_->show(
        {.headers = {"Arc or limit", "Saves, in " + textOf(network->totalName(ranking_.unit())), "How it is known"},
         .rows = ranking_.entries.size(),
         .text = text,
         .numberColumns = {1}});
    table_->fitColumns();
    table_->setEmptyText(!measure_ ? "The arcs and limits that hold the chosen plan back are ranked here."
                         : isBusy_ ? "Solving again with more capacity…"
                                   : QString("One more unit would gain nothing on any single arc or limit%1.")
                                         .arg(std::holds_alternative<Budget>(*measure_) ? ", within the budget" : ""));
    summary_->showText(ranking_.entries.empty() ? "" : summaryOf(*network));
}

QString BottleneckPane::summaryOf(const Network& network) const {
    const QString start = QString("What one more unit of capacity%1 ").arg(network.horizon ? " in each step" : "");
    if (const auto* budget = std::get_if<Budget>(&ranking_.measure))
        return start + "saves while " + textOf(network.totalName(budget->limited)) + " stays at most " +
               shown(budget->limit) + '.';
    const auto& lambda = std::get<Fraction>(ranking_.measure);
    return start + "is worth at λ = " + shown(lambda) +
           (lambda == 0 || lambda == 1 ? "."
                                       : ", where 1 in " + textOf(network.totalName(Objective::Second)) +
                                             " counts as " + shown(lambda / (Fraction(1) - lambda)) + '.');
}

} // namespace flowfront::app
