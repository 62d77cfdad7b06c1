#include "app/frontier/lambda_slider.h"

#include "app/style/look.h"

#include <QKeyEvent>
#include <QPainter>
#include <QStyle>

#include <cmath>

namespace flowfront::app {

LambdaSlider::LambdaSlider() : QSlider(Qt::Horizontal) {
    setRange(0, 100'000);
    setMinimumSize(80, 24);
}

void LambdaSlider::setBreakpoints(std::vector<Fraction> breakpoints) {
    breakpoints_ = std::move(breakpoints);
    update();
}

void LambdaSlider::showLambda(const Fraction& lambda) {
    lambda_ = lambda;
    setValue(qRound(lambda.toDouble() * maximum()));
}

double LambdaSlider::pixelOf(double lambda) const {
    const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
    return handle / 2.0 + lambda * (width() - handle);
}

void LambdaSlider::paintEvent(QPaintEvent* event) {
    QSlider::paintEvent(event);
    QPainter painter(this);
    const double start = pixelOf(0), length = pixelOf(1) - start;
    const QColor ink = Look::current()[Ink::Blue];
    constexpr double kLeastGap = 3; // Closer ticks would be a bar.
    double last = -kLeastGap;
    for (const Fraction& breakpoint : breakpoints_)
        if (const double x = std::round(start + length * breakpoint.toDouble()); x >= last + kLeastGap)
            painter.fillRect(QRectF((last = x) - 1, height() - 5, 1, 5), ink);
}

void LambdaSlider::keyPressEvent(QKeyEvent* event) {
    const auto before = std::lower_bound(breakpoints_.begin(), breakpoints_.end(), lambda_),
               after = std::upper_bound(before, breakpoints_.end(), lambda_);
    if (event->key() == Qt::Key_Right || event->key() == Qt::Key_Up)
        emit chosen(after == breakpoints_.end() ? 1 : *after);
    else if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Down)
        emit chosen(before == breakpoints_.begin() ? 0 : *std::prev(before));
    else if (event->key() == Qt::Key_Home || event->key() == Qt::Key_End)
        emit chosen(event->key() == Qt::Key_Home ? 0 : 1);
    else
        event->ignore();
}

void LambdaSlider::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void LambdaSlider::mouseMoveEvent(QMouseEvent* event) {
    const double x = event->position().x();
    const double start = pixelOf(0), length = pixelOf(1) - start;
    Fraction lambda(std::lround(100 * std::clamp((x - start) / length, 0.0, 1.0)), 100);
    constexpr double kSnapPixels = 3;
    double reach = kSnapPixels;
    for (const Fraction& breakpoint : breakpoints_)
        if (const double distance = std::abs(start + length * breakpoint.toDouble() - x); distance <= reach)
            reach = distance, lambda = breakpoint;
    emit chosen(lambda);
}

} // namespace flowfront::app
