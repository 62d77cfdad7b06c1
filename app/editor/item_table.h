#pragma once

#include "app/document/workspace.h"
#include "app/editor/item_model.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"

namespace flowfront::app {

/// The table of arcs or of nodes, in step with the selection.
class ItemTable : public QWidget {
    Q_OBJECT

public:
    ItemTable(Workspace& workspace, Subject subject);

    /// Enters what has been typed into a cell so far.
    void commit();

private:
    void showSelection();
    void takeSelection();
    void paste(const QModelIndexList& cells);

    Workspace& workspace_;
    Subject subject_;
    ItemModel* model_;
    DataTable* view_;
    PlainLabel* error_;
    PlainLabel* remark_;
    bool syncing_ = false;
};

} // namespace flowfront::app
