#pragma once

#include "app/canvas/expansion_diagram.h"
#include "solver/trace/quiz.h"
#include "solver/trace/recording.h"

#include <QThreadPool>
#include <QTimer>

#include <atomic>

namespace flowfront::app {

/// A step as it is shown. It never changes, so views and exports can hold on to it.
struct ShownStep {
    StagePointer stage;
    Frame frame;
    std::optional<Event> next{};
    std::size_t knownSteps = 0;
    bool endIsKnown = false;
    std::vector<std::size_t> pointSteps{};

    bool isLast() const { return endIsKnown && frame.index + 1 == knownSteps; }
};
using StepPointer = std::shared_ptr<const ShownStep>;

using Place = std::variant<VertexId, LinkId>;

/// The ink that highlights what was clicked during a run.
inline constexpr Ink kPointedInk = Ink::Purple;

inline constexpr double kUsualStepsPerSecond = 1.5;

/// Where a run is to start. What is not set is as the network's file has it.
struct StartChoice {
    std::optional<std::string> json{};
    std::optional<bool> lambdaWeighsFirst{};
};

struct Breakpoints {
    std::set<int> lines;
    std::set<VertexId> vertices;
    std::set<LinkId> links;

    bool stopAt(const Stage& stage, const Event& event) const;
};

/// Replays a method's run on the document. Every move is made on a worker thread, so no run can freeze the window.
class Stepper : public QObject {
    Q_OBJECT

public:
    explicit Stepper(const Document& document);
    ~Stepper() override;

    /// Starts a run of the method. If the chosen start cannot be used, warned() says why and the method takes its own.
    void start(Algorithm algorithm, const StartChoice& choice = {});
    void stop();
    /// The step that is shown; null while there is no run.
    const StepPointer& shown() const { return shown_; }
    bool isBusy() const { return pendingMoves_ > 0; }

    /// stepForward() and stepBack() treat a folded group of steps as one, unless the run has been inside that group.
    void stepForward();
    void stepBack();

    void stepInto();
    /// stepOver(), stepOut(), toNextPoint() and toBreakpoint() all stop at a breakpoint, and before a question.
    void stepOver();
    void stepOut();
    void toNextPoint();
    void toBreakpoint();

    void toPreviousPoint();
    void seek(std::size_t step);

    bool isPlaying() const { return timer_.isActive(); }
    /// Starts or pauses playing. Pausing also abandons a long move.
    void setPlaying(bool playing);
    void setSpeed(double stepsPerSecond);

    const Breakpoints& breakpoints() const { return breakpoints_; }
    void toggleBreakpoint(const std::variant<int, VertexId, LinkId>& place);
    void clearBreakpoints();

    bool isYourTurn() const { return yourTurn_; }
    void setYourTurn(bool on);
    std::optional<Question> question() const;
    /// Judges an answer to question(). If the answer is right, the run goes on with the choice that it makes.
    void answer(const Answer& answer);
    /// The verdict on the last answer, until the next move.
    const std::optional<Verdict>& verdict() const { return verdict_; }

    /// What was last clicked in the graph or the structure, which both light up. A move forgets it.
    const Referent& pointedAt() const { return pointedAt_; }
    void pointAt(Referent referent);

signals:
    /// The shown step has changed, or anything else that is shown about the run.
    void changed();
    /// Emitted now and then during a long move, with the step that it has reached.
    void progressed(std::size_t step);
    void started();
    void endedByEdit();
    void failed(const QString& reason);
    void warned(const QString& reason);

private:
    struct Session {
        StagePointer stage;
        std::optional<Recording> recording;
        std::set<std::size_t> enteredFolds;
        QString warning;
        std::atomic<std::size_t> reached = 0; // The one member that the window reads.

        bool shows(const Event& event) const { return !event.fold || enteredFolds.contains(*event.fold); }
    };
    using Move = std::function<void(Session&, const std::stop_token&)>;

    /// Queues a move on the worker. It abandons a long move that is under way, but waits behind single steps.
    void makeMove(bool isLong, const Move& move);
    void forwardUntil(const Recording::Condition& condition, bool isLong);
    void runUntil(const Recording::Condition& condition);
    void receive(const StepPointer& step, const QString& message);

    const Document& document_;
    std::shared_ptr<Session> session_; // Its content belongs to the worker.
    StepPointer shown_;
    Breakpoints breakpoints_;
    bool yourTurn_ = false;
    std::optional<Verdict> verdict_;
    Referent pointedAt_;
    int pendingMoves_ = 0;
    std::stop_source endSession_;
    std::stop_source endLongMove_;
    QTimer timer_;
    QTimer progressTimer_;
    QThreadPool pool_;
};

} // namespace flowfront::app
