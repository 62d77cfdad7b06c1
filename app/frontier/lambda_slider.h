#pragma once

#include "solver/model/numbers.h"

#include <QSlider>

#include <vector>

namespace flowfront::app {

/// A slider for λ from 0 to 1. It snaps to the exact value of each breakpoint, and the arrow keys jump between those.
/// Its scale is linear, unless the objectives' units would crowd the breakpoints; then they are spaced evenly.
class LambdaSlider : public QSlider {
    Q_OBJECT

public:
    LambdaSlider();

    /// `breakpoints` must be in rising order.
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
    /// The pixel of a place, which is a share of the slider's length.
    double pixelOf(double place) const;
    double placeOfKnot(std::size_t knot) const;

    std::vector<Fraction> knots_{0, 1}; // The breakpoints, between 0 and 1. The scale is linear from each to the next.
    bool isLinear_ = true;
    Fraction lambda_;
};

} // namespace flowfront::app
