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

    /// Shown instead of an empty table.
    void setEmptyText(const QString& text);
    void copySelection(bool withHeader = false);
    /// By the first rows only, so that it is quick on any table.
    void fitColumns();
    /// Each column gets what it needs, and an equal share of what is left.
    void spreadColumns();
    int neededWidth(int column) const;

protected:
    /// For a table whose cells take long to work out. False leaves the column out of the copy.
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
        /// Their texts are exact. They are shown as people read them, and are exact on hover and on copying.
        std::set<int> numberColumns{};
    };

    using QAbstractTableModel::QAbstractTableModel;

    /// With the same headers and number of rows, views keep their place and selection.
    void show(Content content);
    /// The first row is the header.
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
