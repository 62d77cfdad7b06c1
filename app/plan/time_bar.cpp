#include "app/plan/time_bar.h"

#include "app/style/text.h"
#include "app/style/widgets.h"

#include <QSlider>
#include <QToolButton>

namespace flowfront::app {
namespace {

constexpr std::chrono::milliseconds kPlaybackFrame(25);
/// A step takes a second, unless the whole plan would then take more seconds than this.
constexpr double kLongestPlayback = 15;

} // namespace

TimeBar::TimeBar(Workspace& workspace)
    : workspace_(workspace), play_(toolButton("play", "Play the plan")),
      slider_(named(new QSlider(Qt::Horizontal), "Time")), label_(new QLabel) {
    stackIn(this, {rowOf({play_, label_, slider_})});
    label_->setFixedWidth(fontMetrics().horizontalAdvance("2026-00-00") + 4);
    slider_->setToolTip("Show the network as it is at one time; at the far left, all times at once");
    slider_->setTickPosition(QSlider::TicksBelow);
    timer_.setInterval(kPlaybackFrame);
    connect(&timer_, &QTimer::timeout, this, &TimeBar::advance);
    connect(play_, &QToolButton::clicked, this, &TimeBar::togglePlayback);
    connect(slider_, &QSlider::valueChanged, this, [this](int value) {
        setPlaying(false);
        workspace_.moment.set(value < 0 ? std::nullopt : std::optional<double>(value));
    });
    connect(&workspace.moment, &Moment::changed, this, &TimeBar::refresh);
    connect(&workspace.document, &Document::changed, this, [this](Extent extent) {
        const std::optional<Time> horizon = workspace_.document.network().horizon;
        if (extent == Extent::Everything || !horizon || workspace_.moment.time() > horizon) {
            setPlaying(false);
            workspace_.moment.set(std::nullopt);
        }
        refresh();
    });
    refresh();
}

void TimeBar::togglePlayback() {
    setPlaying(!timer_.isActive() && workspace_.document.network().horizon);
}

void TimeBar::setPlaying(bool playing) {
    play_->setIcon(iconNamed(playing ? "pause" : "play"));
    sinceFrame_.start();
    if (playing)
        timer_.start();
    else
        timer_.stop();
}

void TimeBar::advance() {
    const double horizon = slider_->maximum(), speed = std::max(1.0, horizon / kLongestPlayback);
    const double time =
        workspace_.moment.time().value_or(0) + speed * static_cast<double>(sinceFrame_.restart()) / 1000;
    if (time > horizon + 0.5)
        setPlaying(false);
    workspace_.moment.set(time > horizon + 0.5 ? std::nullopt : std::optional(time));
}

void TimeBar::refresh() {
    const QSignalBlocker quiet(slider_);
    const std::optional<double> time = workspace_.moment.time();
    const std::optional<TimeStep>& step = workspace_.document.network().step;
    slider_->setRange(-1, workspace_.document.network().horizon.value_or(0));
    slider_->setTickInterval(1 + slider_->maximum() / 100);
    slider_->setPageStep(1 + slider_->maximum() / 20);
    slider_->setValue(time ? static_cast<int>(*time) : -1);
    label_->setText(time ? capitalised((step ? "" : "Time ") + textOf(timeName(step, slider_->value()))) : "All times");
}

} // namespace flowfront::app
