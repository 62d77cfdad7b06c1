#include "app/frontier/sweep_dialog.h"

#include "app/style/text.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace flowfront::app {

SweepDialog::SweepDialog(Snapshot network, const Options& options, QWidget* parent)
    : QDialog(parent), network_(std::move(network)), options_(options), varied_(named(new QComboBox, "Vary")),
      from_(named(new QLineEdit, "From")), to_(named(new QLineEdit, "To")), step_(named(new QLineEdit, "Step")),
      points_(named(new QComboBox, "Points")),
      status_(
          named(new PlainLabel(Ink::Muted, "The frontiers replace any that are pinned in the plot."), "Sweep status")) {
    setWindowTitle("Sweep a range");
    varied_->addItems({"The horizon", "The amount"});
    varied_->setCurrentIndex(network_->horizon ? 0 : 1);
    points_->addItems({"Extreme", "Supported", "All"});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close, this);
    run_ = named(buttons->addButton("&Sweep", QDialogButtonBox::ActionRole), "Sweep");
    run_->setDefault(true);
    auto* form = new QFormLayout(this);
    for (QWidget* field : std::initializer_list<QWidget*>{varied_, from_, to_, step_, points_})
        form->addRow(field->accessibleName(), field);
    form->addRow(status_);
    form->addRow(buttons);
    setMinimumWidth(340);
    suggestRange();
    connect(varied_, &QComboBox::currentIndexChanged, this, &SweepDialog::suggestRange);
    connect(run_, &QPushButton::clicked, this, &SweepDialog::start);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

SweepDialog::~SweepDialog() {
    stop_.request_stop();
    pool_.waitForDone();
}

void SweepDialog::suggestRange() {
    const double now =
        varied_->currentIndex() == 0 ? network_->horizon.value_or(10) : std::round(totalAmount(*network_).toDouble());
    const double step = std::max(1.0, roundStep(std::max(now, 1.0), 10));
    from_->setText(QString::number(std::max(1.0, now - 2 * step), 'f', 0));
    to_->setText(QString::number(now + 2 * step, 'f', 0));
    step_->setText(QString::number(step, 'f', 0));
}

void SweepDialog::start() {
    try {
        const auto number = [](const QLineEdit* edit) { return parseTypedNumber(edit->text().toStdString()); };
        const std::vector<Decimal> values = scenarioValues(number(from_), number(to_), number(step_));
        Options options = options_;
        options.points = static_cast<PointSet>(points_->currentIndex());
        run_->setEnabled(false);
        emit started();
        pool_.start([this, values, options, varied = varied_->currentIndex() == 0 ? Varied::Horizon : Varied::Amount] {
            solveAll(varied, values, options);
        });
    } catch (const std::runtime_error& error) {
        status_->setText(capitalised(error.what()) + '.');
    }
}

void SweepDialog::solveAll(Varied varied, const std::vector<Decimal>& values, Options options) {
    const auto post = [this](auto act) { QMetaObject::invokeMethod(this, act, Qt::QueuedConnection); };
    const QString quantity = varied == Varied::Horizon ? "horizon " : "amount ";
    QStringList unsolvable;
    QString outcome = "Done.";
    Solver solver;
    try {
        for (const Decimal& value : values) {
            post([this, name = quantity + textOf(value)] { status_->setText("Solving " + name + "…"); });
            const Network scenario = scenarioOf(*network_, varied, value);
            QString unused;
            const Frontier frontier =
                solver.solve(scenario, attainableOptions(scenario, options, unused), {}, stop_.get_token());
            if (stop_.stop_requested())
                return;
            if (frontier.diagnosis)
                unsolvable << textOf(value);
            else
                post([this, result = Scenario{quantity + textOf(value), plotPointsOf(frontier)}] {
                    emit found(result);
                });
        }
    } catch (const std::exception& error) {
        outcome = capitalised(error.what()) + '.';
    }
    post([=, this] {
        status_->setText(outcome + (unsolvable.isEmpty()
                                        ? ""
                                        : " There is no frontier for " + quantity + unsolvable.join(", ") + '.'));
        run_->setEnabled(true);
    });
}

} // namespace flowfront::app
