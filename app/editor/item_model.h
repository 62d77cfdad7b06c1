#pragma once

#include "app/document/document.h"
#include "app/editor/attributes.h"
#include "solver/analysis/arc_use.h"
#include "solver/io/table.h"

#include <QAbstractTableModel>

namespace flowfront::app {

/// The arcs or the nodes as an editable table. Sorting changes only the order in which they are shown.
class ItemModel : public QAbstractTableModel {
    Q_OBJECT

public:
    ItemModel(Document& document, Subject subject, QObject* parent);

    std::size_t itemAt(int row) const { return order_[row]; }
    /// Sets the plan whose use of each arc is shown in extra columns after the arcs' own. `plan` may be null.
    void setPlan(std::shared_ptr<const Plan> plan);
    /// Sets a cell from typed text. Throws InputError.
    void write(const QModelIndex& cell, const QString& text);
    /// Pastes a spreadsheet's block, as one edit. One value fills all of `cells`. A larger block starts at the first
    /// one's column, unless a header row names its columns, and PasteArea finds its rows. Returns what the user should
    /// be told of where it went, if anything. Throws InputError.
    QString paste(const QString& text, const QModelIndexList& cells);

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(order_.size());
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(attributes_.size());
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable,
                                                         index.isValid() && !attributes_[index.column()].isDerived);
    }
    void sort(int column, Qt::SortOrder order) override;

private:
    void reload(Extent extent);
    void addPlanColumns();
    /// The number of columns that hold the items' attributes, as opposed to the plan's figures.
    int ownColumnCount() const;
    /// How many columns, from the first, tell which item a row is.
    int keyColumnCount() const { return subject_ == Subject::Arcs ? 2 : 1; }
    /// Maps each column of this table that a pasted block fills to the block's column. Removes any header from the
    /// block.
    std::map<int, std::size_t> takeColumns(Table& block, int firstColumn) const;
    void fill(const std::string& text, const QModelIndexList& cells);
    void pasteRow(Network& network, std::optional<std::size_t> item, const std::map<int, std::string>& values) const;

    Document& document_;
    Subject subject_;
    Snapshot network_; // The network whose items order_ lists.
    std::shared_ptr<const Plan> plan_;
    std::optional<std::vector<ArcUse>> uses_; // Worked out when first shown.
    std::vector<Attribute> attributes_;
    std::vector<std::size_t> order_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

} // namespace flowfront::app
