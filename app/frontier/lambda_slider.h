#pragma once

#include "solver/model/numbers.h"

#include <QSlider>

#include <vector>

namespace flowfront::app {

/// λ from 0 to 1 in hundredths, and exactly at each breakpoint, to which it snaps and the arrow keys jump.
class LambdaSlider : public QSlider {
    Q_OBJECT

public:
    LambdaSlider();

    /// Rising.
    void setBreakpoints(std::vector<Fraction> breakpoints);
    void showLambda(const Fraction& lambda);

signals:
    void chosen(const flowfront::Fraction& lambda);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* /*event*/) override {}

private:
    double pixelOf(double lambda) const;

    std::vector<Fraction> breakpoints_;
    Fraction lambda_;
};

} // namespace flowfront::app
