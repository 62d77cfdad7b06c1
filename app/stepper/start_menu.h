#pragma once

#include "app/stepper/stepper.h"

#include <QMenu>

namespace flowfront::app {

/// The menu that chooses the flow or tree from which runs start. A chosen start holds for every method, until the
/// network changes.
class StartMenu : public QMenu {
    Q_OBJECT

public:
    /// `algorithm` refers to the caller's current choice of method, and must outlive this menu.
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
    bool wasPicked_ = false; // Whether the chosen start came from the dialog, and not from a step of a run.
    QAction* saved_;
    QAction* own_;
    QAction* here_;
    QAction* picked_;
    QAction* direction_;
};

} // namespace flowfront::app
