#pragma once

#include "solver/io/table.h"

#include <QAbstractTableModel>
#include <QStyledItemDelegate>
#include <QTableView>

#include <functional>
#include <set>

namespace flowfront::app {

/// How every table sets the text of its cells. The model's text, which is what is copied, stays as it is.
class CellPainter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override;
};

/// A compact table whose selection copies as a block for a spreadsheet.
class DataTable : public QTableView {
    Q_OBJECT

public:
    DataTable();

    /// Sets the text that is shown while the table is empty.
    void setEmptyText(const QString& text);
    void copySelection(bool withHeader = false);
    /// Fits the columns to their contents. It looks at the first rows only, so that it is quick on any table.
    void fitColumns();
    /// Gives each column the width that it needs, and an equal share of the width that is left.
    void spreadColumns();
    int neededWidth(int column) const;

protected:
    /// Called for each column before a copy, so that a table can work out slow cells. Returning false leaves the column
    /// out of the copy.
    virtual bool prepareToCopy(int /*column*/, const std::set<int>& /*rows*/) { return true; }

    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    QString emptyText_;
};

/// What a model answers for a cell that may hold an exact number or fraction. Qt::EditRole has the exact text, as it
/// would be typed.
QVariant numberCellData(const QString& exact, int role);

/// Read-only cells that are worked out when shown.
class LazyTableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    struct Content {
        QStringList headers{};
        std::size_t rows = 0;
        std::function<QString(std::size_t row, int column)> text{};
        std::function<bool(std::size_t row, int column)> isMarked{};
        QStringList explanations{};
        /// The columns whose texts are exact numbers. They are formatted for reading, and exact on hover and when
        /// copied.
        std::set<int> numberColumns{};
    };

    using QAbstractTableModel::QAbstractTableModel;

    /// Replaces the content. If the headers and the number of rows are unchanged, views keep their place and selection.
    void show(Content content);
    /// Replaces the content with a table whose first row is the header.
    void show(Table table);

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(content_.rows);
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(content_.headers.size());
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Content content_;
};

} // namespace flowfront::app
