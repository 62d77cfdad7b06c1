#include "app/window/solve_menu.h"

#include "app/editor/time_dialog.h"
#include "app/frontier/sweep_dialog.h"
#include "app/style/actions.h"
#include "app/style/text.h"
#include "solver/analysis/quickest.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"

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

SolveMenu::SolveMenu(Workspace& workspace, FrontierPane& frontier, Banner& messages, QWidget* parent)
    : QMenu("&Solve", parent), workspace_(workspace), messages_(messages) {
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
    time_ = addCommand(*this, "&Time step and elapsed time…", keys("Ctrl+T"), [this] { openTimeDialog(); });
    time_->setIconText("Time…");
    addCommand(*this, "&How soon can everything arrive?", keys("Ctrl+Shift+T"), [this] { askQuickest(); });
    connect(&workspace.document, &Document::changed, this, [this](Extent extent) {
        if (extent == Extent::Positions)
            return;
        quickest_.cancel();
        isAskingQuickest_ = false;
        if (messages_.text() == ownMessage_)
            messages_.hide();
    });
    addSeparator();
    QAction* pin = addCommand(
        *this, "&Pin this frontier", keys("Ctrl+P"), [&frontier] { frontier.pin(); }, "pin");
    addCommand(*this, "&Clear pinned frontiers", keys("Ctrl+Shift+P"), [&frontier] { frontier.clearPins(); });
    addCommand(*this, "S&weep the horizon or the amount…", {}, [this] {
        auto* dialog = new SweepDialog(workspace_.document, parentWidget());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &QDialog::accepted, this, &SolveMenu::swept);
        dialog->open();
    });
    connect(solver, &LiveSolver::progressed, this, [=, this] {
        stop->setEnabled(solver->isRunning());
        pin->setEnabled(solver->frontier() && !solver->frontier()->points.empty());
        pointSets->actions()[chosenPoints()]->setChecked(true);
    });
}

bool SolveMenu::isBusy() const {
    const auto* sweep = parentWidget()->findChild<SweepDialog*>(QString(), Qt::FindDirectChildrenOnly);
    return isAskingQuickest_ || (sweep && sweep->isBusy());
}

void SolveMenu::openTimeDialog() {
    auto* dialog = new TimeDialog(workspace_.document, parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void SolveMenu::changeHorizon(std::optional<Time> horizon) {
    const Network& before = workspace_.document.network();
    const bool gainsTime = horizon && !before.horizon &&
                           std::any_of(before.arcs.begin(), before.arcs.end(),
                                       [](const Arc& arc) { return arc.capacity != Arc().capacity; });
    QStringList notes;
    try {
        const auto set = [&](Network& network) {
            notes.clear();
            if (horizon != network.horizon)
                removeLayerEffects(network);
            for (const std::string& note : setHorizon(network, horizon))
                notes << textOf(note);
        };
        // A first horizon divides capacities that are for a longer span, which the scenarios' own ones are too.
        const auto divide = [&](Network& network) {
            if (network.horizon)
                return;
            setRounding(network, network.rounding.value_or(kUsualRounding));
            set(network);
        };
        if (horizon && !before.horizon && before.capacitySpan)
            workspace_.document.retime("Set the horizon", divide);
        else
            workspace_.document.edit("Set the horizon", set, true);
    } catch (const InputError& error) {
        notes << capitalised(error.what()) + '.';
    }
    if (notes.isEmpty() && gainsTime)
        notes << "Each capacity now holds in every time step. Were they meant for a longer time?";
    if (!notes.isEmpty())
        messages_.announce(ownMessage_ = notes.join(' '), Ink::Blue,
                           {{"Time settings…", [this] { openTimeDialog(); }}});
}

void SolveMenu::askQuickest() {
    isAskingQuickest_ = true;
    messages_.announce(ownMessage_ = "Looking for the least horizon that is feasible…", Ink::Blue,
                       {{"Stop", [this] { quickest_.stop(); }}});
    quickest_.start([this, network = workspace_.document.snapshot()](const auto& post, const auto& stop) {
        Quickest found;
        try {
            const auto show = [&](double fraction) {
                post([this, fraction] {
                    if (messages_.text() == ownMessage_)
                        messages_.showProgress(fraction);
                });
            };
            found = quickest(*network, show, stop);
        } catch (const std::exception& error) {
            found.reason = capitalised(error.what()).toStdString() + '.';
        }
        post([this, network, found] {
            isAskingQuickest_ = false;
            if (!found.horizon)
                return messages_.announce(ownMessage_ = textOf(found.reason), Ink::Orange);
            std::vector<Banner::Offer> offers;
            if (found.horizon != network->horizon)
                offers.push_back({QString("Set the horizon to %1").arg(*found.horizon),
                                  [this, found] { changeHorizon(found.horizon); }});
            ownMessage_ = QString("Everything can have arrived by %1%2, and no sooner.")
                              .arg(network->step ? "" : "time ", textOf(timeName(network->step, *found.horizon)));
            messages_.announce(ownMessage_, Ink::Green, offers);
        });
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
    toolbar.addWidget(rowOf({overTime, horizon}));
    toolbar.addAction(time_);
    toolbar.addWidget(rowOf({new QLabel(" Points"), points}));

    const auto applyHorizon = [=, this] {
        changeHorizon(overTime->isChecked() ? std::optional(horizon->value()) : std::nullopt);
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
        horizon->setToolTip(time ? textOf(durationName(workspace_.document.network().step, *time)) : "");
    });
    connect(&workspace_.solver, &LiveSolver::progressed, this, [=, this] { points->setCurrentIndex(chosenPoints()); });
}

} // namespace flowfront::app
