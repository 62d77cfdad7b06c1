#pragma once

#include "app/stepper/stepper.h"

#include <QMenu>

namespace flowfront::app {

/// Where runs start. A start that was chosen holds for every method, until the network changes.
class StartMenu : public QMenu {
    Q_OBJECT

public:
    /// `algorithm` is the method that is chosen at any time, and must outlive this.
    StartMenu(Stepper& stepper, Document& document, const Algorithm& algorithm, QWidget* parent);

    void run() { stepper_.start(algorithm_, choice_); }

signals:
    void failed(const QString& reason);

private:
    void runFrom(std::optional<std::string> json);
    void startHere();
    void pick();
    void updateActions();

    Stepper& stepper_;
    Document& document_;
    const Algorithm& algorithm_;
    StartChoice choice_;
    bool wasPicked_ = false; // Else a start that was chosen is that of a step.
    QAction* saved_;
    QAction* own_;
    QAction* here_;
    QAction* picked_;
    QAction* direction_;
};

} // namespace flowfront::app
