#include "app/plan/scenario_pane.h"

#include "app/style/actions.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/widgets.h"
#include "solver/analysis/network_edits.h"
#include "solver/analysis/scenarios.h"
#include "solver/model/name_list.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QToolButton>

namespace flowfront::app {
namespace {

enum ScenarioColumn { NameColumn, ShownColumn, LeastFirstColumn, LeastSecondColumn, EditsColumn };
constexpr std::size_t kMostEditsListed = 20;

QString changesText(const Contents& contents, std::size_t scenario) {
    return scenario == 0 ? ""
                         : textOf(joinedSentences(describeChanges(contents.base(), contents.networkOf(scenario)),
                                                  kMostEditsListed))
                               .simplified();
}

} // namespace

ScenarioPane::ScenarioPane(Workspace& workspace)
    : workspace_(workspace), table_(named(new DataTable, "Scenario table")), model_(new LazyTableModel(this)),
      menu_(new QMenu("S&cenarios", this)) {
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setEmptyText(
        "A scenario is a named set of edits, such as a closed road. Press New, and then edit the network.");
    addCommands();
    QWidget* buttons = rowOf({}, 1);
    for (QAction* action : menu_->actions()) {
        QToolButton* button = toolButton(action);
        button->setToolButtonStyle(Qt::ToolButtonTextOnly);
        button->setAutoRaise(false);
        buttons->layout()->addWidget(button);
        table_->addAction(action);
    }
    static_cast<QBoxLayout*>(buttons->layout())->addStretch();
    stackIn(this, {buttons, table_})->setSpacing(0);

    connect(table_, &QAbstractItemView::activated, show_, &QAction::trigger);
    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &ScenarioPane::updateCommands);
    connect(&workspace.document, &Document::frontiersChanged, this, &ScenarioPane::refresh);
    connect(&workspace.scenarios, &ScenarioSolver::progressed, this, &ScenarioPane::refresh);
    updateCommands();
}

void ScenarioPane::addCommands() {
    const auto labelled = [](QAction* action, const char* brief, const char* tip) {
        action->setIconText(brief);
        action->setToolTip(tip);
        return action;
    };
    labelled(addCommand(*menu_, "&New scenario…", keys("Ctrl+Shift+N"), [this] { add(); }), "New…",
             "Start a scenario from the network as it is now. Edits then belong to it.");
    show_ =
        labelled(addCommand(*menu_, "&Switch to this scenario", {},
                            [this] { change("Switch scenario", [this](Study& study) { study.active = current(); }); }),
                 "Switch to", "Show and edit this scenario's network");
    compare_ = labelled(
        addCommand(
            *menu_, "&Compare with its plan", {},
            [this] { workspace_.choice.compareWithScenario(workspace_.document.study().scenarios[current()].name); }),
        "Compare", "Compare the chosen plan with the one that the same choice gives in this scenario");
    overlay_ = labelled(addSwitch(*menu_, "&Overlay its frontier", {}, true,
                                  [this](bool on) {
                                      change("Overlay a scenario",
                                             [this, on](Study& study) { study.scenarios[current()].isOverlaid = on; });
                                  }),
                        "Overlay", "Draw its frontier in the plot while another scenario is shown");
    rename_ = labelled(addCommand(*menu_, "&Rename the scenario…", {}, [this] { rename(); }), "Rename…", "");
    remove_ = labelled(addCommand(*menu_, "&Delete the scenario", {}, [this] { remove(); }), "Delete", "");
}

std::size_t ScenarioPane::current() const {
    const Study& study = workspace_.document.study();
    const auto row = static_cast<std::size_t>(table_->currentIndex().row());
    return table_->currentIndex().isValid() && row < study.scenarios.size() ? row : study.active;
}

void ScenarioPane::change(const QString& name, const std::function<void(Study&)>& edit) {
    try {
        workspace_.document.editStudy(name, edit);
    } catch (const InputError& error) {
        emit failed(capitalised(error.what()) + '.');
    }
}

void ScenarioPane::askForName(const QString& title, const std::string& suggested,
                              const std::function<void(const std::string&)>& use) {
    auto* dialog = new QInputDialog(window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    dialog->setLabelText("Name");
    dialog->setTextValue(textOf(suggested));
    connect(dialog, &QInputDialog::textValueSelected, this, [use, suggested](const QString& text) {
        use(text.simplified().isEmpty() ? suggested : text.simplified().toStdString());
    });
    dialog->open();
}

void ScenarioPane::add() {
    askForName("New scenario", "Scenario " + std::to_string(workspace_.document.study().scenarios.size()),
               [this](const std::string& name) {
                   change("Add a scenario", [&](Study& study) {
                       if (study.scenarios.size() > kMaxScenarios)
                           throw InputError("there are as many scenarios as the limit of " +
                                            std::to_string(kMaxScenarios));
                       study.scenarios.push_back({freeScenarioName(study, name), study.scenarios[study.active].edits});
                       study.active = study.scenarios.size() - 1;
                   });
                   emit wanted();
               });
}

void ScenarioPane::rename() {
    const std::size_t index = current();
    askForName("Rename the scenario", workspace_.document.study().scenarios[index].name,
               [this, index](const std::string& name) {
                   change("Rename a scenario", [&](Study& study) {
                       if (study.find(name) != index)
                           study.scenarios[index].name = freeScenarioName(study, name);
                   });
               });
}

void ScenarioPane::remove() {
    change("Delete a scenario", [index = current()](Study& study) {
        study.scenarios.erase(study.scenarios.begin() + static_cast<std::ptrdiff_t>(index));
        study.active = study.active == index ? 0 : study.active - (study.active > index ? 1 : 0);
    });
}

void ScenarioPane::showEvent(QShowEvent* /*event*/) {
    refresh();
}

QString ScenarioPane::frontierText(const std::string& name, int column) const {
    const KnownFrontiers& frontiers = workspace_.document.frontiers();
    const bool first = column == LeastFirstColumn;
    if (const auto fault = workspace_.scenarios.faults().find(name); fault != workspace_.scenarios.faults().end())
        return first ? fault->second : "";
    const auto known = frontiers.find(name);
    if (known == frontiers.end() || known->second->corners.empty())
        return !first ? "" : known == frontiers.end() ? "solving…" : textOf(toString(known->second->status));
    return textOf(first ? known->second->corners.front().first : known->second->corners.back().second);
}

void ScenarioPane::summariseEdits() {
    const Contents& contents = workspace_.document.contents();
    if (contents.network == summarised_.network && contents.study == summarised_.study)
        return;
    summarised_ = contents;
    std::erase_if(summaries_, [&](const auto& entry) { return !contents.study->find(entry.first); });
    isSummarising_ = true;
    job_.start([this, contents](const auto& post, const auto& stop) {
        const Study& study = *contents.study;
        for (std::size_t count = 0; count < study.scenarios.size() && !stop.stop_requested(); ++count) {
            const std::size_t index = (study.active + count) % study.scenarios.size(); // The one being edited first.
            QString summary;
            try {
                summary = changesText(contents, index);
            } catch (const std::exception& error) {
                summary = capitalised(error.what());
            }
            post([this, name = study.scenarios[index].name, summary] {
                summaries_[name] = summary;
                table_->viewport()->update();
            });
        }
        post([this] {
            isSummarising_ = false;
            refresh();
        });
    });
}

void ScenarioPane::refresh() {
    const Contents contents = workspace_.document.contents();
    const Network& network = *contents.network;
    const std::size_t count = contents.study->scenarios.size();
    if (count > 1)
        summariseEdits();
    else
        summarised_ = {};
    const auto text = [this, contents](std::size_t row, int column) -> QString {
        const StudyScenario& scenario = contents.study->scenarios[row];
        if (column == NameColumn)
            return textOf(scenario.name);
        if (column == ShownColumn)
            return row == contents.study->active ? "● being edited" : scenario.isOverlaid ? "overlaid" : "";
        if (column != EditsColumn)
            return frontierText(scenario.name, column);
        return summaries_.contains(scenario.name) ? summaries_.at(scenario.name) : "…";
    };
    model_->show({.headers = {"Scenario", "Shown", "Least " + textOf(network.totalName(Objective::First)),
                              "Least " + textOf(network.totalName(Objective::Second)), "Edits to the base"},
                  .rows = count > 1 ? count : 0,
                  .text = text,
                  .numberColumns = {LeastFirstColumn, LeastSecondColumn}});
    if (isVisible())
        table_->fitColumns();
    updateCommands();
}

void ScenarioPane::updateCommands() {
    const Study& study = workspace_.document.study();
    const std::size_t index = current();
    for (QAction* action : {show_, compare_})
        action->setEnabled(index != study.active);
    for (QAction* action : {overlay_, rename_})
        action->setEnabled(study.scenarios.size() > 1);
    remove_->setEnabled(index != 0);
    overlay_->setChecked(study.scenarios[index].isOverlaid);
}

} // namespace flowfront::app
