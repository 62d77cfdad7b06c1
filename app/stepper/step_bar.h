#pragma once

#include "app/stepper/stepper.h"
#include "app/style/widgets.h"

#include <QSlider>

class QComboBox;

namespace flowfront::app {

/// A slider over all steps of a run, with a mark at each step that finds a point.
class Scrubber : public QSlider {
    Q_OBJECT

public:
    Scrubber() : QSlider(Qt::Horizontal) { setMinimumHeight(26); }
    void setStep(const StepPointer& step);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    std::vector<std::size_t> marks_;
};

/// Under the graph during a run: why this step happens, or the question being asked, and the controls.
class StepBar : public QWidget {
    Q_OBJECT

public:
    /// The buttons for `before` stand left of the scrubber, and those for `after` right of it.
    StepBar(Stepper& stepper, const QList<QAction*>& before, const QList<QAction*>& after);

private:
    void refresh();
    void showQuestion();

    Stepper& stepper_;
    PlainLabel* sentence_;
    PlainLabel* variables_;
    PlainLabel* prompt_;
    QComboBox* options_;
    std::vector<OfferedAnswer> offered_; // The answer for each row of options_.
    Scrubber* scrubber_;
    QLabel* position_;
};

} // namespace flowfront::app
