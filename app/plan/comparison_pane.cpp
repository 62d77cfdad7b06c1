#include "app/plan/comparison_pane.h"

#include "app/style/text.h"

namespace flowfront::app {
namespace {

QString signedText(const Fraction& value) {
    return (value > 0 ? "+" : "") + textOf(value);
}

} // namespace

ComparisonPane::ComparisonPane(Workspace& workspace)
    : workspace_(workspace), summary_(named(new PlainLabel, "Comparison")),
      table_(named(new DataTable, "Comparison table")), model_(new LazyTableModel(this)) {
    stackIn(this, {summary_, table_});
    summary_->setMargin(4);
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setEmptyText(
        "Click one point of the frontier and Shift-click another to see which arcs and departures change.");
    connect(&workspace.choice, &Choice::changed, this, &ComparisonPane::refresh);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        Items items;
        for (const QModelIndex& row : table_->selectionModel()->selectedRows())
            items.arcs.insert(changes_[row.row()].copy.arc);
        if (table_->hasFocus())
            workspace_.selection.set(items);
    });
    refresh();
}

void ComparisonPane::refresh() {
    const Choice& choice = workspace_.choice;
    if (!choice.plan() || !choice.comparedPoint()) {
        model_->show(LazyTableModel::Content());
        summary_->hide();
        return;
    }
    const Snapshot network = workspace_.document.snapshot();
    const Plan &chosen = *choice.plan(), other = planOf(*workspace_.solver.frontier(), *choice.comparedPoint());
    changes_ = comparePlans(chosen, other);
    const auto name = [](const Plan& plan) { return "(" + textOf(plan.cost1) + ", " + textOf(plan.cost2) + ")"; };
    summary_->showText(
        QString("From the chosen plan to the compared one: %1 %2, %3 %4.")
            .arg(textOf(network->objectiveName(Objective::First)), signedText(other.cost1 - chosen.cost1),
                 textOf(network->objectiveName(Objective::Second)), signedText(other.cost2 - chosen.cost2)));
    model_->show({{"Arc", "Departure", "Chosen " + name(chosen), "Compared " + name(other), "Change"},
                  changes_.size(),
                  [this, network](std::size_t row, int column) {
                      const PlanChange& change = changes_[row];
                      return QStringList{textOf(network->arcName(change.copy.arc)), QString::number(change.copy.time),
                                         textOf(change.before), textOf(change.after),
                                         signedText(change.after - change.before)}[column];
                  }});
    table_->setColumnHidden(1, !network->horizon);
    table_->fitColumns();
}

} // namespace flowfront::app
