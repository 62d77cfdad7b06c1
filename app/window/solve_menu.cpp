#include "app/window/solve_menu.h"

#include "app/frontier/sweep_dialog.h"
#include "app/style/actions.h"
#include "app/style/text.h"

#include <QActionGroup>
#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>
#include <QToolBar>

namespace flowfront::app {

SolveMenu::SolveMenu(Workspace& workspace, FrontierPane& frontier, QWidget* parent)
    : QMenu("&Solve", parent), workspace_(workspace) {
    LiveSolver* solver = &workspace.solver;
    auto *pointSets = new QActionGroup(this), *methods = new QActionGroup(this);
    for (const char* text : {"&Extreme points", "S&upported points", "&All integer points"}) {
        const auto points = static_cast<PointSet>(pointSets->actions().size());
        pointSets->addAction(
            addSwitch(*this, text, {}, points == solver->options().points, [this, points] { setPoints(points); }));
    }
    QMenu* menu = addMenu("&Method");
    for (const AlgorithmInfo& info : algorithms()) {
        methods->addAction(addSwitch(*menu, textOf(info.title), {}, info.algorithm == Algorithm::Auto, [solver, &info] {
            solver->setOptions({solver->options().points, info.algorithm});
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
    connect(solver, &LiveSolver::progressed, this, [=] {
        stop->setEnabled(solver->isRunning());
        pin->setEnabled(solver->frontier() && !solver->frontier()->points.empty());
        pointSets->actions()[static_cast<int>(solver->options().points)]->setChecked(true);
    });
}

void SolveMenu::setPoints(PointSet points) {
    workspace_.solver.setOptions({points, workspace_.solver.options().algorithm});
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
    points->addItems({"Extreme", "Supported", "All"});
    points->setToolTip(
        "The corners of the frontier, also the integer points on its edges, or the complete integer front");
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
    connect(points, &QComboBox::activated, this, [this](int index) { setPoints(static_cast<PointSet>(index)); });
    connect(&workspace_.document, &Document::changed, this, [=, this] {
        const QSignalBlocker quiet(horizon);
        const std::optional<Time> time = workspace_.document.network().horizon;
        overTime->setChecked(time.has_value());
        horizon->setEnabled(time.has_value());
        horizon->setValue(time.value_or(horizon->value()));
    });
    connect(&workspace_.solver, &LiveSolver::progressed, this,
            [=, this] { points->setCurrentIndex(static_cast<int>(workspace_.solver.options().points)); });
}

} // namespace flowfront::app
