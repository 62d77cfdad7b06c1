#include "app/stepper/stepper.h"

#include "app/style/text.h"
#include "solver/model/stop.h"
#include "solver/trace/start_json.h"

namespace flowfront::app {
namespace {

constexpr int kProgressMilliseconds = 300;

StepPointer stepOf(const StagePointer& stage, Recording& recording, const std::stop_token& stop) {
    // A small run is known to its end at once. Of a large one, whose steps cost more, a little is known ahead.
    constexpr std::size_t kStepsAhead = 3, kWorkAtOnce = 2'000'000, kWorkBesideLinks = 100;
    recording.recordAhead(
        std::max(recording.position() + kStepsAhead, kWorkAtOnce / (stage->linkCount() + kWorkBesideLinks)), stop);
    const Event* next = recording.peek(stop);
    return std::make_shared<const ShownStep>(
        ShownStep{stage, recording.frame(), next ? std::optional(*next) : std::nullopt, recording.knownSteps(),
                  recording.endIsKnown(), recording.pointSteps()});
}

bool findsPoint(const Event& event) {
    return event.action() == Action::NewPoint;
}

} // namespace

bool Breakpoints::stopAt(const Stage& stage, const Event& event) const {
    const Focus& focus = event.focus;
    const auto touches = [&](LinkId link) {
        return links.contains(link) || vertices.contains(stage.link(link).tail) ||
               vertices.contains(stage.link(link).head);
    };
    return lines.contains(event.type->line) || (focus.vertex && vertices.contains(*focus.vertex)) ||
           (focus.edge && touches(focus.edge->link())) || (focus.leaving && touches(*focus.leaving)) ||
           std::any_of(focus.walk.begin(), focus.walk.end(), [&](Edge edge) { return touches(edge.link()); });
}

Stepper::Stepper(const Document& document) : document_(document) {
    pool_.setMaxThreadCount(1);
    setSpeed(kUsualStepsPerSecond);
    connect(&timer_, &QTimer::timeout, this, [this] {
        if (!isBusy())
            stepForward();
    });
    connect(&progressTimer_, &QTimer::timeout, this, [this] {
        if (isBusy())
            emit progressed(session_->reached);
        else
            progressTimer_.stop();
    });
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (session_ && extent != Extent::Everything)
            emit endedByEdit();
        stop();
    });
}

Stepper::~Stepper() {
    endSession_.request_stop();
    endLongMove_.request_stop();
    pool_.waitForDone();
}

void Stepper::start(Algorithm algorithm, const StartChoice& choice) {
    stop();
    emit started();
    session_ = std::make_shared<Session>();
    makeMove(false, [network = document_.snapshot(), algorithm, choice](Session& session, const std::stop_token& stop) {
        if (const QString refusal = tooLargeToDraw(*network); !refusal.isEmpty())
            throw InputError(refusal.chopped(1).toStdString());
        const Stage stage(*network, algorithm, stop);
        const auto from = [&](Start start) {
            start.lambdaWeighsFirst = choice.lambdaWeighsFirst.value_or(start.lambdaWeighsFirst);
            return std::make_shared<const Stage>(stage.startingFrom(start));
        };
        try {
            const std::optional<std::string> json = choice.json ? choice.json : savedStart(*network, algorithm);
            session.stage = from(json ? readGivenStart(stage, *json) : Start());
        } catch (const InputError& error) {
            session.warning = capitalised(error.what()) + ". The method takes its own start.";
            session.stage = from({});
        }
        // A run that is given a tree opens on it.
        if (Recording& recording = session.recording.emplace(session.stage, stop);
            !session.stage->start().up.empty() && recording.event().action() != Action::Start)
            recording.forwardTo([](const Event& event) { return event.action() == Action::Start; }, stop);
    });
}

void Stepper::stop() {
    if (!session_)
        return;
    std::exchange(endSession_, {}).request_stop();
    endLongMove_.request_stop();
    // Joining the method's thread may take a moment.
    pool_.start([session = std::move(session_)] { session->recording.reset(); });
    timer_.stop();
    shown_ = nullptr;
    verdict_.reset();
    breakpoints_ = {};
    pointedAt_ = {};
    pendingMoves_ = 0;
    emit changed();
}

void Stepper::makeMove(bool isLong, const Move& move) {
    if (!session_)
        return;
    std::exchange(endLongMove_, {}).request_stop();
    verdict_.reset();
    ++pendingMoves_;
    progressTimer_.start(kProgressMilliseconds);
    pool_.start([this, move, session = session_, ended = endSession_.get_token(),
                 stop = (isLong ? endLongMove_ : endSession_).get_token()] {
        StepPointer step;
        QString message;
        try {
            throwIfStopped(ended);
            move(*session, stop);
            step = stepOf(session->stage, session->recording.value(), ended);
            if (step->frame.event.fold)
                session->enteredFolds.insert(*step->frame.event.fold);
            message = std::exchange(session->warning, {});
        } catch (const std::exception& error) {
            message = capitalised(error.what()) + '.';
        }
        QMetaObject::invokeMethod(
            this,
            [=, this] {
                if (!ended.stop_requested())
                    receive(step, message);
            },
            Qt::QueuedConnection);
    });
    if (isLong)
        emit changed();
}

void Stepper::receive(const StepPointer& step, const QString& message) {
    --pendingMoves_;
    if (!step) {
        stop();
        emit failed(message);
        return;
    }
    shown_ = step;
    pointedAt_ = {};
    if (!message.isEmpty())
        emit warned(message);
    if (step->isLast() || question() || breakpoints_.stopAt(*step->stage, step->frame.event))
        timer_.stop();
    emit changed();
}

void Stepper::stepForward() {
    if (question() && !isBusy()) // The answer is in the very next step, folded or not.
        return stepInto();
    // Only a fold can take long. While moves are queued, the step that is shown does not tell if one comes.
    forwardUntil([](const Event&) { return true; }, !isBusy() && shown_ && shown_->frame.event.type->folds);
}

void Stepper::stepInto() {
    makeMove(false, [](Session& session, const std::stop_token& stop) {
        session.recording.value().seek(session.recording->position() + 1, stop);
    });
}

void Stepper::stepBack() {
    timer_.stop();
    makeMove(false, [](Session& session, const std::stop_token& stop) {
        Recording& recording = session.recording.value();
        recording.backTo([](const Event&) { return true; }, stop);
        if (!session.shows(recording.event()))
            recording.seek(*recording.event().fold, stop);
    });
}

void Stepper::forwardUntil(const Recording::Condition& condition, bool isLong) {
    makeMove(isLong,
             [condition, breakpoints = breakpoints_, asks = yourTurn_](Session& session, const std::stop_token& stop) {
                 Recording& recording = session.recording.value();
                 recording.forwardTo(
                     [&](const Event& event) {
                         session.reached = recording.position();
                         const bool isShown = session.shows(event);
                         const Event* next = asks ? recording.peek(stop) : nullptr;
                         return (isShown && condition(event)) || breakpoints.stopAt(*session.stage, event) ||
                                (next && (isShown || session.shows(*next)) && questionBefore(*session.stage, *next));
                     },
                     stop);
             });
}

void Stepper::runUntil(const Recording::Condition& condition) {
    timer_.stop();
    forwardUntil(condition, true);
}

void Stepper::stepOver() {
    if (shown_)
        runUntil([level = shown_->frame.event.type->level](const Event& event) { return event.type->level <= level; });
}

void Stepper::stepOut() {
    if (shown_)
        runUntil([level = std::max(shown_->frame.event.type->level, 1)](const Event& event) {
            return event.type->level < level;
        });
}

void Stepper::toNextPoint() {
    runUntil(findsPoint);
}

void Stepper::toBreakpoint() {
    runUntil([](const Event&) { return false; });
}

void Stepper::toPreviousPoint() {
    if (!shown_)
        return;
    const auto here = std::lower_bound(shown_->pointSteps.begin(), shown_->pointSteps.end(), shown_->frame.index);
    seek(here == shown_->pointSteps.begin() ? 0 : *std::prev(here));
}

void Stepper::seek(std::size_t step) {
    timer_.stop();
    makeMove(true, [step](Session& session, const std::stop_token& stop) {
        session.reached = step;
        session.recording.value().seek(step, stop);
    });
}

void Stepper::setPlaying(bool playing) {
    endLongMove_.request_stop();
    if (playing && shown_ && shown_->isLast())
        seek(0);
    if (playing && shown_)
        timer_.start();
    else
        timer_.stop();
    emit changed();
}

void Stepper::setSpeed(double stepsPerSecond) {
    timer_.setInterval(qRound(1000 / stepsPerSecond));
}

void Stepper::toggleBreakpoint(const std::variant<int, VertexId, LinkId>& place) {
    const auto toggle = [](auto& set, const auto* value) {
        if (value && set.erase(*value) == 0)
            set.insert(*value);
    };
    toggle(breakpoints_.lines, std::get_if<int>(&place));
    toggle(breakpoints_.vertices, std::get_if<VertexId>(&place));
    toggle(breakpoints_.links, std::get_if<LinkId>(&place));
    emit changed();
}

void Stepper::clearBreakpoints() {
    breakpoints_ = {};
    emit changed();
}

void Stepper::setYourTurn(bool on) {
    yourTurn_ = on;
    verdict_.reset();
    emit changed();
}

std::optional<Question> Stepper::question() const {
    return yourTurn_ && shown_ && shown_->next ? questionBefore(*shown_->stage, *shown_->next) : std::nullopt;
}

void Stepper::answer(const Answer& answer) {
    const std::optional<Question> asked = question();
    if (!asked || isBusy())
        return;
    const StepPointer step = shown_;
    const Verdict verdict = judge(*step->stage, step->frame.state, *step->next, answer);
    if (verdict.right && choiceMeant(*step->next, answer) == choiceOf(*asked, *step->next)) {
        stepInto();
    } else if (verdict.right) {
        makeMove(false, [step, answer](Session& session, const std::stop_token& stop) {
            const std::size_t index = step->frame.index + 1;
            session.stage =
                std::make_shared<const Stage>(step->stage->choosing(index, step->frame.state, *step->next, answer));
            session.enteredFolds.erase(session.enteredFolds.lower_bound(index), session.enteredFolds.end());
            session.recording.emplace(session.stage, stop).seek(index, stop);
        });
    }
    verdict_ = verdict;
    emit changed();
}

void Stepper::pointAt(Referent referent) {
    pointedAt_ = std::move(referent);
    emit changed();
}

} // namespace flowfront::app
