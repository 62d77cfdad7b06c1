#pragma once

#include "app/frontier/frontier_pane.h"

#include <QMenu>

class QToolBar;

namespace flowfront::app {

/// What is solved for and how, and frontiers to compare with.
class SolveMenu : public QMenu {
    Q_OBJECT

public:
    SolveMenu(Workspace& workspace, FrontierPane& frontier, QWidget* parent);

    /// The horizon, and which points to find.
    void addControlsTo(QToolBar& toolbar);

private:
    /// By its position in the menu.
    void choosePoints(int choice);
    int chosenPoints() const;

    Workspace& workspace_;
};

} // namespace flowfront::app
