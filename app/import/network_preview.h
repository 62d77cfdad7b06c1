#pragma once

#include "app/canvas/diagram_view.h"
#include "app/document/document.h"
#include "app/style/data_table.h"

#include <QTabWidget>

namespace flowfront::app {

/// A network that is not yet the document: its drawing, its arcs and its nodes.
class NetworkPreview : public QTabWidget {
    Q_OBJECT

public:
    NetworkPreview();

    void showNetwork(Network network);

private:
    Snapshot network_ = std::make_shared<const Network>();
    DiagramView* drawing_;
    DataTable* arcs_;
    DataTable* nodes_;
};

} // namespace flowfront::app
