#pragma once

#include "app/document/workspace.h"
#include "app/style/widgets.h"

class QProgressBar;
class QPushButton;

namespace flowfront::app {

/// The line that says what has been found, with progress and Stop while a solve lasts. If there is no frontier, the
/// banner says why and offers a fix where there is one.
class SolveStatus : public QWidget {
    Q_OBJECT

public:
    SolveStatus(Workspace& workspace, Banner& trouble);

private:
    void refresh();
    QString summary() const;
    void explain();

    Workspace& workspace_;
    Banner& trouble_;
    PlainLabel* text_;
    QProgressBar* progress_;
    QPushButton* stop_;
};

} // namespace flowfront::app
