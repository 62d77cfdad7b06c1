#pragma once

#include "solver/model/numbers.h"

#include <QSlider>

#include <vector>

namespace flowfront::app {

/// λ from 0 to 1, and exactly at each breakpoint, to which it snaps and the arrow keys jump. Its scale is linear where
/// that spreads the breakpoints. Where the objectives' units would crowd them, they are spaced evenly instead.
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
    /// A place is a share of the slider's length.
    double pixelOf(double place) const;
    double placeOfKnot(std::size_t knot) const;

    std::vector<Fraction> knots_{0, 1}; // The breakpoints, between 0 and 1. The scale is linear from each to the next.
    bool isLinear_ = true;
    Fraction lambda_;
};

} // namespace flowfront::app
