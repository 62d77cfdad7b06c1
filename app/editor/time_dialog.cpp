#include "app/editor/time_dialog.h"

#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/model/retiming.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace flowfront::app {

TimeDialog::TimeDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), length_(named(new QLineEdit("1"), "Length of a step")),
      unit_(named(new QComboBox, "Unit of time")), start_(named(new QLineEdit, "Time 0 is")),
      rescale_(named(new QCheckBox("&Rescale times and capacities to the new step"), "Rescale")),
      span_(named(new QLineEdit, "Capacities are for")), elapsed_(named(new QComboBox, "Elapsed time is")),
      status_(named(new PlainLabel, "Time status")) {
    setWindowTitle("Time");
    const Network& network = document.network();
    unit_->addItem("(no unit)");
    for (const TimeUnit unit : kTimeUnits)
        unit_->addItem(textOf(toString(unit)) + "s");
    if (network.step) {
        length_->setText(editable(network.step->length));
        unit_->setCurrentIndex(1 + static_cast<int>(network.step->unit));
        start_->setText(textOf(network.step->start));
    }
    start_->setPlaceholderText("optional: 14:30, 2026-03-02 or 1");
    rescale_->setChecked(true);
    span_->setPlaceholderText("one step; or, say, 1 hour");
    span_->setToolTip("If the arcs' capacities were given for a longer time, say how long, and they are divided.");
    span_->setEnabled(network.horizon.has_value());
    elapsed_->addItems({"no objective", "the first objective", "the second objective"});
    elapsed_->setCurrentIndex(network.timeObjective ? 1 + static_cast<int>(*network.timeObjective) : 0);
    elapsed_->setEnabled(network.horizon.has_value());
    elapsed_->setToolTip("The time of all units from the start of their supply's window to their arrival, waiting "
                         "included. It needs a horizon.");
    status_->setMinimumHeight(4 * fontMetrics().lineSpacing());
    status_->setAlignment(Qt::AlignTop);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    accept_ = named(buttons->button(QDialogButtonBox::Ok), "OK");
    auto* form = new QFormLayout(this);
    form->addRow("A step is", rowOf({length_, unit_}, 0));
    form->addRow("", rescale_);
    for (QWidget* field : std::initializer_list<QWidget*>{start_, span_, elapsed_})
        form->addRow(field->accessibleName(), field);
    form->addRow(status_);
    form->addRow(buttons);
    setMinimumWidth(460);
    for (const QLineEdit* edit : {length_, start_, span_})
        connect(edit, &QLineEdit::textChanged, this, &TimeDialog::preview);
    for (const QComboBox* box : {unit_, elapsed_})
        connect(box, &QComboBox::currentIndexChanged, this, &TimeDialog::preview);
    connect(rescale_, &QCheckBox::toggled, this, &TimeDialog::preview);
    connect(buttons, &QDialogButtonBox::accepted, this, &TimeDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    length_->selectAll();
    preview();
}

std::optional<TimeStep> TimeDialog::step() const {
    if (unit_->currentIndex() == 0)
        return std::nullopt;
    TimeStep step{typedNumber(length_->text()), kTimeUnits[unit_->currentIndex() - 1],
                  start_->text().trimmed().toStdString()};
    checkTimeStep(step);
    return step;
}

std::vector<std::string> TimeDialog::applyTo(Network& network) const {
    std::vector<std::string> notes;
    const std::optional<TimeStep> before = std::exchange(network.step, step());
    const auto stepsOf = [](const TimeStep& longer, const TimeStep& shorter) {
        if (const std::optional<Fraction> steps = stepsIn(longer, shorter))
            return *steps;
        throw InputError("months and years have no fixed number of days, so nothing can be rescaled between them");
    };
    if (before && network.step && rescale_->isChecked())
        if (const Fraction ratio = stepsOf(*network.step, *before); ratio != 1)
            notes = rescaleSteps(network, ratio);
    if (const std::string span = withPlainNumbers(span_->text().trimmed()); !span.empty()) {
        const Fraction steps = network.step && !isNumeric(span) ? stepsOf(parseTimeStep(span), *network.step)
                                                                : Fraction(parseNumber(span));
        if (steps <= 0)
            throw InputError("capacities must be for more than 0 steps");
        notes.push_back(spreadCapacities(network, steps).front());
    }
    network.timeObjective = elapsed_->currentIndex() == 0
                                ? std::nullopt
                                : std::optional(static_cast<Objective>(elapsed_->currentIndex() - 1));
    return notes;
}

void TimeDialog::preview() {
    for (QWidget* field : {length_, start_})
        field->setEnabled(unit_->currentIndex() > 0);
    Network network = document_.network();
    rescale_->setEnabled(network.step && unit_->currentIndex() > 0);
    QStringList lines;
    bool works = true;
    try {
        for (const std::string& note : applyTo(network))
            lines << textOf(note).replace(" were ", " will be ").replace("became", "will become");
        if (network.horizon)
            lines << QString("Time runs from %1 to %2, in %3 steps.")
                         .arg(textOf(timeName(network.step, 0)), textOf(timeName(network.step, *network.horizon)))
                         .arg(*network.horizon);
    } catch (const std::runtime_error& error) { // Wrong input, or numbers too large to rescale.
        lines = QStringList{capitalised(error.what()) + '.'};
        works = false;
    }
    status_->setInk(works ? Ink::Muted : Ink::Red);
    status_->setText(lines.join('\n'));
    accept_->setEnabled(works);
}

void TimeDialog::accept() {
    if (!accept_->isEnabled())
        return;
    document_.edit("Set the time", [this](Network& network) { applyTo(network); });
    QDialog::accept();
}

} // namespace flowfront::app
