#include "app/editor/profile_dialog.h"

#include "app/style/marks.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "app/style/widgets.h"

#include <QDialogButtonBox>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPushButton>

#include <cmath>

namespace flowfront::app {
namespace {

using Breakpoints = std::map<Time, std::optional<Decimal>>;

FieldProfile profileThrough(const Breakpoints& points) {
    FieldProfile profile;
    for (const auto& [time, value] : points)
        profile.setFrom(time, value);
    return profile;
}

} // namespace

StepChart::StepChart(ArcField field, Time horizon) : field_(field), horizon_(horizon) {
    setMinimumSize(460, 220);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setCursor(Qt::CrossCursor);
}

void StepChart::setProfile(const FieldProfile& profile) {
    profile_ = profile;
    rescale();
}

void StepChart::rescale() {
    least_ = 0;
    most_ = 4;
    profile_.forEachStretch(horizon_, [&](Time, Time, const std::optional<Decimal>& value) {
        least_ = std::min(least_, 1.3 * value.value_or(0).toDouble());
        most_ = std::max(most_, 1.3 * value.value_or(0).toDouble());
    });
    update();
}

QRectF StepChart::plotArea() const {
    return QRectF(rect()).adjusted(52, 34, -14, -24);
}

QPointF StepChart::pixelOf(double time, const std::optional<Decimal>& value) const {
    const QRectF area = plotArea();
    return {area.left() + area.width() * time / (horizon_ + 1.0),
            value ? area.bottom() - area.height() * (value->toDouble() - least_) / (most_ - least_) : area.top() - 16};
}

Time StepChart::timeAt(QPointF pixel) const {
    return static_cast<Time>(
        std::clamp((pixel.x() - plotArea().left()) / plotArea().width() * (horizon_ + 1.0) + 0.3, 0.0, 1.0 * horizon_));
}

std::optional<Decimal> StepChart::valueAt(QPointF pixel) const {
    const QRectF area = plotArea();
    if (field_ == ArcField::Capacity && pixel.y() < area.top() - 6)
        return std::nullopt;
    const double value = std::lerp(least_, most_, (area.bottom() - pixel.y()) / area.height());
    const bool isCost = field_ == ArcField::Cost1 || field_ == ArcField::Cost2;
    return Decimal(std::llround(std::clamp(value, isCost ? -1e15 : 0, field_ == ArcField::Transit ? kMaxTime : 1e15)));
}

void StepChart::paintEvent(QPaintEvent* /*event*/) {
    const Look look = Look::current();
    const QRectF area = plotArea();
    QPainter painter(this);
    painter.fillRect(rect(), look[Ink::Paper]);
    painter.setFont(look.smallFont());
    const auto rule = [&](QLineF line, const QRectF& box, int alignment, const QString& text) {
        painter.setPen(look[Ink::Grid]);
        painter.drawLine(line);
        painter.setPen(look[Ink::Muted]);
        painter.drawText(box, alignment | Qt::TextDontClip, text);
    };
    const auto level = [&](const std::optional<Decimal>& value) {
        const double y = pixelOf(0, value).y();
        rule({area.left(), y, area.right(), y}, {0, y - 8, area.left() - 8, 16}, Qt::AlignRight | Qt::AlignVCenter,
             value ? QString::number(value->toDouble()) : "∞");
    };
    const auto step = static_cast<std::int64_t>(std::clamp(roundStep(most_ - least_, 6), 1.0, 1e18));
    for (auto value = static_cast<std::int64_t>(std::max(least_, -4e18)) / step * step;
         static_cast<double>(value) <= std::min(most_, 4e18); value += step)
        level(value);
    if (field_ == ArcField::Capacity)
        level(std::nullopt);
    for (std::int64_t time = 0; time <= horizon_; time += std::llround(std::max(1.0, roundStep(horizon_ + 1.0, 10)))) {
        const double x = pixelOf(static_cast<double>(time), 0).x();
        rule({x, area.top(), x, area.bottom()}, {x - 20, area.bottom() + 4, 40, 16}, Qt::AlignCenter,
             QString::number(time));
    }

    painter.setRenderHint(QPainter::Antialiasing);
    QPolygonF steps;
    profile_.forEachStretch(horizon_, [&](Time first, Time last, const auto& value) {
        steps << pixelOf(first, value) << pixelOf(last + 1.0, value);
    });
    painter.setPen(QPen(look[Ink::Blue], 2));
    painter.drawPolyline(steps);
    profile_.forEachStretch(horizon_, [&](Time first, Time last, const std::optional<Decimal>& value) {
        drawMark(painter, look, {Shape::Circle, Ink::Blue, 1}, pixelOf(first, value), 4.5);
        const QString text = value ? editable(*value) : "unlimited";
        if (pixelOf(last + 1.0, 0).x() - pixelOf(first, 0).x() > painter.fontMetrics().horizontalAdvance(text) + 8)
            painter.drawText(pixelOf(first, value) + QPointF(7, -6), text);
    });
}

void StepChart::mousePressEvent(QMouseEvent* event) {
    Breakpoints points;
    profile_.forEachStretch(kMaxTime, [&](Time first, Time, const auto& value) { points[first] = value; });
    Time time = timeAt(event->position());
    for (const auto& point : points)
        if (QLineF(pixelOf(point.first, point.second), event->position()).length() < 9)
            time = point.first;
    points.erase(time);
    if (event->button() == Qt::RightButton && time > 0) {
        setProfile(profileThrough(points));
        emit edited();
    } else if (event->button() == Qt::LeftButton) {
        const auto next = points.upper_bound(time);
        drag_ = {points, time == 0 ? 0 : std::prev(next)->first + 1,
                 time == 0              ? 0
                 : next == points.end() ? horizon_
                                        : next->first - 1};
        mouseMoveEvent(event);
    }
}

void StepChart::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_)
        return;
    Breakpoints points = drag_->others;
    points[std::min(std::max(timeAt(event->position()), drag_->earliest), drag_->latest)] = valueAt(event->position());
    profile_ = profileThrough(points);
    update();
    emit edited();
}

void StepChart::mouseReleaseEvent(QMouseEvent* /*event*/) {
    drag_.reset();
    rescale();
}

ProfileDialog::ProfileDialog(const QString& title, ArcField field, const FieldProfile& profile, Time horizon,
                             const std::function<void(const std::string&)>& apply, QWidget* parent)
    : QDialog(parent) {
    setWindowTitle(title + " by time of entering");
    auto* chart = named(new StepChart(field, horizon), "Step chart");
    auto* line = named(new QLineEdit, "Values");
    auto* error = new PlainLabel(Ink::Red);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    stackIn(this,
            {chart,
             new PlainLabel(
                 Ink::Muted,
                 "Click to set the value from that time on, drag a dot to move it, and right-click a dot to remove it. "
                 "Or type time: value pairs, as in 0: 2; 5: 3."),
             line, error, buttons},
            12);
    error->hide();
    line->setMaxLength(std::numeric_limits<int>::max());
    const auto showError = [=](const QString& text) {
        error->showText(text);
        buttons->button(QDialogButtonBox::Ok)->setEnabled(text.isEmpty());
    };
    const auto showChart = [=] {
        line->setText(editable(formatField(chart->profile())));
        showError({});
    };
    chart->setProfile(profile);
    showChart();
    connect(chart, &StepChart::edited, this, showChart);
    connect(line, &QLineEdit::textEdited, this, [=](const QString& text) {
        try {
            chart->setProfile(parseField(withPlainNumbers(text), field));
            showError({});
        } catch (const InputError& fault) {
            showError(capitalised(fault.what()) + '.');
        }
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [=] { apply(formatField(chart->profile())); });
}

} // namespace flowfront::app
