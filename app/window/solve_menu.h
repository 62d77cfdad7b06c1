#pragma once

#include "app/frontier/frontier_pane.h"

#include <QMenu>

class QToolBar;

namespace flowfront::app {

/// What is solved for and how, and frontiers to compare with.
class SolveMenu : public QMenu {
    Q_OBJECT

public:
    SolveMenu(Workspace& workspace, FrontierPane& frontier, Banner& messages, QWidget* parent);

    /// The horizon, and which points to find.
    void addControlsTo(QToolBar& toolbar);

    bool isBusy() const;

signals:
    void swept();

private:
    void askQuickest();
    void openTimeDialog();
    void changeHorizon(std::optional<Time> horizon);
    /// By its position in the menu.
    void choosePoints(int choice);
    int chosenPoints() const;

    Workspace& workspace_;
    Banner& messages_;
    QAction* time_ = nullptr;
    QString ownMessage_; // Taken down by the next edit, which may make it untrue.
    bool isAskingQuickest_ = false;
    LatestJob quickest_;
};

} // namespace flowfront::app
