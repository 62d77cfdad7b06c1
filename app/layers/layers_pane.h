#pragma once

#include "app/layers/map_tools.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"

class QPlainTextEdit;
class QToolButton;

namespace flowfront::app {

/// The people, exits and hazards of a map: the tools that add them, their list, and what was assumed of them.
class LayersPane : public QWidget {
    Q_OBJECT

public:
    LayersPane(Document& document, MapTools& tools);

signals:
    /// What was assumed of a file that was added; empty if nothing was.
    void fileAdded(const QString& notes);
    void failed(const QString& message);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeButtons();
    void addFromFile(LayerKind kind);
    void showFeatures();
    void showTools();
    void takeSelectedRows();

    Document& document_;
    MapTools& tools_;
    std::vector<std::pair<QToolButton*, MapTools::Tool>> toolButtons_;
    PlainLabel* advice_;
    DataTable* table_;
    LazyTableModel* model_;
    QPlainTextEdit* notes_;
    bool isFollowingMap_ = false; // The table's selection is being set from the map's, and must not echo back.
};

} // namespace flowfront::app
