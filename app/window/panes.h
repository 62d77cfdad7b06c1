#pragma once

// The dockable panes around the graph. Each is described once, in panes.cpp: its name, its key and its place.

#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>

#include <map>

namespace flowfront::app {

enum class Pane {
    Frontier,
    Properties,
    Algorithm,
    Layers,
    Arcs,
    Nodes,
    Points,
    Schedule,
    Bottlenecks,
    Scenarios,
    Compare,
    State,
    Iterations
};

/// Owns the docks of a main window, and arranges them.
class Panes {
public:
    /// `contents` has a widget for every Pane.
    Panes(QMainWindow& window, const std::map<Pane, QWidget*>& contents);
    Panes(const Panes&) = delete;
    Panes& operator=(const Panes&) = delete;
    ~Panes();

    void resetLayout();
    /// Shows the pane in front of those that share its place.
    void raise(Pane pane);
    /// While a method is stepped through, the pseudocode and the tables get space from the frontier.
    void setStepping(bool stepping);
    /// The Layers pane is there only for a map. When one is opened, the pane comes to the front and gets space.
    void setShowsMap(bool showsMap);
    /// Adds an entry for each pane that raises it and gives it the focus.
    void addGoToCommands(QMenu& menu);

private:
    QMainWindow& window_;
    std::map<Pane, QDockWidget*> docks_;
    QList<int> sizesBeforeRun_;
    QAction* goToLayers_ = nullptr;
    bool showsMap_ = false;
};

} // namespace flowfront::app
