#include "app/stepper/start_dialog.h"

#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/steps/describe.h"
#include "solver/trace/start_json.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>
#include <QSplitter>

namespace flowfront::app {
namespace {

constexpr Stroke kPickedStroke{Ink::Blue, 2.6};
constexpr Stroke kPickedFullStroke{Ink::Purple, 2.2, Qt::DotLine};
constexpr Stroke kUnpickedStroke{Ink::Line, 1.1, Qt::DashLine};

} // namespace

StartDialog::StartDialog(StagePointer stage, const std::optional<std::string>& json, QWidget* parent)
    : QDialog(parent), stage_(std::move(stage)), tree_(named(new QRadioButton("A spanning &tree"), "A spanning tree")),
      hint_(new PlainLabel(Ink::Muted)), view_(named(new DiagramView([this] { return diagram(); }), "Arcs to pick")),
      table_(named(new DataTable, "Arcs of the start")), model_(new LazyTableModel(this)), amountName_(new PlainLabel),
      amount_(named(new QLineEdit, "Amount")), status_(named(new PlainLabel, "Start status")),
      save_(named(new QCheckBox("&Save it with the network"), "Save it with the network")) {
    setWindowTitle("Start from picked arcs");
    try {
        given_ = readGivenStart(*stage_, json.value_or("{}"));
    } catch (const InputError&) { // A run has said why; this starts afresh.
    }
    for (const FlowEntry& entry : given_.flow.value_or(Flow()))
        if (const std::optional<LinkId> link = stage_->expansion().find(entry.copy))
            amounts_[*link] = entry.amount;

    auto* flow = named(new QRadioButton("A &flow"), "A flow");
    (given_.flow && !given_.hasTree() ? flow : tree_)->setChecked(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    accept_ = named(buttons->addButton("Start the &run", QDialogButtonBox::AcceptRole), "Start the run");
    QPushButton* clear = named(buttons->addButton("&Clear", QDialogButtonBox::ResetRole), "Clear");
    auto* side = new QWidget;
    stackIn(side, {table_, amountName_, amount_});
    auto* splitter = new QSplitter;
    splitter->addWidget(view_);
    splitter->addWidget(side);
    splitter->setSizes({640, 300});
    table_->setModel(model_);
    status_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    stackIn(this, {rowOf({tree_, flow, nullptr, save_}, 0), hint_, splitter, status_, buttons}, 10)->setStretch(2, 1);
    resize(960, 600);

    connect(tree_, &QRadioButton::toggled, this, &StartDialog::refresh);
    connect(view_, &DiagramView::clicked, this, [this](std::optional<Hit> hit) {
        if (hit && !hit->isDot)
            pick(LinkId(hit->index));
    });
    connect(table_, &QAbstractItemView::activated, this, [this](const QModelIndex& cell) { pick(LinkId(cell.row())); });
    connect(amount_, &QLineEdit::textEdited, this, &StartDialog::takeAmount);
    connect(clear, &QPushButton::clicked, this, [this] {
        given_.tree = given_.full = {};
        amounts_.clear();
        amount_->clear();
        refresh();
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    // Enter belongs to the table and the amount.
    for (QPushButton* button : findChildren<QPushButton*>())
        button->setAutoDefault(false);
    refresh();
    table_->fitColumns();
}

std::string StartDialog::json() const {
    return writeStart(*stage_, start());
}

bool StartDialog::isToBeSaved() const {
    return save_->isChecked();
}

bool StartDialog::picksTree() const {
    return tree_->isChecked();
}

Start StartDialog::start() const {
    Start start{.root = given_.root, .order = given_.order, .lambdaWeighsFirst = given_.lambdaWeighsFirst};
    if (picksTree()) {
        start.tree = given_.tree, start.full = given_.full;
        return start;
    }
    start.flow.emplace();
    for (const auto& [link, amount] : amounts_)
        start.flow->push_back({*stage_->expansion().origin(link), amount});
    return start;
}

StartDialog::Set StartDialog::setOf(LinkId link) const {
    const auto holds = [link](const std::vector<LinkId>& links) {
        return std::find(links.begin(), links.end(), link) != links.end();
    };
    return holds(given_.tree) ? Set::Tree : holds(given_.full) ? Set::Full : Set::Empty;
}

QString StartDialog::amountOn(LinkId link) const {
    if (picksTree())
        return treeFlow_.empty() ? "" : textOf(describeFlow(*stage_, link, treeFlow_[link.index()]));
    return amounts_.contains(link) ? editable(amounts_.at(link)) : "";
}

Diagram StartDialog::diagram() const {
    Diagram diagram = stageDiagram(stage_, {});
    diagram.arrows.resize(stage_->problem().links.size());
    for (Arrow& arrow : diagram.arrows)
        arrow.stroke = kUnpickedStroke;
    const auto mark = [&](LinkId link, const Stroke& stroke) {
        diagram.arrows[link.index()].stroke = stroke;
        diagram.arrows[link.index()].rank = 1;
    };
    if (picksTree()) {
        for (const LinkId link : given_.tree)
            mark(link, kPickedStroke);
        for (const LinkId link : given_.full)
            mark(link, kPickedFullStroke);
        diagram.legend = {{"in the tree, B", {}, kPickedStroke},
                          {"full, U", {}, kPickedFullStroke},
                          {"empty, L", {}, kUnpickedStroke}};
    } else {
        for (const auto& entry : amounts_)
            mark(entry.first, kPickedStroke);
        if (current_)
            diagram.arrows[current_->index()].halo = kSelectionInk;
        diagram.legend = {{"carries flow", {}, kPickedStroke}, {"empty", {}, kUnpickedStroke}};
    }
    diagram.arrowLabel = [this](std::size_t arrow) { return amountOn(LinkId(arrow)); };
    return diagram;
}

void StartDialog::pick(LinkId link) {
    if (picksTree()) {
        const Set set = setOf(link);
        std::erase(given_.tree, link);
        std::erase(given_.full, link);
        if (set == Set::Empty)
            given_.tree.push_back(link);
        else if (set == Set::Tree && !isUnlimited(stage_->link(link).capacity))
            given_.full.push_back(link);
    } else if (stage_->expansion().origin(link)) {
        current_ = link;
        amount_->setText(amountOn(link));
    }
    refresh();
    table_->setCurrentIndex(model_->index(static_cast<int>(link.index()), 0));
    if (amount_->isVisible()) {
        amount_->setFocus();
        amount_->selectAll();
    }
}

void StartDialog::takeAmount() {
    amounts_.erase(*current_);
    try {
        if (const Decimal amount = typedNumber(amount_->text()); amount != 0)
            amounts_[*current_] = amount;
    } catch (const InputError&) { // The status line says what is wrong.
    }
    refresh();
}

void StartDialog::refresh() {
    const bool hasOtherLinks = stage_->problem().links.size() > stage_->expansion().arcCopies.size();
    hint_->setText(picksTree() ? "Click an arc to put it in the tree, again to make it full, and again to empty it."
                   : hasOtherLinks
                       ? "Click an arc and type its amount. Those of the super nodes follow from the others."
                       : "Click an arc and type its amount.");
    const bool editsAmount = !picksTree() && current_;
    amountName_->showText(editsAmount ? "The amount on " + textOf(stage_->name(*current_)) : "");
    amount_->setVisible(editsAmount);

    QString fault;
    treeFlow_.clear();
    try {
        const Start chosen = start();
        if (picksTree() && !chosen.hasTree())
            throw InputError("no arc is picked yet");
        if (editsAmount && !amount_->text().trimmed().isEmpty())
            typedNumber(amount_->text());
        const Stage started = stage_->startingFrom(chosen);
        treeFlow_ = started.start().flow;
    } catch (const InputError& error) {
        fault = capitalised(error.what()) + '.';
    }
    accept_->setEnabled(fault.isEmpty());
    status_->setInk(fault.isEmpty() ? Ink::Green : Ink::Red);
    status_->setText(fault.isEmpty() ? "The run can start from this." : fault);

    const auto cell = [this](std::size_t row, int column) -> QString {
        const LinkId link(row);
        if (column == 0)
            return textOf(stage_->name(link));
        if (column == 1)
            return picksTree() ? std::array{"L", "B", "U"}[static_cast<std::size_t>(setOf(link))] : "";
        return column == 2 ? amountOn(link) : textOf(describeFlow(*stage_, link, stage_->link(link).capacity));
    };
    model_->show({.headers = {"arc", "set", "flow", "capacity"}, .rows = stage_->problem().links.size(), .text = cell});
    table_->setColumnHidden(1, !picksTree());
    view_->invalidate();
}

} // namespace flowfront::app
