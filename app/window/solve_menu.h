#pragma once

#include "app/frontier/frontier_pane.h"

#include <QMenu>

class QToolBar;

namespace flowfront::app {

/// The menu that sets what is solved for and how, and adds frontiers to compare with.
class SolveMenu : public QMenu {
    Q_OBJECT

public:
    SolveMenu(Workspace& workspace, FrontierPane& frontier, Banner& messages, QWidget* parent);

    /// Adds the controls for the horizon and for which points to find.
    void addControlsTo(QToolBar& toolbar);

    bool isBusy() const;

signals:
    void swept();

private:
    void askQuickest();
    void openTimeDialog();
    void changeHorizon(std::optional<Time> horizon);
    /// Sets which points to find. `choice` is the position of that entry in the menu.
    void choosePoints(int choice);
    int chosenPoints() const;

    Workspace& workspace_;
    Banner& messages_;
    QAction* time_ = nullptr;
    QString ownMessage_; // This menu's text in the banner. The next edit hides it, as it may make it untrue.
    bool isAskingQuickest_ = false;
    LatestJob quickest_;
};

} // namespace flowfront::app
