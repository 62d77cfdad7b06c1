#include "app/window/solve_menu.h"

#include "app/frontier/sweep_dialog.h"
#include "app/style/actions.h"
#include "app/style/text.h"

#include <QActionGroup>
#include <QCheckBox>
#include <QComboBox>
#include <QSettings>
#include <QSpinBox>
#include <QToolBar>

namespace flowfront::app {
namespace {

/// Automatic, and then each PointSet. The names are how the choice is remembered.
const QStringList kPointChoices{"Automatic", "Extreme", "Supported", "All"};

} // namespace

SolveMenu::SolveMenu(Workspace& workspace, FrontierPane& frontier, QWidget* parent)
    : QMenu("&Solve", parent), workspace_(workspace) {
    LiveSolver* solver = &workspace.solver;
    auto *pointSets = new QActionGroup(this), *methods = new QActionGroup(this);
    choosePoints(
        static_cast<int>(std::max<qsizetype>(kPointChoices.indexOf(QSettings().value("points").toString()), 0)));
    for (const char* text : {"Aut&omatic points", "&Extreme points", "S&upported points", "&All integer points"}) {
        const auto choice = static_cast<int>(pointSets->actions().size());
        pointSets->addAction(
            addSwitch(*this, text, {}, choice == chosenPoints(), [this, choice] { choosePoints(choice); }));
    }
    QMenu* menu = addMenu("&Method");
    for (const AlgorithmInfo& info : algorithms()) {
        methods->addAction(addSwitch(*menu, textOf(info.title), {}, info.algorithm == Algorithm::Auto, [solver, &info] {
            solver->setOptions({solver->options().points, info.algorithm}, solver->isAutomatic());
        }));
        methods->actions().back()->setObjectName("Solve by " + textOf(info.name));
    }
    addSeparator();
    addCommand(*this, "Solve a&gain", keys("Ctrl+R"), [solver] { solver->restart(); });
    QAction* stop = addCommand(
        *this, "&Stop solving", keys("Ctrl+."), [solver] { solver->stop(); }, "stop");
    addSeparator();
    QAction* pin = addCommand(
        *this, "&Pin this frontier", keys("Ctrl+P"), [&frontier] { frontier.pin(); }, "pin");
    addCommand(*this, "S&weep the horizon or the amount…", {}, [this, &frontier] {
        auto* dialog = new SweepDialog(workspace_.document.snapshot(), workspace_.solver.options(), parentWidget());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &SweepDialog::started, &frontier, &FrontierPane::clearScenarios);
        connect(dialog, &SweepDialog::found, &frontier, &FrontierPane::addScenario);
        dialog->open();
    });
    addCommand(*this, "&Clear pinned frontiers", keys("Ctrl+Shift+P"), [&frontier] { frontier.clearScenarios(); });
    connect(solver, &LiveSolver::progressed, this, [=, this] {
        stop->setEnabled(solver->isRunning());
        pin->setEnabled(solver->frontier() && !solver->frontier()->points.empty());
        pointSets->actions()[chosenPoints()]->setChecked(true);
    });
}

void SolveMenu::choosePoints(int choice) {
    QSettings().setValue("points", kPointChoices[choice]);
    if (choice != chosenPoints())
        workspace_.solver.setOptions(
            {static_cast<PointSet>(std::max(choice - 1, 0)), workspace_.solver.options().algorithm}, choice == 0);
}

int SolveMenu::chosenPoints() const {
    return workspace_.solver.isAutomatic() ? 0 : 1 + static_cast<int>(workspace_.solver.options().points);
}

void SolveMenu::addControlsTo(QToolBar& toolbar) {
    auto* overTime = named(new QCheckBox("Horizon"), "Over time");
    auto* horizon = named(new QSpinBox, "Horizon");
    auto* points = named(new QComboBox, "Points");
    overTime->setToolTip("With a horizon, flow takes time and must arrive by then. Without, the network is static.");
    horizon->setRange(0, kMaxTime);
    horizon->setValue(4);
    horizon->setKeyboardTracking(false);
    horizon->setFixedWidth(68);
    points->addItems(kPointChoices);
    points->setToolTip(
        "Automatic: as many points as can be seen, and more as you zoom in.\nExtreme: the corners of the frontier.\n"
        "Supported: also the integer points on its edges.\nAll: the complete integer front, however long that takes.");
    toolbar.addWidget(rowOf({overTime, horizon, new QLabel("  Points"), points}));

    const auto applyHorizon = [=, this] {
        workspace_.document.edit(
            "Set the horizon",
            [&](Network& network) {
                network.horizon = overTime->isChecked() ? std::optional(horizon->value()) : std::nullopt;
            },
            true);
    };
    connect(overTime, &QCheckBox::clicked, this, applyHorizon);
    connect(horizon, &QSpinBox::valueChanged, this, applyHorizon);
    connect(points, &QComboBox::activated, this, &SolveMenu::choosePoints);
    connect(&workspace_.document, &Document::changed, this, [=, this] {
        const QSignalBlocker quiet(horizon);
        const std::optional<Time> time = workspace_.document.network().horizon;
        overTime->setChecked(time.has_value());
        horizon->setEnabled(time.has_value());
        horizon->setValue(time.value_or(horizon->value()));
    });
    connect(&workspace_.solver, &LiveSolver::progressed, this, [=, this] { points->setCurrentIndex(chosenPoints()); });
}

} // namespace flowfront::app
