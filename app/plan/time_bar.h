#pragma once

#include "app/document/workspace.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QLabel;
class QSlider;
class QToolButton;

namespace flowfront::app {

/// Sets the moment at which the network is shown, and plays the chosen plan through time.
class TimeBar : public QWidget {
    Q_OBJECT

public:
    explicit TimeBar(Workspace& workspace);

    void togglePlayback();

private:
    void setPlaying(bool playing);
    void advance();
    void refresh();

    Workspace& workspace_;
    QToolButton* play_;
    QSlider* slider_;
    QLabel* label_;
    QTimer timer_;
    QElapsedTimer sinceFrame_;
};

} // namespace flowfront::app
