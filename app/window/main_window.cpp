#include "app/window/main_window.h"

#include "app/editor/edit_menu.h"
#include "app/editor/item_table.h"
#include "app/editor/properties_pane.h"
#include "app/frontier/points_table.h"
#include "app/layers/layers_pane.h"
#include "app/plan/bottleneck_pane.h"
#include "app/plan/comparison_pane.h"
#include "app/plan/scenario_pane.h"
#include "app/plan/schedule_pane.h"
#include "app/stepper/algorithm_pane.h"
#include "app/stepper/iteration_pane.h"
#include "app/stepper/state_pane.h"
#include "app/stepper/step_bar.h"
#include "app/stepper/steps_menu.h"
#include "app/stepper/structure_pane.h"
#include "app/style/actions.h"
#include "app/style/text.h"
#include "app/window/arc_style_menu.h"
#include "app/window/export_menu.h"
#include "app/window/file_menu.h"
#include "app/window/graph_area.h"
#include "app/window/manual.h"
#include "app/window/solve_menu.h"
#include "app/window/solve_status.h"

#include <QApplication>
#include <QCloseEvent>
#include <QComboBox>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

namespace flowfront::app {
namespace {

/// Of the saved arrangement, which is not restored once the panes are others.
constexpr int kLayoutVersion = 3;
constexpr double kMenuZoom = 1.4;
constexpr int kStatusMilliseconds = 4000;

QString droppedFile(const QMimeData& dropped) {
    return dropped.urls().size() == 1 ? dropped.urls().front().toLocalFile() : QString();
}

template <class Child>
void deleteEach(const QObject& parent) {
    while (auto* child = parent.findChild<Child*>(QString(), Qt::FindDirectChildrenOnly))
        delete child;
}

} // namespace

MainWindow::MainWindow(const QString& path)
    : graphs_(new GraphArea(workspace_)), frontier_(new FrontierPane(workspace_)),
      properties_(new PropertiesPane(workspace_)), algorithm_(new AlgorithmPane(stepper_)),
      bottlenecks_(new BottleneckPane(workspace_)), scenarios_(new ScenarioPane(workspace_)),
      layers_(new LayersPane(workspace_.document, graphs_->canvas().mapTools())),
      file_(new FileMenu(workspace_.document, graphs_->messages(), this)),
      edit_(new EditMenu(workspace_, graphs_->canvas(), this)),
      solve_(new SolveMenu(workspace_, *frontier_, graphs_->messages(), this)),
      steps_(new StepsMenu(stepper_, workspace_.document, graphs_->expansion(), *frontier_, this)),
      export_(new ExportMenu(workspace_, *frontier_, *graphs_, this)) {
    setWindowIcon(QIcon(":/icons/flowfront.svg"));
    setAcceptDrops(true);
    setCentralWidget(graphs_);
    auto* structure = new StructurePane(stepper_, steps_->exports());
    graphs_->setStructure(structure, structure->view());
    graphs_->addBar(new StepBar(stepper_, steps_->movingActions(), steps_->modeActions()));
    statusBar()->addWidget(new SolveStatus(workspace_, graphs_->trouble()), 1);
    addPanes();
    addMenus();
    addToolbar();
    connectParts();
    connectMap();

    constexpr QSize kFrame(4, 30); // Not known before the window is shown.
    resize(QSize(1440, 900).boundedTo(screen()->availableSize() - kFrame).expandedTo({1000, 640}));
    restoreGeometry(QSettings().value("geometry").toByteArray());
    panes_->resetLayout();
    restoreState(QSettings().value("layout").toByteArray(), kLayoutVersion);
    file_->openExample(examples().front());
    graphs_->canvas().setFocus();
    // Once the window is there, since opening a table asks questions.
    QTimer::singleShot(0, this, [this, path] {
        if (path.isEmpty() || file_->open(path))
            file_->offerLostWork();
    });
}

MainWindow::~MainWindow() {
    // Our children refer to the workspace, which as a member would go first. The tab bars and separators that
    // QMainWindow has made for itself must be left to it.
    if (QWidget* focused = focusWidget())
        focused->clearFocus();
    deleteEach<QDialog>(*this);
    deleteEach<QMenu>(*this);
    delete centralWidget();
    deleteEach<QStatusBar>(*this);
    panes_.reset();
    deleteEach<QToolBar>(*this);
}

void MainWindow::addPanes() {
    const std::map<Pane, QWidget*> contents{{Pane::Frontier, frontier_},
                                            {Pane::Properties, properties_},
                                            {Pane::Algorithm, algorithm_},
                                            {Pane::Layers, layers_},
                                            {Pane::Arcs, new ItemTable(workspace_, Subject::Arcs)},
                                            {Pane::Nodes, new ItemTable(workspace_, Subject::Nodes)},
                                            {Pane::Points, named(new PointsTable(workspace_), "Points table")},
                                            {Pane::Schedule, new SchedulePane(workspace_)},
                                            {Pane::Bottlenecks, bottlenecks_},
                                            {Pane::Scenarios, scenarios_},
                                            {Pane::Compare, new ComparisonPane(workspace_)},
                                            {Pane::State, new StatePane(stepper_)},
                                            {Pane::Iterations, new IterationPane(stepper_, steps_->exports())}};
    panes_.emplace(*this, contents);
}

void MainWindow::addMenus() {
    file_->addSeparator();
    file_->addMenu(export_);
    file_->addSeparator();
    addCommand(*file_, "&Quit", platformKeys(QKeySequence::Quit, "Ctrl+Q"), [this] {
        close();
    })->setMenuRole(QAction::QuitRole);
    for (QMenu* menu :
         std::initializer_list<QMenu*>{file_, edit_, viewMenu(), solve_, scenarios_->menu(), steps_, helpMenu()})
        menuBar()->addMenu(menu);
}

QMenu* MainWindow::viewMenu() {
    auto* menu = new QMenu("&View", this);
    addCommand(*menu, "&Network", keys("Ctrl+1"), [this] { graphs_->setMode(GraphArea::Mode::Network); });
    addCommand(*menu, "&Time-expanded", keys("Ctrl+2"), [this] { graphs_->setMode(GraphArea::Mode::Expanded); });
    addCommand(*menu, "&Side by side", keys("Ctrl+3"), [this] { graphs_->setMode(GraphArea::Mode::SideBySide); });
    addCommand(*menu, "With the str&ucture of a run", keys("Ctrl+4"),
               [this] { graphs_->setMode(GraphArea::Mode::Structure); });
    addCommand(*menu, "Load by arc and ti&me", keys("Ctrl+5"), [this] { graphs_->setMode(GraphArea::Mode::Load); });
    menu->addSeparator();
    const auto inViews = [this](auto act) {
        return [this, act] {
            if (frontier_->view().hasFocus())
                return act(frontier_->view());
            for (DiagramView* view : graphs_->views())
                act(*view);
        };
    };
    addCommand(*menu, "Zoom &in", keys("Ctrl++; Ctrl+="), inViews([](auto& view) { view.zoom(kMenuZoom); }));
    addCommand(*menu, "Zoom &out", keys("Ctrl+-"), inViews([](auto& view) { view.zoom(1 / kMenuZoom); }));
    addCommand(*menu, "&Fit", keys("Ctrl+0"), inViews([](auto& view) { view.fit(); }), "fit");
    menu->addSeparator();
    addArcStyleMenus(*menu, graphs_->canvas());
    addCommand(
        *menu, "Pla&y the plan", keys("P"),
        [this] {
            graphs_->showCanvas();
            graphs_->timeBar().togglePlayback();
        },
        "play");
    menu->addSeparator();
    using Extras = FrontierPane::Extras;
    for (const auto& extra : {std::pair{"Ide&al and nadir points", &Extras::idealAndNadir},
                              {"Do&minated region", &Extras::dominated},
                              {"Point &labels", &Extras::pointLabels}}) {
        QAction* action = addSwitch(*menu, extra.first, {}, false, [this, member = extra.second](bool on) {
            Extras extras = frontier_->extras();
            extras.*member = on;
            frontier_->setExtras(extras);
        });
        frontier_->view().addAction(action);
    }
    frontier_->view().setContextMenuPolicy(Qt::ActionsContextMenu);
    menu->addSeparator();
    QMenu* panes = menu->addMenu("&Panes");
    panes_->addGoToCommands(*panes);
    addCommand(*panes, "Graph", keys("Alt+0"), [this] { graphs_->views().front()->setFocus(); });
    addCommand(*menu, "&Reset the layout", {}, [this] { panes_->resetLayout(); });
    addSwitch(*menu, "&Dark theme", {}, themeIsDark(), [](bool dark) {
        QSettings().setValue("dark", dark);
        applyTheme(dark);
    });
    return menu;
}

QMenu* MainWindow::helpMenu() {
    auto* menu = new QMenu("&Help", this);
    const auto page = [this](const char* name) {
        return [this, name] {
            if (!manual_)
                manual_ = new Manual(this);
            manual_->showPage(name);
        };
    };
    addCommand(*menu, "&Tutorial and manual", keys("F1"), page("tutorial"));
    addCommand(*menu, "&Mouse and keys", {}, page("window"));
    addCommand(*menu, "The methods and their &papers", {}, page("methods"));
    menu->addSeparator();
    addCommand(*menu, "&About Flowfront", {}, [this] {
        QMessageBox::about(this, "About Flowfront",
                           "Flowfront " + textOf(version()) +
                               "\n\nA workbench for network flows with two conflicting costs.\n\n"
                               "It uses Qt Charts, which is under the GNU General Public License, version 3.");
    })->setMenuRole(QAction::AboutRole);
    return menu;
}

void MainWindow::addToolbar() {
    QToolBar* toolbar = named(addToolBar("Toolbar"), "Toolbar");
    toolbar->setMovable(false);
    toolbar->setIconSize({20, 20});
    toolbar->toggleViewAction()->setVisible(false);
    toolbar->addActions(file_->toolbarActions());
    toolbar->addSeparator();
    toolbar->addActions(edit_->toolbarActions());
    toolbar->addSeparator();
    solve_->addControlsTo(*toolbar);
    toolbar->addSeparator();
    auto* method = named(new QComboBox, "Method to step through");
    for (const AlgorithmInfo& info : algorithms().subspan(1))
        method->addItem(textOf(info.title));
    connect(method, &QComboBox::activated, this,
            [this](int index) { steps_->setAlgorithm(algorithms()[index + 1].algorithm); });
    connect(steps_, &StepsMenu::algorithmChanged, this,
            [method](Algorithm chosen) { method->setCurrentIndex(static_cast<int>(chosen) - 1); });
    toolbar->addWidget(rowOf({method}));
    toolbar->addAction(steps_->startAction());
    toolbar->addSeparator();
    toolbar->addAction(export_->menuAction());
    for (QAction* action : {file_->toolbarActions().back(), steps_->startAction(), export_->menuAction()}) {
        auto* button = static_cast<QToolButton*>(toolbar->widgetForAction(action));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setPopupMode(QToolButton::InstantPopup);
        action->setIconText(action->iconText().remove("…"));
    }
}

void MainWindow::connectParts() {
    const auto showTitle = [this] {
        // Qt takes [*] for the place of the modified mark, and a doubled one for itself.
        const QString scenario = workspace_.document.scenarioName();
        setWindowTitle(QString(workspace_.document.title() + (scenario.isEmpty() ? "" : ": " + scenario))
                           .replace("[*]", "[*][*]") +
                       "[*] – Flowfront");
        setWindowModified(workspace_.document.isModified());
    };
    connect(&workspace_.document, &Document::fileStateChanged, this, showTitle);
    connect(&workspace_.document, &Document::changed, this, showTitle);
    connect(&workspace_.document, &Document::scenariosChanged, this, showTitle);

    const auto say = [this](const QString& text) { statusBar()->showMessage(leftToRight(text), kStatusMilliseconds); };
    const auto saySaved = [say](const QString& path) { say("Saved " + path); };
    const auto warn = [this](const QString& text) { graphs_->messages().announce(text, Ink::Orange); };
    connect(file_, &FileMenu::saved, this, saySaved);
    connect(export_, &ExportMenu::saved, this, saySaved);
    connect(&steps_->exports(), &StepExports::saved, this, saySaved);
    connect(&steps_->exports(), &StepExports::failed, this, warn);
    const auto warnOfRun = [this, warn](const QString& text) { warn(runWarning_ = text); };
    connect(&stepper_, &Stepper::started, this, [this] {
        if (graphs_->messages().text() == runWarning_)
            graphs_->messages().hide();
    });
    connect(steps_, &StepsMenu::failed, this, warnOfRun);
    connect(edit_, &EditMenu::refused, this, say);
    connect(&stepper_, &Stepper::endedByEdit, this,
            [say] { say("The run has ended, because the network was edited."); });
    connect(&stepper_, &Stepper::failed, this, warnOfRun);
    connect(&stepper_, &Stepper::warned, this, warnOfRun);

    connect(file_, &FileMenu::aboutToUseDocument, this, [this] {
        graphs_->canvas().finishEditing();
        properties_->commit();
        for (ItemTable* table : findChildren<ItemTable*>())
            table->commit();
    });
    connect(file_, &FileMenu::exampleOpened, this,
            [this](const Example& example) { steps_->setAlgorithm(example.method); });
    connect(edit_, &EditMenu::canvasWanted, graphs_, &GraphArea::showCanvas);
    connect(steps_, &StepsMenu::algorithmChanged, algorithm_, &AlgorithmPane::preview);
    connect(&stepper_, &Stepper::changed, this, [this] {
        const bool stepping = stepper_.shown() != nullptr;
        if (graphs_->isStepping() == stepping)
            return;
        graphs_->setStepping(stepping);
        panes_->setStepping(stepping);
    });
    connect(&workspace_.choice, &Choice::comparisonWanted, this, [this] { panes_->raise(Pane::Compare); });
    connect(scenarios_, &ScenarioPane::failed, this, warn);
    connect(scenarios_, &ScenarioPane::wanted, this, [this] { panes_->raise(Pane::Scenarios); });
    connect(solve_, &SolveMenu::swept, this, [this] { panes_->raise(Pane::Scenarios); });
    connect(bottlenecks_, &BottleneckPane::arcsSelected, &graphs_->canvas(), &NetworkCanvas::revealSelection);
}

void MainWindow::connectMap() {
    connect(&workspace_.document, &Document::changed, this, [this](Extent extent) {
        const bool showsMap = isMap(workspace_.document.network());
        if (std::exchange(showsMap_, showsMap) != showsMap || extent == Extent::Everything)
            panes_->setShowsMap(showsMap);
    });
    const MapTools* tools = &graphs_->canvas().mapTools();
    const auto warn = [this](const QString& text) { graphs_->messages().announce(text, Ink::Orange); };
    connect(tools, &MapTools::toolTaken, graphs_, &GraphArea::showCanvas);
    connect(tools, &MapTools::failed, this, warn);
    connect(layers_, &LayersPane::failed, this, warn);
    connect(layers_, &LayersPane::fileAdded, this, [this](const QString& notes) {
        if (notes.isEmpty())
            graphs_->messages().hide();
        else
            graphs_->messages().announce(notes, Ink::Blue);
    });
}

bool MainWindow::isBusy() const {
    return workspace_.solver.isRunning() || workspace_.choice.isBusy() || workspace_.scenarios.isBusy() ||
           stepper_.isBusy() || bottlenecks_->isBusy() || scenarios_->isBusy() || workspace_.cautions.isBusy() ||
           solve_->isBusy() || export_->isBusy();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(file_->mayDiscard());
    if (!event->isAccepted())
        return;
    stepper_.stop();
    QSettings().setValue("geometry", saveGeometry());
    QSettings().setValue("layout", saveState(kLayoutVersion));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that the program it came from does not wait for any dialog.
    QTimer::singleShot(0, this, [this, path = droppedFile(*event->mimeData())] { file_->open(path); });
}

} // namespace flowfront::app
