#include "app/editor/period_grid.h"

#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/analysis/study/own_values.h"
#include "solver/io/tables/attribute_values.h"

#include <QApplication>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QRegularExpression>
#include <QScopedValueRollback>
#include <QStandardItemModel>

namespace flowfront::app {
namespace {

constexpr std::size_t kMostGridCells = 200'000;
constexpr int kPeriodColumnWidth = 78;

std::optional<std::vector<std::string>> periodsOf(const Network& network, const Attribute& attribute,
                                                  std::size_t item) {
    return periodTextsOf(*attribute.column, withPlainNumbers(attribute.read(network, item)), *network.horizon);
}

} // namespace

bool PeriodGrid::suits(const Network& network, const Attribute& attribute, const std::vector<std::size_t>& items) {
    return attribute.column && network.horizon &&
           (static_cast<std::size_t>(*network.horizon) + 1) * items.size() <= kMostGridCells &&
           std::ranges::all_of(items,
                               [&](std::size_t item) { return periodsOf(network, attribute, item).has_value(); });
}

PeriodGrid::PeriodGrid(Document& document, Subject subject, Attribute attribute, std::vector<std::size_t> items,
                       QWidget* parent)
    : QDialog(parent), document_(document), attribute_(std::move(attribute)), items_(std::move(items)),
      model_(new QStandardItemModel(this)), table_(named(new DataTable, "Values by period")),
      error_(named(new PlainLabel(Ink::Red), "Error")) {
    setWindowTitle(attribute_.title + " by period");
    const Network& network = document.network();
    QStringList periods, names;
    for (Time time = 0; time <= *network.horizon; ++time)
        periods << textOf(timeName(network.step, time));
    for (const std::size_t item : items_) {
        names << leftToRight(
            textOf(itemName(network, subject == Subject::Arcs ? TableKind::Arcs : TableKind::Nodes, item))
                .simplified());
        QList<QStandardItem*> row;
        for (const std::string& value : values_.emplace_back(*periodsOf(network, attribute_, item)))
            row.emplace_back(new QStandardItem(editable(value)))->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        model_->appendRow(row);
    }
    original_ = values_;
    model_->setHorizontalHeaderLabels(periods);
    model_->setVerticalHeaderLabels(names);
    table_->setModel(model_);
    table_->verticalHeader()->show();
    table_->horizontalHeader()->setStretchLastSection(false);
    table_->horizontalHeader()->setDefaultSectionSize(kPeriodColumnWidth);
    table_->installEventFilter(this);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    stackIn(this,
            {new PlainLabel(Ink::Muted, "What you type goes into all selected cells; +10% or *1.1 changes them by that "
                                        "much. A block can be pasted from a spreadsheet."),
             table_, error_, buttons},
            12);
    error_->hide();
    resize(std::clamp(static_cast<int>(periods.size()) * kPeriodColumnWidth + 220, 480, 1100),
           std::clamp(static_cast<int>(names.size()) * table_->verticalHeader()->defaultSectionSize() + 170, 240, 640));
    connect(buttons, &QDialogButtonBox::accepted, this, &PeriodGrid::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(model_, &QStandardItemModel::itemChanged, this, [this](const QStandardItem* cell) {
        const QModelIndexList selected = table_->selectionModel()->selectedIndexes();
        if (!isShowing_)
            enter(selected.contains(cell->index()) ? selected : QModelIndexList{cell->index()}, cell->text());
    });
    table_->setCurrentIndex(model_->index(0, 0));
    table_->setFocus();
}

void PeriodGrid::enter(const QModelIndexList& cells, const QString& typed) {
    const QScopedValueRollback guard(isShowing_, true);
    try {
        const std::string text = withPlainNumbers(typed.trimmed());
        const std::optional<Decimal> factor = factorIn(text);
        textOfPeriods(*attribute_.column, {factor ? "" : text}); // It refuses what is no value.
        for (const QModelIndex& cell : cells) {
            std::string& value = values_[cell.row()][cell.column()];
            value = factor ? scaledText(*attribute_.column, value, *factor) : text;
        }
    } catch (const InputError& error) {
        error_->showText(QString("“%1” was not entered: %2.").arg(typed.left(200), error.what()));
    }
    for (const QModelIndex& cell : cells)
        model_->setData(cell, editable(values_[cell.row()][cell.column()]));
}

void PeriodGrid::paste() {
    QString text = QApplication::clipboard()->text().remove('\r');
    const QStringList lines = text.remove(QRegularExpression("\n$")).split('\n');
    const QModelIndexList selected = table_->selectionModel()->selectedIndexes();
    if (selected.isEmpty() || (lines.size() == 1 && !text.contains('\t')))
        return enter(selected, text);
    const QModelIndex corner = *std::ranges::min_element(selected, std::less());
    const auto isTooWide = [&](const QString& line) {
        return corner.column() + line.count('\t') >= model_->columnCount();
    };
    if (corner.row() + lines.size() > model_->rowCount() || std::ranges::any_of(lines, isTooWide))
        return error_->showText("Nothing was pasted: the block does not fit from here on.");
    for (int row = 0; row < lines.size(); ++row) {
        const QStringList cells = lines[row].split('\t');
        for (int column = 0; column < cells.size(); ++column)
            enter({model_->index(corner.row() + row, corner.column() + column)}, cells[column]);
    }
}

bool PeriodGrid::eventFilter(QObject* watched, QEvent* event) {
    const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
    if (key)
        error_->hide();
    if (key && key->matches(QKeySequence::Paste))
        paste();
    else if (key && key->matches(QKeySequence::Delete))
        enter(table_->selectionModel()->selectedIndexes(), {});
    else
        return QDialog::eventFilter(watched, event);
    return true;
}

void PeriodGrid::accept() {
    try {
        editValues(document_, "Set " + attribute_.title, [&](Network& network) {
            for (std::size_t row = 0; row < items_.size(); ++row)
                if (values_[row] != original_[row])
                    attribute_.write(network, items_[row],
                                     editable(textOfPeriods(*attribute_.column, values_[row])).toStdString());
        });
        QDialog::accept();
    } catch (const InputError& error) {
        error_->showText(capitalised(error.what()) + '.');
    }
}

} // namespace flowfront::app
