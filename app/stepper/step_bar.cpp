#include "app/stepper/step_bar.h"

#include "app/stepper/step_text.h"
#include "app/style/text.h"
#include "solver/trace/narration.h"

#include <QAbstractItemView>
#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QMouseEvent>
#include <QStyle>
#include <QToolButton>

namespace flowfront::app {
namespace {

/// Room for the scroll bar of the list of answers.
constexpr int kListMargin = 24;

} // namespace

void Scrubber::setStep(const StepPointer& step) {
    const QSignalBlocker quiet(this);
    const auto fitted = [](std::size_t count) {
        return static_cast<int>(std::min<std::size_t>(count, std::numeric_limits<int>::max()));
    };
    setMaximum(fitted(step->knownSteps - 1));
    setValue(fitted(step->frame.index));
    marks_ = step->pointSteps;
    update();
}

void Scrubber::paintEvent(QPaintEvent* event) {
    QSlider::paintEvent(event);
    const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
    const Look look = Look::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    double last = -10;
    for (const std::size_t mark : marks_)
        if (const double x = handle / 2.0 + (width() - handle) * static_cast<double>(mark) / std::max(maximum(), 1);
            x > last + 2)
            drawMark(painter, look, {Shape::Triangle, Ink::Blue, 1}, {last = x, height() - 2.5}, 2.5);
}

void Scrubber::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void Scrubber::mouseMoveEvent(QMouseEvent* event) {
    const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
    setValue(
        QStyle::sliderValueFromPosition(0, maximum(), event->position().toPoint().x() - handle / 2, width() - handle));
}

StepBar::StepBar(Stepper& stepper, const QList<QAction*>& before, const QList<QAction*>& after)
    : stepper_(stepper), sentence_(named(new PlainLabel, "Why")),
      variables_(named(new PlainLabel(Ink::Muted), "Variables")), prompt_(named(new PlainLabel, "Your turn")),
      options_(named(new QComboBox, "Choices")), scrubber_(named(new Scrubber, "Step")),
      position_(named(new QLabel, "Position")) {
    auto* speed = named(new QComboBox, "Speed");
    speed->addItems({"Slow", "Normal", "Fast", "Very fast"});
    speed->setToolTip("The speed of playing");
    connect(speed, &QComboBox::currentIndexChanged, this, [this](int index) {
        stepper_.setSpeed(std::array{0.4, kUsualStepsPerSecond, 6.0, 40.0}[index]);
    });
    speed->setCurrentIndex(1);

    QWidget* controls = rowOf({}, 0);
    auto* row = static_cast<QBoxLayout*>(controls->layout());
    row->setSpacing(2);
    for (QAction* action : before)
        row->addWidget(toolButton(action));
    row->addWidget(scrubber_, 1);
    row->addWidget(position_);
    row->addWidget(speed);
    for (QAction* action : after) {
        QToolButton* button = toolButton(action);
        button->setAutoRaise(false);
        row->addWidget(button);
    }
    position_->setAlignment(Qt::AlignCenter);
    position_->setMinimumWidth(fontMetrics().horizontalAdvance("000 / 000") + 10);

    // Fixed heights keep the graph above from moving between steps.
    sentence_->setFixedHeight(3 * fontMetrics().lineSpacing() + 2);
    prompt_->setFixedHeight(3 * fontMetrics().lineSpacing() + 2);
    variables_->setFont(Look::current().smallFont());
    variables_->setWordWrap(false);
    variables_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    options_->setPlaceholderText("Choose…");
    options_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    options_->setMinimumContentsLength(22);
    connect(options_, &QComboBox::activated, this,
            [this](int index) { stepper_.answer(Answer(offered_[index].answer)); });
    QWidget* turn = rowOf({prompt_, options_}, 0);
    static_cast<QBoxLayout*>(turn->layout())->setStretch(0, 1);
    for (PlainLabel* label : {sentence_, prompt_})
        label->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    stackIn(this, {sentence_, variables_, turn, controls}, 8)->setSpacing(0);
    connect(scrubber_, &QSlider::valueChanged, this, [this](int step) { stepper_.seek(step); });
    connect(&stepper, &Stepper::changed, this, &StepBar::refresh);
    connect(&stepper, &Stepper::progressed, this, [this](std::size_t step) {
        sentence_->setText(QString("Running on, now at step %L1. Space stops there.").arg(step + 1));
    });
    refresh();
}

void StepBar::refresh() {
    const StepPointer& step = stepper_.shown();
    setVisible(step != nullptr);
    if (!step)
        return;
    sentence_->setText(stepText(sentenceOf(*step->stage, step->frame.event)) +
                       (step->frame.event.type->folds ? " (F11 steps into this.)" : ""));
    variables_->setText(variablesInLine(step->frame.state, variables_->font(), parentWidget()->width() - 16));
    variables_->setToolTip(asLiteralHtml(variablesOf(step->frame.state).join('\n')));
    sentence_->setToolTip(asLiteralHtml(sentence_->text()));
    if (!stepper_.isBusy())
        scrubber_->setStep(step);
    position_->setText(
        stepper_.isBusy()
            ? "…"
            : QString("%1 / %2%3").arg(step->frame.index + 1).arg(step->knownSteps).arg(step->endIsKnown ? "" : "+"));
    showQuestion();
}

void StepBar::showQuestion() {
    const std::optional<Verdict>& verdict = stepper_.verdict();
    const std::optional<Question> question = stepper_.question();
    options_->clear();
    const ShownStep& step = *stepper_.shown();
    offered_ = question ? answersOnOffer(*step.stage, step.frame.state, step.frame.event, *step.next)
                        : std::vector<OfferedAnswer>();
    for (const OfferedAnswer& offer : offered_)
        options_->addItem(leftToRight(stepText(offer.text)));
    options_->view()->setMinimumWidth(options_->view()->sizeHintForColumn(0) + kListMargin);
    options_->setVisible(question.has_value());
    QString text = verdict ? (verdict->right ? "✓ Right. " : "✗ Not that one. ") + stepText(verdict->reason) : "";
    if (question)
        text += (verdict ? "\n" : "") + ("Your turn: " + stepText(question->text)) +
                (verdict ? "" : " Click it, pick it from the list, or step on to be shown.");
    if (text.isEmpty())
        text = step.isLast() ? "The run has ended. Home goes back to its first step."
                             : "Your turn: there is no choice to make here. End runs on to the next one.";
    prompt_->setInk(!verdict ? Ink::Blue : verdict->right ? Ink::Green : Ink::Red);
    prompt_->setText(text);
    prompt_->setToolTip(asLiteralHtml(text));
    prompt_->setVisible(stepper_.isYourTurn());
}

} // namespace flowfront::app
