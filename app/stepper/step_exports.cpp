#include "app/stepper/step_exports.h"

#include "app/export/export_dialog.h"
#include "app/stepper/structure_diagram.h"
#include "app/style/text.h"
#include "solver/report/step_tables.h"

#include <QApplication>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QProgressDialog>
#include <QSpinBox>

namespace flowfront::app {

StepExports::StepExports(Stepper& stepper, ExpansionPane& graph, FrontierPane& frontier, QWidget* window)
    : QObject(window), stepper_(stepper), graph_(graph), frontier_(frontier), window_(window) {}

void StepExports::exportStructure() {
    stepper_.setPlaying(false);
    auto* dialog = new ExportDialog({structureDiagram(structureOf(*stepper_.shown()))}, "structure", window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ExportDialog::saved, this, &StepExports::saved);
    dialog->open();
}

void StepExports::exportTable(std::optional<std::size_t> number) {
    stepper_.setPlaying(false);
    const StepPointer step = stepper_.shown();
    const TraceState& state = step->frame.state;
    const StepTable table = iterationTable(*step->stage, state, number.value_or(state.iterations.latest));
    const QString path = askSavePath(window_, "Export the table", "iterations", {"csv", "tex"});
    if (!path.isEmpty())
        save(path,
             QByteArray::fromStdString(path.endsWith(".tex", Qt::CaseInsensitive) ? latexOf(table) : csvOf(table)));
}

SlideSource StepExports::slideSource() {
    return {[this](const StepPointer& step) { return graph_.draw(stepDrawer(step)); }, frontier_.points()};
}

void StepExports::save(const QString& path, const QByteArray& bytes) {
    try {
        saveBytes(path, bytes);
        emit saved(path);
    } catch (const std::runtime_error& error) {
        emit failed(QString("Not saved: %1.").arg(error.what()));
    }
}

void StepExports::exportStep() {
    stepper_.setPlaying(false);
    const StepPointer step = stepper_.shown();
    const QString path =
        askSavePath(window_, "Export this step", QString("step %1").arg(step->frame.index + 1), {"pdf", "svg"});
    const auto paint = [&](QPainter& painter) { paintSlide(painter, step, slideSource()); };
    if (!path.isEmpty() && stepper_.shown())
        save(path, path.endsWith(".svg", Qt::CaseInsensitive) ? svgOf(slidePage(), paint) : pdfOf(slidePage(), paint));
}

void StepExports::exportHandout() {
    stepper_.setPlaying(false);
    const StepPointer step = stepper_.shown();
    QDialog dialog(window_);
    dialog.setWindowTitle("Export a handout");
    auto *first = named(new QSpinBox, "From step"), *last = named(new QSpinBox, "To step");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(&dialog);
    form->addRow(
        new QLabel(QString("One page a step, %1 at most, and then the iteration tables.").arg(kMostHandoutPages)));
    form->addRow("&From step", first);
    form->addRow("&To step", last);
    form->addRow(buttons);
    constexpr int kMostPages = static_cast<int>(kMostHandoutPages), kUsualPages = 20;
    const int known = static_cast<int>(std::min<std::size_t>(step->knownSteps, 1'000'000'000));
    const auto limitLast = [&](int from) {
        last->setRange(from, std::min(from + kMostPages - 1, step->endIsKnown ? known : known + kMostPages));
    };
    first->setRange(1, known);
    first->setValue(static_cast<int>(step->frame.index) + 1);
    limitLast(first->value());
    last->setValue(first->value() + kUsualPages - 1);
    connect(first, &QSpinBox::valueChanged, &dialog, limitLast);
    connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    const QString path =
        dialog.exec() == QDialog::Accepted ? askSavePath(window_, "Export a handout", "handout", {"pdf"}) : QString();
    if (path.isEmpty() || !stepper_.shown())
        return;

    QProgressDialog progress("Drawing the pages…", "Cancel", 0, last->value() - first->value() + 2, window_);
    progress.setWindowModality(Qt::WindowModal);
    progress.setMinimumDuration(0);
    const QByteArray pdf =
        handoutOf(step->stage, first->value() - 1, last->value() - 1, slideSource(), [&](std::size_t pages) {
            progress.setValue(static_cast<int>(pages));
            QCoreApplication::processEvents();
            return !progress.wasCanceled() && stepper_.shown();
        });
    if (!pdf.isEmpty())
        save(path, pdf);
}

} // namespace flowfront::app
