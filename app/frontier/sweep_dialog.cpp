#include "app/frontier/sweep_dialog.h"

#include "app/document/scenario_solver.h"
#include "app/style/marks.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/analysis/network_edits.h"
#include "solver/analysis/scenarios.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace flowfront::app {

SweepDialog::SweepDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), varied_(named(new QComboBox, "Vary")), from_(named(new QLineEdit, "From")),
      to_(named(new QLineEdit, "To")), step_(named(new QLineEdit, "Step")),
      status_(named(new PlainLabel(Ink::Muted, "Each value is added as a scenario, and its frontier is overlaid."),
                    "Sweep status")) {
    setWindowTitle("Sweep a range");
    varied_->addItems({"The horizon", "The amount"});
    varied_->setCurrentIndex(document.network().horizon ? 0 : 1);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    named(buttons->addButton("&Sweep", QDialogButtonBox::AcceptRole), "Sweep")->setDefault(true);
    auto* form = new QFormLayout(this);
    for (QWidget* field : std::initializer_list<QWidget*>{varied_, from_, to_, step_})
        form->addRow(field->accessibleName(), field);
    form->addRow(status_);
    form->addRow(buttons);
    setMinimumWidth(340);
    suggestRange();
    connect(varied_, &QComboBox::currentIndexChanged, this, &SweepDialog::suggestRange);
    connect(buttons, &QDialogButtonBox::accepted, this, &SweepDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void SweepDialog::suggestRange() {
    const double now = varied_->currentIndex() == 0 ? document_.network().horizon.value_or(10)
                                                    : std::round(totalAmount(document_.network()).toDouble());
    const double step = std::max(1.0, roundStep(std::max(now, 1.0), 10));
    from_->setText(QString::number(std::max(1.0, now - 2 * step), 'f', 0));
    to_->setText(QString::number(now + 2 * step, 'f', 0));
    step_->setText(QString::number(step, 'f', 0));
}

void SweepDialog::accept() {
    const auto number = [](const QLineEdit* edit) { return typedNumber(edit->text()); };
    const Varied varied = varied_->currentIndex() == 0 ? Varied::Horizon : Varied::Amount;
    const QString prefix = document_.scenarioName() + (document_.study().active == 0 ? "" : ", ") +
                           (varied == Varied::Horizon ? "horizon " : "amount ");
    try {
        const std::vector<Decimal> values = sweepValues(number(from_), number(to_), number(step_));
        if (document_.study().scenarios.size() + values.size() > kMaxScenarios + 1)
            throw InputError("there would be more scenarios than the limit of " + std::to_string(kMaxScenarios));
        isBusy_ = true;
        status_->setInk(Ink::Muted);
        status_->setText("Making the scenarios…");
        job_.start([=, this, contents = document_.contents()](const auto& post, const auto& stop) {
            try {
                const Network base = contents.networkOf(0);
                std::vector<StudyScenario> scenarios;
                for (auto value = values.begin(); value != values.end() && !stop.stop_requested(); ++value)
                    scenarios.push_back({(prefix + editable(*value)).toStdString(),
                                         editsBetween(base, variedNetwork(*contents.network, varied, *value))});
                post([this, scenarios] { add(scenarios); });
            } catch (const std::exception& error) {
                post([this, reason = QString(error.what())] { refuse(reason); });
            }
        });
    } catch (const std::runtime_error& error) {
        refuse(error.what());
    }
}

void SweepDialog::reject() {
    job_.cancel();
    isBusy_ = false;
    QDialog::reject();
}

void SweepDialog::add(const std::vector<StudyScenario>& scenarios) {
    isBusy_ = false;
    try {
        document_.editStudy("Sweep", [&](Study& study) {
            for (const StudyScenario& made : scenarios)
                if (const auto same = study.find(made.name); !same || study.scenarios[*same].edits != made.edits)
                    study.scenarios.push_back({freeScenarioName(study, made.name), made.edits});
        });
        QDialog::accept();
    } catch (const InputError& error) {
        refuse(error.what());
    }
}

void SweepDialog::refuse(const QString& reason) {
    job_.cancel();
    isBusy_ = false;
    status_->setInk(Ink::Red);
    status_->setText(capitalised(reason) + '.');
}

} // namespace flowfront::app
