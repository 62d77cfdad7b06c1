#include "app/editor/item_table.h"

#include "app/style/text.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QTimer>

namespace flowfront::app {
namespace {

/// Keeps the editor open, with what was typed, while that is wrong.
class CellDelegate : public CellPainter {
public:
    CellDelegate(ItemModel* model, PlainLabel* error, QObject* parent)
        : CellPainter(parent), model_(model), error_(error) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        cell_ = index;
        auto* edit = new QLineEdit(parent);
        edit->setMaxLength(std::numeric_limits<int>::max());
        return edit;
    }
    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (!static_cast<QLineEdit*>(editor)->isModified())
            CellPainter::setEditorData(editor, index);
    }
    void setModelData(QWidget* editor, QAbstractItemModel* /*model*/, const QModelIndex& /*index*/) const override {
        apply(editor);
    }

protected:
    bool eventFilter(QObject* editor, QEvent* event) override {
        const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
        if (key == Qt::Key_Escape)
            error_->hide();
        if ((key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Tab || key == Qt::Key_Backtab) &&
            !apply(editor))
            return true;
        if (event->type() == QEvent::FocusOut && !error_->isHidden() && !apply(editor))
            return false;
        return CellPainter::eventFilter(editor, event);
    }

private:
    bool apply(QObject* editor) const {
        const QString text = static_cast<QLineEdit*>(editor)->text();
        try {
            if (cell_.isValid() && text != cell_.data(Qt::EditRole).toString())
                model_->write(cell_, text);
            error_->hide();
            return true;
        } catch (const InputError& fault) {
            error_->showText(QString("“%1” was not entered: %2.").arg(text.left(200), fault.what()));
            return false;
        }
    }

    ItemModel* model_;
    PlainLabel* error_;
    mutable QPersistentModelIndex cell_;
};

/// Lets a table's own paste action see the key that DataTable has claimed from the menu.
class PasteKey : public QObject {
public:
    explicit PasteKey(QAction* action) : QObject(action) {}

    bool eventFilter(QObject* /*table*/, QEvent* event) override {
        const bool pastes =
            event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste);
        if (pastes)
            static_cast<QAction*>(parent())->trigger();
        return pastes;
    }
};

} // namespace

ItemTable::ItemTable(Workspace& workspace, Subject subject)
    : workspace_(workspace), subject_(subject), model_(new ItemModel(workspace.document, subject, this)),
      view_(named(new DataTable, subject == Subject::Arcs ? "Arcs table" : "Nodes table")),
      error_(named(new PlainLabel(Ink::Red), "Table error")),
      remark_(named(new PlainLabel(Ink::Muted), "Table remark")) {
    stackIn(this, {view_, error_, remark_});
    for (PlainLabel* label : {error_, remark_}) {
        label->setMargin(4);
        label->hide();
    }
    connect(&workspace.document, &Document::changed, remark_, &QWidget::hide);
    view_->setModel(model_);
    view_->setItemDelegate(new CellDelegate(model_, error_, this));
    view_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    view_->horizontalHeader()->setSortIndicatorClearable(true);
    view_->horizontalHeader()->setStretchLastSection(false);
    view_->horizontalHeader()->setTextElideMode(Qt::ElideRight);
    view_->setSortingEnabled(true);
    view_->setEmptyText(subject == Subject::Arcs ? "No arcs yet. Draw some, or paste rows here from a spreadsheet."
                                                 : "No nodes yet. Draw some, or paste rows here from a spreadsheet.");
    view_->installEventFilter(
        new PasteKey(view_->addAction("&Paste", [this] { paste(view_->selectionModel()->selectedIndexes()); })));
    view_->addAction("Paste as &new rows", [this] { paste({}); });

    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &ItemTable::takeSelection);
    connect(&workspace.selection, &Selection::changed, this, &ItemTable::showSelection);
    connect(&workspace.choice, &Choice::changed, this, [this] {
        model_->setPlan(workspace_.choice.plan());
        if (subject_ == Subject::Arcs)
            view_->setColumnHidden(model_->columnCount({}) - 1, !workspace_.document.network().horizon);
    });
    connect(model_, &QAbstractItemModel::modelReset, this, &ItemTable::showSelection);

    auto* spreading = new QTimer(this); // Once for a burst of changes.
    spreading->setSingleShot(true);
    connect(spreading, &QTimer::timeout, view_, &DataTable::spreadColumns);
    const auto spreadSoon = [spreading] { spreading->start(0); };
    connect(model_, &QAbstractItemModel::modelReset, this, spreadSoon);
    connect(&workspace.choice, &Choice::changed, this, spreadSoon);
    connect(view_->horizontalHeader(), &QHeaderView::geometriesChanged, this, spreadSoon);
}

void ItemTable::commit() {
    if (QWidget* editor = view_->indexWidget(view_->currentIndex()))
        emit view_->itemDelegate()->commitData(editor);
}

void ItemTable::showSelection() {
    if (syncing_)
        return;
    const QScopedValueRollback guard(syncing_, true);
    const std::vector<std::size_t> items = positionsIn(workspace_.selection.items(), subject_);
    const auto selected = [&](int row) {
        return row < model_->rowCount({}) && std::binary_search(items.begin(), items.end(), model_->itemAt(row));
    };
    QItemSelection rows;
    for (int row = 0; row < model_->rowCount({}); ++row) {
        const int first = row;
        while (selected(row))
            ++row;
        if (row > first)
            rows.select(model_->index(first, 0), model_->index(row - 1, model_->columnCount({}) - 1));
    }
    view_->selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect);
    if (!rows.isEmpty())
        view_->scrollTo(rows.front().topLeft());
}

void ItemTable::takeSelection() {
    if (syncing_ || !view_->hasFocus())
        return;
    const QScopedValueRollback guard(syncing_, true);
    Items items;
    for (const QItemSelectionRange& range : view_->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            if (subject_ == Subject::Arcs)
                items.arcs.emplace(model_->itemAt(row));
            else
                items.nodes.emplace(model_->itemAt(row));
        }
    }
    workspace_.selection.set(items);
}

void ItemTable::paste(const QModelIndexList& cells) {
    try {
        remark_->showText(model_->paste(QApplication::clipboard()->text(), cells));
        error_->hide();
    } catch (const InputError& error) {
        error_->showText(QString("Nothing was pasted: %1.").arg(error.what()));
    }
}

} // namespace flowfront::app
