#include "app/stepper/steps_menu.h"

#include "app/style/actions.h"
#include "app/style/text.h"

#include <QActionGroup>
#include <QApplication>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QKeyEvent>
#include <QProgressDialog>
#include <QSpinBox>

namespace flowfront::app {

StepsMenu::StepsMenu(Stepper& stepper, ExpansionPane& graph, FrontierPane& frontier, QWidget* parent)
    : QMenu("S&teps", parent), stepper_(stepper), graph_(graph), frontier_(frontier),
      start_(addCommand(
          *this, "Step &through", keys("F5"), [this] { stepper_.start(algorithm_); }, "steps")) {
    QMenu* methods = addMenu("&Method");
    auto* group = new QActionGroup(this);
    for (const AlgorithmInfo& info : algorithms().subspan(1)) {
        QAction* action = group->addAction(addSwitch(*methods, textOf(info.title), {}, info.algorithm == algorithm_,
                                                     [this, &info] { setAlgorithm(info.algorithm); }));
        connect(this, &StepsMenu::algorithmChanged, action,
                [action, &info](Algorithm chosen) { action->setChecked(chosen == info.algorithm); });
    }
    modes_ << addSwitch(*this, "&Your turn", keys("Y"), false, [this](bool on) { stepper_.setYourTurn(on); });
    modes_.front()->setToolTip("Pause before each choice, and make it yourself (Y)");
    const qsizetype always = actions().size();
    addSeparator();
    addMoves();
    addSeparator();
    addCommand(*this, "Export this step…", {}, [this] { exportStep(); });
    addCommand(*this, "Export a &handout…", {}, [this] { exportHandout(); });
    addSeparator();
    modes_ << addCommand(
        *this, "&End the run", keys("Shift+F5"), [this] { stepper_.stop(); }, "stop");
    duringRun_ = actions().mid(always);

    connect(&stepper, &Stepper::changed, this, &StepsMenu::follow);
    connect(&graph.view(), &DiagramView::clicked, this, [this](std::optional<Hit> hit) {
        if (const auto place = stepper_.question() ? placeBehind(*stepper_.shown(), hit) : std::nullopt)
            stepper_.pick(*place);
    });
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
    moving_ << play_ << add("&Step", "Right; F11", &Stepper::stepForward, "step")
            << add("Step &over", "Down; F10", &Stepper::stepOver, "over")
            << add("Step o&ut", "Up; Shift+F11", &Stepper::stepOut, "out")
            << add("&Next frontier point", "PgDown", &Stepper::toNextPoint, "point");
    add("Pre&vious frontier point", "PgUp", &Stepper::toPreviousPoint);
    add("&Run to a breakpoint or the end", "End; F8", &Stepper::toBreakpoint);
    addSeparator();
    addCommand(*this, "Breakpoint on this &line", keys("F9"),
               [this] { stepper_.toggleBreakpoint(stepper_.shown()->frame.event.type->line); });
    add("&Clear all breakpoints", "Shift+F9", &Stepper::clearBreakpoints);
}

void StepsMenu::setAlgorithm(Algorithm algorithm) {
    if (std::exchange(algorithm_, algorithm) == algorithm)
        return;
    emit algorithmChanged(algorithm);
    if (stepper_.shown())
        stepper_.start(algorithm);
}

void StepsMenu::follow() {
    const StepPointer step = stepper_.shown();
    for (QAction* action : duringRun_)
        action->setEnabled(step != nullptr);
    play_->setIcon(iconNamed(stepper_.isPlaying() || stepper_.isBusy() ? "pause" : "play"));
    if (!step) {
        graph_.takeOver(nullptr, nullptr);
        frontier_.takeOver(std::nullopt);
        return;
    }
    graph_.takeOver(step->stage, [step, breakpoints = stepper_.breakpoints()](const ExpansionFilter& filter) {
        return stepDiagram(step, breakpoints, filter);
    });
    frontier_.takeOver(stepPlot(*step, frontier_.points()));
    // In a graph that was zoomed into, the view follows the action.
    const Focus& focus = step->frame.event.focus;
    if (const auto vertex = focus.edge ? step->stage->tail(*focus.edge) : focus.vertex;
        vertex && !step->stage->isRoot(*vertex) && graph_.isVisible())
        if (const Dot& dot = graph_.view().diagram().dots[vertex->index()]; !dot.hidden)
            graph_.view().reveal(dot.at);
}

void StepsMenu::offerBreakpoint(std::optional<Hit> hit, QPoint position) {
    const std::optional<Answer> place = stepper_.shown() ? placeBehind(*stepper_.shown(), hit) : std::nullopt;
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

SlideSource StepsMenu::slideSource() {
    return {[this](const StepPointer& step) {
                return graph_.draw([&](const ExpansionFilter& filter) { return stepDiagram(step, {}, filter); });
            },
            frontier_.points()};
}

void StepsMenu::saveSlides(const QString& path, const QByteArray& bytes) {
    try {
        saveBytes(path, bytes);
        emit saved(path);
    } catch (const std::runtime_error& error) {
        emit failed(QString("Not saved: %1.").arg(error.what()));
    }
}

void StepsMenu::exportStep() {
    stepper_.setPlaying(false);
    const StepPointer step = stepper_.shown();
    const QString path =
        askSavePath(parentWidget(), "Export this step", QString("step %1").arg(step->frame.index + 1), {"pdf", "svg"});
    const auto paint = [&](QPainter& painter) { paintSlide(painter, step, slideSource()); };
    if (!path.isEmpty() && stepper_.shown())
        saveSlides(path,
                   path.endsWith(".svg", Qt::CaseInsensitive) ? svgOf(slidePage(), paint) : pdfOf(slidePage(), paint));
}

void StepsMenu::exportHandout() {
    stepper_.setPlaying(false);
    const StepPointer step = stepper_.shown();
    QDialog dialog(parentWidget());
    dialog.setWindowTitle("Export a handout");
    auto *first = named(new QSpinBox, "From step"), *last = named(new QSpinBox, "To step");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(&dialog);
    form->addRow(new QLabel(QString("One page a step, %1 at most.").arg(kMostHandoutPages)));
    form->addRow("&From step", first);
    form->addRow("&To step", last);
    form->addRow(buttons);
    const int known = static_cast<int>(std::min<std::size_t>(step->knownSteps, 1'000'000'000));
    const auto limitLast = [&](int from) {
        last->setRange(
            from, std::min(from + static_cast<int>(kMostHandoutPages) - 1, step->endIsKnown ? known : known + 1000));
    };
    first->setRange(1, known);
    first->setValue(static_cast<int>(step->frame.index) + 1);
    limitLast(first->value());
    last->setValue(first->value() + 19);
    connect(first, &QSpinBox::valueChanged, &dialog, limitLast);
    connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    const QString path = dialog.exec() == QDialog::Accepted
                             ? askSavePath(parentWidget(), "Export a handout", "handout", {"pdf"})
                             : QString();
    if (path.isEmpty() || !stepper_.shown())
        return;

    QProgressDialog progress("Drawing the pages…", "Cancel", 0, last->value() - first->value() + 2, parentWidget());
    progress.setWindowModality(Qt::WindowModal);
    progress.setMinimumDuration(0);
    const QByteArray pdf =
        handoutOf(step->stage, first->value() - 1, last->value() - 1, slideSource(), [&](std::size_t pages) {
            progress.setValue(static_cast<int>(pages));
            QCoreApplication::processEvents();
            return !progress.wasCanceled() && stepper_.shown();
        });
    if (!pdf.isEmpty())
        saveSlides(path, pdf);
}

} // namespace flowfront::app
