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
namespace {

constexpr int kTimeDialogWidth = 520, kTimeStatusLines = 9;

/// A network that has true values and names no rules was rounded by the library's defaults.
StepRounding roundingToOffer(const Network& network) {
    const bool wasRounded =
        std::ranges::any_of(network.arcs, [](const Arc& arc) { return arc.trueTransit || arc.trueCapacity; });
    return network.rounding.value_or(wasRounded ? StepRounding{} : kUsualRounding);
}

} // namespace

TimeDialog::TimeDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), length_(named(new QLineEdit("1"), "Length of a step")),
      unit_(timeUnitList("Unit of time", "(no unit)")), start_(named(new QLineEdit, "Time 0 is")),
      rescale_(named(new QCheckBox("&Rescale times and capacities to the new step"), "Rescale")),
      rounding_(roundingToOffer(document.network())), roundingAtStart_(rounding_.chosen()),
      span_(named(new QLineEdit, "Capacities are for")), elapsed_(named(new QComboBox, "Elapsed time is")),
      status_(named(new PlainLabel, "Time status")) {
    setWindowTitle("Time");
    const Network& network = document.network();
    if (network.step) {
        length_->setText(editable(network.step->length));
        chooseUnit(*unit_, network.step->unit);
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
    status_->setMinimumHeight(kTimeStatusLines * fontMetrics().lineSpacing());
    status_->setAlignment(Qt::AlignTop);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    accept_ = named(buttons->button(QDialogButtonBox::Ok), "OK");
    auto* form = new QFormLayout(this);
    form->addRow("A step is", rowOf({length_, unit_}, 0));
    form->addRow("", rescale_);
    for (QWidget* field :
         std::initializer_list<QWidget*>{rounding_.times, rounding_.capacities, start_, span_, elapsed_})
        form->addRow(field->accessibleName(), field);
    form->addRow(status_);
    form->addRow(buttons);
    setMinimumWidth(kTimeDialogWidth);
    for (const QLineEdit* edit : {length_, start_, span_})
        connect(edit, &QLineEdit::textChanged, this, &TimeDialog::preview);
    for (const QComboBox* box : {unit_, rounding_.times, rounding_.capacities, elapsed_})
        connect(box, &QComboBox::currentIndexChanged, this, &TimeDialog::preview);
    connect(rescale_, &QCheckBox::toggled, this, &TimeDialog::preview);
    connect(buttons, &QDialogButtonBox::accepted, this, &TimeDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    length_->selectAll();
    preview();
}

std::optional<TimeStep> TimeDialog::step() const {
    const std::optional<TimeUnit> unit = chosenUnit(*unit_);
    if (!unit)
        return std::nullopt;
    TimeStep step{typedNumber(length_->text()), *unit, start_->text().trimmed().toStdString()};
    checkTimeStep(step);
    return step;
}

std::vector<std::string> TimeDialog::retime(Network& network) const {
    const std::optional<TimeStep> wanted = step();
    const std::string span = withPlainNumbers(span_->text().trimmed());
    const bool rescales =
        wanted && network.step && rescale_->isChecked() && stepsIn(*wanted, *network.step) != Fraction(1);
    if (rescales || !span.empty() || rounding_.chosen() != roundingAtStart_)
        setRounding(network, rounding_.chosen());
    std::vector<std::string> notes = rescales ? changeStep(network, *wanted) : std::vector<std::string>();
    network.step = wanted;
    if (span.empty() || !network.horizon)
        return notes;
    const std::optional<Fraction> steps =
        wanted && !isNumeric(span) ? stepsIn(parseTimeStep(span), *wanted) : Fraction(parseNumber(span));
    if (!steps || *steps <= 0)
        throw InputError(
            steps ? "capacities must be for more than 0 steps"
                  : "months and years have no fixed number of days, so nothing can be rescaled between them");
    notes.push_back(spreadCapacities(network, *steps).front());
    return notes;
}

void TimeDialog::preview() {
    for (QWidget* field : {length_, start_})
        field->setEnabled(unit_->currentIndex() > 0);
    Network network = document_.network();
    rescale_->setEnabled(network.step && unit_->currentIndex() > 0);
    QStringList lines;
    try {
        for (const std::string& note : retime(network))
            lines << textOf(note).replace(" were ", " will be ").replace("became", "will become");
        if (const std::optional<std::string> effect = describeRouteRounding(network))
            lines << textOf(*effect);
        if (network.horizon)
            lines << QString("Time runs from %1 to %2, in %L3 steps.")
                         .arg(textOf(timeName(network.step, 0)), textOf(timeName(network.step, *network.horizon)))
                         .arg(*network.horizon);
        if (document_.study().scenarios.size() > 1)
            lines << "The step and the rounding hold in every scenario.";
        showStatus(lines.join('\n'), true);
    } catch (const std::runtime_error& error) { // Wrong input, or numbers too large to rescale.
        showStatus(capitalised(error.what()) + '.', false);
    }
}

void TimeDialog::showStatus(const QString& text, bool works) {
    status_->setInk(works ? Ink::Muted : Ink::Red);
    status_->setText(text);
    accept_->setEnabled(works);
}

void TimeDialog::accept() {
    if (!accept_->isEnabled())
        return;
    const int elapsed = elapsed_->currentIndex();
    try {
        document_.retime(
            "Set the time", [this](Network& network) { retime(network); },
            [elapsed](Network& network) {
                network.timeObjective =
                    elapsed == 0 ? std::nullopt : std::optional(static_cast<Objective>(elapsed - 1));
            });
        QDialog::accept();
    } catch (const InputError& error) { // Another scenario cannot be rescaled.
        showStatus(capitalised(error.what()) + '.', false);
    }
}

} // namespace flowfront::app
