#pragma once

#include "app/editor/network_canvas.h"

#include <QMenu>

namespace flowfront::app {

/// Every editing command, also offered as the canvas's context menu.
class EditMenu : public QMenu {
    Q_OBJECT

public:
    EditMenu(Workspace& workspace, NetworkCanvas& canvas, QWidget* parent);

    /// Undo and redo, a separator, and the three tools.
    const QList<QAction*>& toolbarActions() const { return toolbar_; }

signals:
    /// A command needs the canvas to be in view.
    void canvasWanted();
    void refused(const QString& reason);

private:
    enum class Needs { Nothing, Selection, Nodes, NodesOverTime, TwoNodes, Arcs };

    void addHistory();
    void addTools();
    void addClipboard();
    void addDrawing();
    void addArranging();
    QAction* offer(Needs needs, QAction* action, bool inContextMenu = true);
    void updateAvailability();
    void showContextMenu(QPoint position);

    void change(const QString& name, const std::function<void(Network&, const Items&)>& edit);
    void insert(const QString& name, const Network& part);
    void copy() const;
    void askForClosing();
    void selectNeighbour(int direction);
    /// Asks for a node by name, with completion.
    void askForNode(const QString& title, const std::function<void(NodeId)>& use);

    Workspace& workspace_;
    NetworkCanvas& canvas_;
    QList<QAction*> toolbar_;
    std::vector<std::pair<QAction*, Needs>> conditions_;
    std::vector<std::pair<QAction*, Needs>> contextual_;
    std::vector<QAction*> notForMaps_; // They place nodes, and those of a map are where they are on the earth.
    QAction* waiting_ = nullptr;
};

} // namespace flowfront::app
