#include "app/stepper/steps_menu.h"

#include "app/style/actions.h"
#include "app/style/text.h"

#include <QActionGroup>
#include <QApplication>
#include <QKeyEvent>
#include <QSpinBox>

namespace flowfront::app {

StepsMenu::StepsMenu(Stepper& stepper, Document& document, ExpansionPane& graph, FrontierPane& frontier,
                     QWidget* parent)
    : QMenu("S&teps", parent), stepper_(stepper), graph_(graph), frontier_(frontier),
      exports_(new StepExports(stepper, graph, frontier, parent)),
      starts_(new StartMenu(stepper, document, algorithm_, parent)),
      start_(addCommand(
          *this, "Step &through", keys("F5"), [this] { starts_->run(); }, "steps")) {
    QMenu* methods = addMenu("&Method");
    auto* group = new QActionGroup(this);
    for (const AlgorithmInfo& info : algorithms().subspan(1)) {
        QAction* action = group->addAction(addSwitch(*methods, textOf(info.title), {}, info.algorithm == algorithm_,
                                                     [this, &info] { setAlgorithm(info.algorithm); }));
        connect(this, &StepsMenu::algorithmChanged, action,
                [action, &info](Algorithm chosen) { action->setChecked(chosen == info.algorithm); });
    }
    addMenu(starts_);
    connect(starts_, &StartMenu::failed, this, &StepsMenu::failed);
    modes_ << addSwitch(*this, "&Your turn", keys("Y"), false, [this](bool on) { stepper_.setYourTurn(on); });
    modes_.front()->setToolTip("Pause before each choice, and make it yourself (Y)");
    const qsizetype always = actions().size();
    addSeparator();
    addMoves();
    addSeparator();
    addCommand(*this, "Export this step…", {}, [this] { exports_->exportStep(); });
    addCommand(*this, "Export the structure…", {}, [this] { exports_->exportStructure(); });
    addCommand(*this, "Export the iteration table…", {}, [this] { exports_->exportTable(); });
    addCommand(*this, "Export a &handout…", {}, [this] { exports_->exportHandout(); });
    addSeparator();
    modes_ << addCommand(
        *this, "&End the run", keys("Shift+F5"), [this] { stepper_.stop(); }, "stop");
    duringRun_ = actions().mid(always);

    connect(&stepper, &Stepper::changed, this, &StepsMenu::follow);
    connect(&graph.view(), &DiagramView::clicked, this, &StepsMenu::pick);
    connect(&graph.view(), &DiagramView::menuRequested, this, &StepsMenu::offerBreakpoint);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, QWidget* now) {
        if (qobject_cast<QAbstractSpinBox*>(now))
            now->installEventFilter(this);
    });
    follow();
}

/// A number field that has the focus keeps Up and Down, which otherwise step out and over.
bool StepsMenu::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride)
        return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    event->setAccepted(key == Qt::Key_Up || key == Qt::Key_Down);
    return event->isAccepted();
}

void StepsMenu::addMoves() {
    const auto add = [this](const char* text, const char* shortcuts, void (Stepper::*move)(), const char* icon = "") {
        return addCommand(
            *this, text, keys(shortcuts), [this, move] { (stepper_.*move)(); }, icon);
    };
    moving_ << addCommand(
        *this, "To the &first step", keys("Home"), [this] { stepper_.seek(0); }, "first");
    moving_ << add("Step &back", "Left", &Stepper::stepBack, "back");
    play_ = addCommand(
        *this, "&Play or pause", keys("Space"),
        [this] { stepper_.setPlaying(!stepper_.isPlaying() && !stepper_.isBusy()); }, "play");
    moving_ << play_ << add("&Step", "Right", &Stepper::stepForward, "step")
            << add("Step &into", "F11; Shift+Right", &Stepper::stepInto, "into")
            << add("Step &over", "Down; F10", &Stepper::stepOver, "over")
            << add("Step o&ut", "Up; Shift+F11", &Stepper::stepOut, "out")
            << add("&Next frontier point", "PgDown", &Stepper::toNextPoint, "point");
    add("Pre&vious frontier point", "PgUp", &Stepper::toPreviousPoint);
    add("&Run to a breakpoint or the end", "End; F8", &Stepper::toBreakpoint);
    addSeparator();
    addCommand(*this, "Breakpoint on this &line", keys("F9"), [this] {
        if (const int line = stepper_.shown()->frame.event.type->line; line > 0)
            stepper_.toggleBreakpoint(line);
    });
    add("&Clear all breakpoints", "Shift+F9", &Stepper::clearBreakpoints);
}

void StepsMenu::setAlgorithm(Algorithm algorithm) {
    if (std::exchange(algorithm_, algorithm) == algorithm)
        return;
    emit algorithmChanged(algorithm);
    if (stepper_.shown())
        starts_->run();
}

void StepsMenu::follow() {
    const StepPointer step = stepper_.shown();
    for (QAction* action : duringRun_)
        action->setEnabled(step != nullptr);
    play_->setIcon(iconNamed(stepper_.isPlaying() || stepper_.isBusy() ? "pause" : "play"));
    if (!step) {
        graph_.takeOver(nullptr, {});
        frontier_.takeOver(std::nullopt);
        return;
    }
    graph_.takeOver(step->stage, stepDrawer(step, stepper_.breakpoints(), stepper_.pointedAt()));
    frontier_.takeOver(stepPlot(*step, frontier_.points(), stepper_.pointedAt()));
    // In a graph that was zoomed into, the view follows the action.
    const Focus& focus = step->frame.event.focus;
    if (const auto vertex = focus.edge ? step->stage->tail(*focus.edge) : focus.vertex;
        vertex && !step->stage->isRoot(*vertex) && graph_.isVisible())
        if (const Dot& dot = graph_.view().diagram().dots[vertex->index()]; !dot.hidden)
            graph_.view().reveal(dot.at);
}

void StepsMenu::pick(std::optional<Hit> hit) {
    if (!stepper_.shown())
        return;
    const std::optional<Place> place = placeBehind(*stepper_.shown(), hit);
    if (!place)
        stepper_.pointAt({});
    else if (stepper_.question())
        std::visit([this](auto id) { stepper_.answer(id); }, *place);
    else if (const auto* vertex = std::get_if<VertexId>(&*place))
        stepper_.pointAt({{*vertex}});
    else
        stepper_.pointAt({{}, {std::get<LinkId>(*place)}});
}

void StepsMenu::offerBreakpoint(std::optional<Hit> hit, QPoint position) {
    const std::optional<Place> place = stepper_.shown() ? placeBehind(*stepper_.shown(), hit) : std::nullopt;
    if (!place)
        return;
    auto* menu = new QMenu(&graph_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    std::visit(
        [&](auto id) {
            menu->addAction("Toggle a breakpoint on " + asLiteralLabel(textOf(stepper_.shown()->stage->name(id))), this,
                            [this, id] {
                                if (stepper_.shown())
                                    stepper_.toggleBreakpoint(id);
                            });
        },
        *place);
    menu->popup(position);
}

} // namespace flowfront::app
