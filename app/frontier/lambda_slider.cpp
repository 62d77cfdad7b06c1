#include "app/frontier/lambda_slider.h"

#include "app/style/look.h"

#include <QKeyEvent>
#include <QPainter>
#include <QStyle>

#include <cmath>

namespace flowfront::app {
namespace {

/// The scale stays linear while no breakpoint is further than this share of it from its place in an even spacing.
constexpr double kMostUnevenness = 0.25;

/// The decimal with the fewest places, from two on, that is as near as that to the value.
Fraction shortDecimalNear(double value, double tolerance) {
    constexpr double kFinestScale = 1e15;
    double scale = 100;
    while (scale < kFinestScale && std::abs(std::round(value * scale) / scale - value) > tolerance)
        scale *= 10;
    return {std::llround(value * scale), std::llround(scale)};
}

} // namespace

LambdaSlider::LambdaSlider() : QSlider(Qt::Horizontal) {
    setRange(0, 100'000);
    setMinimumSize(80, 24);
}

void LambdaSlider::setBreakpoints(std::vector<Fraction> breakpoints) {
    knots_ = std::move(breakpoints);
    knots_.insert(knots_.begin(), 0);
    knots_.emplace_back(1);
    knots_.erase(std::unique(knots_.begin(), knots_.end()), knots_.end());
    isLinear_ = false;
    double unevenness = 0;
    for (std::size_t knot = 0; knot < knots_.size(); ++knot)
        unevenness = std::max(unevenness, std::abs(knots_[knot].toDouble() - placeOfKnot(knot)));
    isLinear_ = unevenness <= kMostUnevenness;
    showLambda(lambda_);
    update();
}

void LambdaSlider::showLambda(const Fraction& lambda) {
    lambda_ = lambda;
    const auto next = std::lower_bound(knots_.begin() + 1, knots_.end() - 1, lambda);
    const auto knot = static_cast<std::size_t>(next - knots_.begin());
    const double from = std::prev(next)->toDouble(), span = next->toDouble() - from,
                 share = span > 0 ? (lambda.toDouble() - from) / span : 1;
    setValue(qRound(std::lerp(placeOfKnot(knot - 1), placeOfKnot(knot), share) * maximum()));
}

double LambdaSlider::placeOfKnot(std::size_t knot) const {
    return isLinear_ ? knots_[knot].toDouble() : static_cast<double>(knot) / static_cast<double>(knots_.size() - 1);
}

double LambdaSlider::pixelOf(double place) const {
    const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
    return handle / 2.0 + place * (width() - handle);
}

void LambdaSlider::paintEvent(QPaintEvent* event) {
    QSlider::paintEvent(event);
    QPainter painter(this);
    const double start = pixelOf(0), length = pixelOf(1) - start;
    const QColor ink = Look::current()[Ink::Blue];
    constexpr double kLeastGap = 3; // Closer ticks would be a bar.
    double last = -kLeastGap;
    for (std::size_t knot = 1; knot + 1 < knots_.size(); ++knot)
        if (const double x = std::round(start + length * placeOfKnot(knot)); x >= last + kLeastGap)
            painter.fillRect(QRectF((last = x) - 1, height() - 5, 1, 5), ink);
}

void LambdaSlider::keyPressEvent(QKeyEvent* event) {
    const auto before = std::lower_bound(knots_.begin(), knots_.end(), lambda_),
               after = std::upper_bound(before, knots_.end(), lambda_);
    if (event->key() == Qt::Key_Right || event->key() == Qt::Key_Up)
        emit chosen(after == knots_.end() ? 1 : *after);
    else if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Down)
        emit chosen(before == knots_.begin() ? 0 : *std::prev(before));
    else if (event->key() == Qt::Key_Home || event->key() == Qt::Key_End)
        emit chosen(event->key() == Qt::Key_Home ? 0 : 1);
    else
        event->ignore();
}

void LambdaSlider::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void LambdaSlider::mouseMoveEvent(QMouseEvent* event) {
    const double start = pixelOf(0), length = pixelOf(1) - start,
                 place = std::clamp((event->position().x() - start) / length, 0.0, 1.0);
    std::size_t next = 1;
    while (placeOfKnot(next) < place)
        ++next;
    const double before = length * (place - placeOfKnot(next - 1)), after = length * (placeOfKnot(next) - place);
    constexpr double kSnapPixels = 3;
    if (std::min(before, after) <= kSnapPixels) {
        emit chosen(knots_[before < after ? next - 1 : next]);
        return;
    }
    const double from = knots_[next - 1].toDouble(), perPixel = (knots_[next].toDouble() - from) / (before + after);
    emit chosen(std::clamp(shortDecimalNear(from + before * perPixel, (kSnapPixels - 1) * perPixel), knots_[next - 1],
                           knots_[next]));
}

} // namespace flowfront::app
