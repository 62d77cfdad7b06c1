#include "app/stepper/stepper.h"

#include "app/style/text.h"
#include "solver/model/stop.h"

namespace flowfront::app {
namespace {

StepPointer stepOf(const StagePointer& stage, Recording& recording, const std::stop_token& stop) {
    // A small run is known to its end at once. Of a large one, whose steps cost more, a little is known ahead.
    const std::size_t ahead = recording.position() == 0 ? 2'000'000 / (stage->linkCount() + 100) : 2;
    recording.recordAhead(recording.position() + 1 + ahead, stop);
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
    setSpeed(1.5);
    connect(&timer_, &QTimer::timeout, this, [this] {
        if (!isBusy())
            stepForward();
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

void Stepper::start(Algorithm algorithm) {
    stop();
    session_ = std::make_shared<Session>();
    makeMove(false, [network = document_.snapshot(), algorithm](Session& session, const std::stop_token& stop) {
        if (const QString refusal = tooLargeToDraw(*network); !refusal.isEmpty())
            throw InputError(refusal.chopped(1).toStdString());
        session.stage = std::make_shared<const Stage>(*network, algorithm, stop);
        session.recording.emplace(session.stage, stop);
    });
}

void Stepper::stop() {
    if (!session_)
        return;
    std::exchange(endSession_, {}).request_stop();
    endLongMove_.request_stop();
    pool_.start([session = std::move(session_)] {
        session->recording.reset();
    }); // Joining the method's thread may take a moment.
    timer_.stop();
    shown_ = nullptr;
    verdict_.reset();
    breakpoints_ = {};
    pendingMoves_ = 0;
    emit changed();
}

void Stepper::makeMove(bool isLong, const Move& move) {
    if (!session_)
        return;
    std::exchange(endLongMove_, {}).request_stop();
    verdict_.reset();
    ++pendingMoves_;
    pool_.start([this, move, session = session_, ended = endSession_.get_token(),
                 stop = (isLong ? endLongMove_ : endSession_).get_token()] {
        StepPointer step;
        QString failure;
        try {
            throwIfStopped(ended);
            move(*session, stop);
            step = stepOf(session->stage, session->recording.value(), ended);
        } catch (const std::exception& error) {
            failure = capitalised(error.what()) + '.';
        }
        QMetaObject::invokeMethod(
            this,
            [=, this] {
                if (!ended.stop_requested())
                    receive(step, failure);
            },
            Qt::QueuedConnection);
    });
    if (isLong)
        emit changed();
}

void Stepper::receive(const StepPointer& step, const QString& failure) {
    --pendingMoves_;
    if (!step) {
        stop();
        emit failed(failure);
        return;
    }
    shown_ = step;
    if (step->isLast() || question() || breakpoints_.stopAt(*step->stage, step->frame.event))
        timer_.stop();
    emit changed();
}

void Stepper::stepForward() {
    makeMove(false, [](Session& session, const std::stop_token& stop) {
        session.recording.value().seek(session.recording->position() + 1, stop);
    });
}

void Stepper::stepBack() {
    timer_.stop();
    makeMove(false, [](Session& session, const std::stop_token& stop) {
        session.recording.value().backTo([](const Event&) { return true; }, stop);
    });
}

void Stepper::forwardUntil(const Recording::Condition& condition) {
    timer_.stop();
    makeMove(true,
             [condition, breakpoints = breakpoints_, asks = yourTurn_](Session& session, const std::stop_token& stop) {
                 Recording& recording = session.recording.value();
                 recording.forwardTo(
                     [&](const Event& event) {
                         const Event* next = asks ? recording.peek(stop) : nullptr;
                         return condition(event) || breakpoints.stopAt(*session.stage, event) ||
                                (next && questionBefore(*session.stage, *next));
                     },
                     stop);
             });
}

void Stepper::stepOver() {
    if (shown_)
        forwardUntil(
            [level = shown_->frame.event.type->level](const Event& event) { return event.type->level <= level; });
}

void Stepper::stepOut() {
    if (shown_)
        forwardUntil([level = std::max(shown_->frame.event.type->level, 1)](const Event& event) {
            return event.type->level < level;
        });
}

void Stepper::toNextPoint() {
    forwardUntil(findsPoint);
}

void Stepper::toBreakpoint() {
    forwardUntil([](const Event&) { return false; });
}

void Stepper::toPreviousPoint() {
    if (!shown_)
        return;
    const auto here = std::lower_bound(shown_->pointSteps.begin(), shown_->pointSteps.end(), shown_->frame.index);
    seek(here == shown_->pointSteps.begin() ? 0 : *std::prev(here));
}

void Stepper::seek(std::size_t step) {
    timer_.stop();
    makeMove(true,
             [step](Session& session, const std::stop_token& stop) { session.recording.value().seek(step, stop); });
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

void Stepper::pick(const Answer& place) {
    if (!question())
        return std::visit([this](auto id) { toggleBreakpoint(id); }, place);
    if (isBusy())
        return;
    const Verdict verdict = judge(*shown_->stage, shown_->frame.state, *shown_->next, place);
    if (verdict.right)
        stepForward();
    verdict_ = verdict;
    emit changed();
}

} // namespace flowfront::app
