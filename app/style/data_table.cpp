#include "app/style/data_table.h"

#include "app/style/look.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/io/csv.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>

namespace flowfront::app {
namespace {

/// After a number at the right of its cell, or it would read as the start of the next one.
constexpr QChar kGapAfterNumber(0x2002);

} // namespace

void CellPainter::initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const {
    QStyledItemDelegate::initStyleOption(option, index);
    option->text = leftToRight(option->text);
    if (option->displayAlignment.testFlag(Qt::AlignRight))
        option->text += kGapAfterNumber;
}

DataTable::DataTable() {
    setItemDelegate(new CellPainter(this));
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(10);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setResizeContentsPrecision(40);
    horizontalHeader()->setMinimumSectionSize(30);
    horizontalHeader()->setMaximumSectionSize(460);
    setAlternatingRowColors(true);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollMode(ScrollPerPixel);
}

void DataTable::setEmptyText(const QString& text) {
    emptyText_ = text;
    viewport()->update();
}

void DataTable::copySelection(bool withHeader) {
    std::set<int> rows, columns;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.insert(row);
        for (int column = range.left(); column <= range.right(); ++column)
            if (!isColumnHidden(column))
                columns.insert(column);
    }
    std::erase_if(columns, [&](int column) { return !prepareToCopy(column, rows); });
    if (withHeader)
        rows.insert(-1);
    std::string block;
    for (const int row : rows) {
        std::vector<Cell> cells;
        for (const int column : columns) {
            const std::string text =
                (row < 0 ? model()->headerData(column, Qt::Horizontal).toString().remove(kGapAfterNumber)
                         : model()->index(row, column).data(Qt::EditRole).toString())
                    .toStdString();
            cells.push_back({text, Decimal::parse(textOf(text).replace(',', '.').toStdString()).has_value()});
        }
        block += writeCsvRow(cells, '\t');
    }
    QApplication::clipboard()->setText(textOf(block));
}

void DataTable::fitColumns() {
    for (int column = 0; column < model()->columnCount(); ++column)
        setColumnWidth(column, neededWidth(column) + 4);
}

void DataTable::spreadColumns() {
    std::vector<std::pair<int, int>> widths;
    int spare = viewport()->width();
    for (int column = 0; column < model()->columnCount(); ++column)
        if (!isColumnHidden(column))
            spare -= widths.emplace_back(column, neededWidth(column)).second;
    constexpr double kSlack = 8; // Of the margins, which give way before a scroll bar appears.
    for (const auto& [column, width] : widths)
        setColumnWidth(column, static_cast<int>(width + std::max(spare / static_cast<double>(widths.size()), -kSlack)));
}

int DataTable::neededWidth(int column) const {
    return std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column)) + 4;
}

bool DataTable::event(QEvent* event) {
    // These keys act on the cells here, not on the canvas as the menu's entries do.
    if (event->type() == QEvent::ShortcutOverride)
        for (const auto key : {QKeySequence::Copy, QKeySequence::Paste, QKeySequence::SelectAll})
            if (static_cast<QKeyEvent*>(event)->matches(key))
                event->accept();
    return QTableView::event(event);
}

void DataTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copySelection();
    else
        QTableView::keyPressEvent(event);
}

void DataTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (model() && model()->rowCount() == 0) {
        QPainter painter(viewport());
        painter.setPen(Look::current()[Ink::Muted]);
        painter.drawText(viewport()->rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         leftToRight(emptyText_));
    }
}

void DataTable::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu;
    menu.addAction("&Copy", [this] { copySelection(); });
    menu.addAction("Copy the &whole table", [this] {
        selectAll();
        copySelection(true);
    });
    menu.addActions(actions());
    menu.exec(event->globalPos());
}

QVariant numberCellData(const QString& exact, int role) {
    if (role == Qt::TextAlignmentRole)
        return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
    const std::optional<Fraction> number = Fraction::parse(exact.toStdString());
    const QString inLocale = number ? editable(exact.toStdString()) : exact;
    if (role == Qt::DisplayRole)
        return number ? shown(*number) : exact;
    if (role == Qt::ToolTipRole)
        return number && shown(*number) != inLocale ? inLocale : QString();
    return role == Qt::EditRole ? inLocale : QVariant();
}

void LazyTableModel::show(Content content) {
    if (content.headers == content_.headers && content.rows == content_.rows) {
        content_ = std::move(content);
        if (content_.rows > 0)
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
        return;
    }
    beginResetModel();
    content_ = std::move(content);
    endResetModel();
}

void LazyTableModel::show(Table table) {
    Content content;
    for (const Cell& header : table.rows.front().cells)
        content.headers << textOf(header.text);
    content.rows = table.rows.size() - 1;
    for (int column = 0; content.rows > 0 && column < content.headers.size(); ++column)
        if (table.rows[1][column].isNumber)
            content.numberColumns.insert(column);
    content.text = [rows = std::move(table.rows)](std::size_t row, int column) {
        return textOf(rows[row + 1][column].text);
    };
    show(std::move(content));
}

QVariant LazyTableModel::data(const QModelIndex& index, int role) const {
    const bool isText = role == Qt::DisplayRole || role == Qt::EditRole || role == Qt::ToolTipRole;
    if (content_.numberColumns.contains(index.column()) && (isText || role == Qt::TextAlignmentRole))
        return numberCellData(isText ? content_.text(index.row(), index.column()) : QString(), role);
    if (isText) {
        constexpr qsizetype kLongestWithoutTip = 40;
        const QString text = content_.text(index.row(), index.column());
        return role != Qt::ToolTipRole ? text : text.size() > kLongestWithoutTip ? asLiteralHtml(text) : QString();
    }
    if (role == Qt::BackgroundRole && content_.isMarked && content_.isMarked(index.row(), index.column()))
        return Look::current().tint(Ink::Orange, 0.35);
    if (role == Qt::FontRole && content_.isMarked && content_.isMarked(index.row(), index.column())) {
        QFont font;
        font.setUnderline(true);
        return font;
    }
    return {};
}

QVariant LazyTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole)
        return content_.headers.value(section) +
               QString(content_.numberColumns.contains(section) ? 1 : 0, kGapAfterNumber);
    if (role == Qt::TextAlignmentRole && content_.numberColumns.contains(section))
        return numberCellData({}, role);
    if (orientation == Qt::Horizontal && role == Qt::ToolTipRole)
        return asLiteralHtml(content_.explanations.value(section));
    return {};
}

} // namespace flowfront::app
