#include "app/plan/comparison_pane.h"

#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/analysis/network_edits.h"
#include "solver/model/stop.h"

namespace flowfront::app {
namespace {

std::array<QString, 2> objectivesOf(const Network& network) {
    return {textOf(network.totalName(Objective::First)), textOf(network.totalName(Objective::Second))};
}

/// The figures of the chosen plan and of another; none unless both are evacuations.
std::vector<ComparedPlan> figuresOfBoth(const Network& network, const Plan& chosen, const Network& otherNetwork,
                                        const Plan& other, const std::string& name, const std::stop_token& stop) {
    if (!isEvacuation(network) || !isEvacuation(otherNetwork))
        return {};
    return {{"Chosen plan", figuresOf(network, tripsOf(network, chosen, stop))},
            {name, figuresOf(otherNetwork, tripsOf(otherNetwork, other, stop))}};
}

} // namespace

ComparisonPane::ComparisonPane(Workspace& workspace)
    : workspace_(workspace), summary_(named(new PlainLabel, "Comparison")),
      table_(named(new DataTable, "Comparison table")), model_(new LazyTableModel(this)),
      evacuation_(new EvacuationComparison) {
    stackIn(this, {summary_, table_, evacuation_});
    summary_->setMargin(4);
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    connect(&workspace.choice, &Choice::changed, this, &ComparisonPane::refresh);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        Items items;
        for (const QModelIndex& row : table_->selectionModel()->selectedRows())
            if (const ArcId arc = changes_[row.row()].copy.arc; arc.index() < workspace_.document.network().arcs.size())
                items.arcs.insert(arc);
        if (table_->hasFocus())
            workspace_.selection.set(items);
    });
    refresh();
}

void ComparisonPane::refresh() {
    const Choice& choice = workspace_.choice;
    const std::optional<std::size_t> scenario = choice.plan() ? choice.comparedScenario() : std::nullopt;
    const std::pair asked(choice.plan(), workspace_.document.contents().study);
    const bool isNew = std::exchange(asked_, asked) != asked;
    if (std::exchange(askedScenario_, scenario) == scenario && scenario && !isNew)
        return;
    job_.cancel();
    if (scenario)
        solveScenario(*scenario);
    else if (choice.plan() && choice.comparedPoint())
        readPoint(*choice.comparedPoint());
    else
        showNothing("Click one point of the frontier and Shift-click another, or pick a scenario to compare with, to "
                    "see which arcs and departures change.");
}

void ComparisonPane::readPoint(std::size_t point) {
    const auto read = [network = workspace_.document.snapshot(), frontier = workspace_.solver.frontier(),
                       chosen = workspace_.choice.plan(), point](const std::stop_token& stop) {
        Other other{network, planOf(*frontier, point, stop), "the compared one", objectivesOf(*network)};
        other.figures = figuresOfBoth(*network, *chosen, *network, other.plan, "Compared plan", stop);
        return other;
    };
    if (isQuickToRead(workspace_.document.network()))
        return show(read({}));
    showNothing("Reading the compared plan…");
    job_.start([this, read](const auto& post, const auto& stop) {
        try {
            post([this, other = read(stop)] { show(other); });
        } catch (const Stopped&) { // Another comparison has taken its place.
        } catch (const std::bad_alloc&) {
            post([this] { showNothing("There is not enough memory to read the compared plan."); });
        }
    });
}

void ComparisonPane::solveScenario(std::size_t scenario) {
    const Contents contents = workspace_.document.contents();
    const QString name = "“" + textOf(contents.study->scenarios[scenario].name) + "”";
    showNothing("Solving " + name + "…");
    job_.start([this, contents, scenario, name, own = workspace_.choice.plan()](const auto& post, const auto& stop) {
        QString fault;
        try {
            const Network network = contents.networkOf(scenario);
            const ChosenPlan chosen =
                choosePlanAlone(network, contents.study->choice, {.timeLimit = kBudgetTime}, stop);
            fault = textOf(chosen.reason);
            if (Network both = *contents.network; chosen.plan) {
                Plan plan = carriedOver(*chosen.plan, network, both);
                return post([this, other = Other{std::make_shared<const Network>(std::move(both)), std::move(plan),
                                                 "that of " + name, objectivesOf(network),
                                                 figuresOfBoth(*contents.network, *own, network, *chosen.plan,
                                                               contents.study->scenarios[scenario].name, stop)}] {
                    show(other);
                });
            }
        } catch (const std::exception& error) {
            fault = capitalised(error.what()) + '.';
        }
        post([this, why = name + " has no such plan. " + fault] { showNothing(why); });
    });
}

void ComparisonPane::showNothing(const QString& why) {
    model_->show(LazyTableModel::Content());
    table_->setEmptyText(why);
    summary_->hide();
    evacuation_->hide();
    table_->show();
}

void ComparisonPane::show(const Other& other) {
    const Plan& chosen = *workspace_.choice.plan();
    const Snapshot& network = other.network;
    model_->show(LazyTableModel::Content());
    table_->setVisible(other.figures.empty());
    evacuation_->setVisible(!other.figures.empty());
    if (!other.figures.empty()) {
        summary_->showText("The map shows where " + other.name + " sends more or less than the chosen plan.");
        return evacuation_->present(
            {other.figures, network, workspace_.choice.plan(), std::make_shared<const Plan>(other.plan)});
    }
    changes_ = comparePlans(chosen, other.plan);
    const auto costs = [](const Plan& plan) { return shownPair(shown(plan.cost1), shown(plan.cost2)); };
    summary_->showText(other.objectives != objectivesOf(*network)
                           ? "The chosen plan and " + other.name + " have different objectives."
                           : QString("From the chosen plan to %1: %2 %3, %4 %5.")
                                 .arg(other.name, other.objectives[0], shownChange(other.plan.cost1 - chosen.cost1),
                                      other.objectives[1], shownChange(other.plan.cost2 - chosen.cost2)));
    const auto text = [this, network](std::size_t row, int column) {
        const PlanChange& change = changes_[row];
        return QStringList{textOf(network->arcName(change.copy.arc)), textOf(timeName(network->step, change.copy.time)),
                           textOf(change.before), textOf(change.after),
                           shownChange(change.after - change.before)}[column];
    };
    model_->show({.headers = {"Arc", "Departure", "Chosen " + costs(chosen), "Compared " + costs(other.plan), "Change"},
                  .rows = changes_.size(),
                  .text = text,
                  .numberColumns = {2, 3}});
    table_->setEmptyText("The two plans are the same.");
    table_->setColumnHidden(1, !network->horizon);
    table_->fitColumns();
}

} // namespace flowfront::app
