#pragma once

// A run of a method that can be replayed to any step, in either direction, in bounded memory.
//
// The method runs on its own thread, never far ahead of what was asked for. Events are reversible, and a window of
// the latest ones is kept. A step before the window is reached by running the method again, which gives the same steps.

#include "solver/steps/event.h"
#include "solver/trace/stage.h"

#include <functional>

namespace flowfront {

/// One step, with the state after it.
struct Frame {
    std::size_t index = 0;
    Event event;
    TraceState state;
};

/// A run that can be stepped through, for use by one thread at a time. Calls that may have to wait for the method take
/// a stop token, and on a stop return from wherever they have got to. They pass on what the method throws, such as
/// InputError for a number past its limit.
class Recording {
public:
    /// A test that forwardTo() and backTo() apply to each step that they arrive at.
    using Condition = std::function<bool(const Event&)>;

    /// Stands on the first step, and keeps about `memoryBytes` of events. Throws InputError for a network that the
    /// method cannot take, std::invalid_argument for Algorithm::Auto, and Stopped.
    explicit Recording(std::shared_ptr<const Stage> stage, const std::stop_token& stop = {},
                       std::size_t memoryBytes = 96'000'000);
    ~Recording();

    /// The current step, counted from 0, and the state after it. A frame is a copy; the references last until the next
    /// move.
    Frame frame() const { return {position(), event(), state_}; }
    std::size_t position() const { return applied_ - 1; }
    const Event& event() const { return window_[position() - windowStart_]; }
    const TraceState& state() const { return state_; }
    /// The step after the current one, valid until the next move. Null at the end of the run, and on a stop.
    const Event* peek(const std::stop_token& stop = {});

    /// Moves to the step with this number, or to the last step if the run is shorter.
    void seek(std::size_t step, const std::stop_token& stop = {});
    /// Moves forward at least one step, and on until the condition holds or the run ends.
    void forwardTo(const Condition& condition, const std::stop_token& stop = {});
    /// Moves back at least one step, and on until the condition holds or the first step is reached.
    void backTo(const Condition& condition, const std::stop_token& stop = {});
    /// Learns of steps up to this count without moving, as far as memory allows.
    void recordAhead(std::size_t count, const std::stop_token& stop = {});

    /// How many steps have been seen so far, and whether those are all.
    std::size_t knownSteps() const { return knownSteps_; }
    bool endIsKnown() const { return endIsKnown_; }
    /// The known steps that find a point.
    const std::vector<std::size_t>& pointSteps() const { return pointSteps_; }
    /// An estimate, in bytes, of the events that are kept.
    std::size_t memoryInUse() const { return windowBytes_; }

private:
    class Producer;

    void restart();
    bool fetch(const std::stop_token& stop);
    bool advance(const std::stop_token& stop);

    std::shared_ptr<const Stage> stage_;
    std::size_t memoryBytes_;
    std::unique_ptr<Producer> producer_;
    std::deque<Event> window_;
    std::size_t windowStart_ = 0;
    std::size_t windowBytes_ = 0;
    TraceState state_;
    std::size_t applied_ = 0; // Events that state_ includes.
    std::size_t knownSteps_ = 0;
    bool endIsKnown_ = false;
    std::vector<std::size_t> pointSteps_;
};

} // namespace flowfront
