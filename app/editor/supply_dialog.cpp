#include "app/editor/supply_dialog.h"

#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/check/cautions.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>

namespace flowfront::app {
namespace {

constexpr int kExitKind = 4;

/// Whether waiting at the node has a cost, or a limit that some supply would pass.
bool chargesForWaiting(Network network, NodeId node) {
    network.node(node).supply = {{std::numeric_limits<std::int64_t>::max()}};
    const std::vector<NodeId> nodes = bypassesWaiting(network);
    return std::binary_search(nodes.begin(), nodes.end(), node);
}

} // namespace

SupplyDialog::SupplyDialog(const Network& network, NodeId node, std::function<void(const std::string&)> apply,
                           QWidget* parent)
    : QDialog(parent), overTime_(network.horizon.has_value()), startsAtOnce_(chargesForWaiting(network, node)),
      apply_(std::move(apply)), grid_(new QGridLayout), error_(new PlainLabel(Ink::Red)) {
    setWindowTitle("Supply and demand");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* help = new PlainLabel(
        Ink::Muted,
        QString(overTime_ ? "An amount may be spread freely over its times. " : "") +
            (startsAtOnce_
                 ? "Waiting here costs or is limited, so a supply is there at time 0 unless you give it times. "
                 : "") +
            "“Up to” makes it a limit, as for a shelter or a depot. A row without an amount is dropped.");
    stackIn(this, {help, error_, nullptr, buttons}, 12)->insertLayout(1, grid_);
    error_->hide();
    grid_->addWidget(new QLabel("Amount"), 0, 1);
    if (overTime_) {
        grid_->addWidget(new QLabel("From time"), 0, 2);
        grid_->addWidget(new QLabel("To time"), 0, 3);
    }
    std::vector<SupplyTerm> supply = network.node(node).supply;
    std::erase_if(supply, std::mem_fn(&SupplyTerm::isStock));
    for (const SupplyTerm& term : supply.empty() ? std::vector<SupplyTerm>(1) : supply)
        addRow(term);
    connect(buttons->addButton("&Add a row", QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            [this] { addRow({}); });
    connect(buttons, &QDialogButtonBox::accepted, this, &SupplyDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void SupplyDialog::addRow(const SupplyTerm& term) {
    const auto timeEdit = [&](const char* name, std::optional<Time> time, const char* otherwise) {
        auto* edit = named(new QLineEdit(time ? QString::number(*time) : "", this), name);
        edit->setPlaceholderText(otherwise);
        edit->setVisible(overTime_);
        return edit;
    };
    const TermRow row{
        named(new QComboBox, "Kind"),
        named(new QLineEdit(term.amount == 0 || term.isExit ? "" : editable(std::max(term.amount, -term.amount))),
              "Amount"),
        timeEdit("From time", term.from, "0"), timeEdit("To time", term.to, "the horizon")};
    row.kind->addItems({"Supplies exactly", "Supplies up to", "Demands exactly", "Takes up to", "Takes any amount"});
    row.kind->setCurrentIndex(term.isExit ? kExitKind : (term.amount < 0 ? 2 : 0) + (term.upTo ? 1 : 0));
    row.amount->setEnabled(!term.isExit);
    connect(row.kind, &QComboBox::currentIndexChanged, this,
            [row](int kind) { row.amount->setEnabled(kind != kExitKind); });
    const auto showUsualEnd = [this, row] {
        const bool isAtStart = startsAtOnce_ && row.kind->currentIndex() < 2 && row.from->text().trimmed().isEmpty();
        row.to->setPlaceholderText(isAtStart ? "0" : "the horizon");
    };
    connect(row.kind, &QComboBox::currentIndexChanged, this, showUsualEnd);
    connect(row.from, &QLineEdit::textChanged, this, showUsualEnd);
    showUsualEnd();
    rows_.push_back(row);
    int column = 0;
    for (QWidget* widget : std::initializer_list<QWidget*>{row.kind, row.amount, row.from, row.to})
        grid_->addWidget(widget, static_cast<int>(rows_.size()), column++);
    setTabOrder(row.amount, row.from);
    setTabOrder(row.from, row.to);
    row.amount->setFocus();
}

void SupplyDialog::accept() {
    const auto number = [](const QLineEdit* edit) { return typedNumber(edit->text()); };
    const auto time = [&](const QLineEdit* edit) {
        return edit->text().trimmed().isEmpty() ? std::nullopt : std::optional(toTime(number(edit)));
    };
    try {
        std::vector<SupplyTerm> supply;
        for (const TermRow& row : rows_) {
            if (row.kind->currentIndex() == kExitKind)
                supply.push_back(exitTerm(time(row.from), time(row.to)));
            if (row.kind->currentIndex() == kExitKind || row.amount->text().trimmed().isEmpty())
                continue;
            if (number(row.amount) < 0)
                throw InputError("give the amount without a sign; the list beside it says which way it goes");
            const int kind = row.kind->currentIndex();
            supply.push_back(
                {kind < 2 ? number(row.amount) : -number(row.amount), time(row.from), time(row.to), kind % 2 == 1});
            if (SupplyTerm& term = supply.back(); startsAtOnce_ && kind < 2 && !term.from && !term.to)
                term.from = term.to = 0;
        }
        apply_(formatSupply(parseSupply(formatSupply(supply))));
        QDialog::accept();
    } catch (const InputError& error) {
        error_->showText(capitalised(error.what()) + '.');
    }
}

} // namespace flowfront::app
