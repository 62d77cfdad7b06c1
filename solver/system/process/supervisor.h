#pragma once

// Ends a command within a second of Ctrl-C, SIGTERM or its time limit, whatever it is doing.
//
// The stop token is set first, and work that heeds it returns with a partial result. Reading, parsing and drawing heed
// none, and may block for ever. So if the command is still running after a short grace, another thread runs its
// fallback, which says what there is to say, and ends the program with the exit code of a partial result.
//
// Nothing is cut in half by that, because a command writes only within uninterrupted() or after commit().

#include <chrono>
#include <functional>
#include <memory>
#include <stop_token>

namespace flowfront::process {

class Supervisor {
public:
    using Action = std::function<void()>;

    /// Construct one Supervisor only, before any other thread starts. A second Ctrl-C ends the program at once.
    Supervisor();

    std::stop_token token() const;
    /// Sets the time limit, counted from the supervisor's construction. Throws std::runtime_error if the system cannot
    /// start a thread to watch it.
    void limitTime(std::chrono::duration<double> limit);

    /// Sets the fallback, and returns the previous one. The fallback runs on another thread, while the command goes on,
    /// so it may read only what the command changes within uninterrupted().
    Action setFallback(Action fallback);
    /// Runs the fallback and ends the program.
    [[noreturn]] void giveUp();

    /// Calls `write`, and keeps the fallback from running until it has returned.
    void uninterrupted(const Action& write);
    /// Declares that the command has its answer. From now on it is left to write that and end by itself.
    void commit();
    /// Lengthens the grace period. Set it while the command is in work that heeds the token and holds results, which
    /// are worth a longer wait.
    void setPatient(bool isPatient);

private:
    struct State;
    std::shared_ptr<State> state_; // Shared with threads that outlive main().
};

/// Sets a fallback for the lifetime of this object, and then restores the previous one. The fallback may therefore
/// refer to anything that was constructed earlier.
class ScopedFallback {
public:
    ScopedFallback(Supervisor& supervisor, Supervisor::Action fallback)
        : supervisor_(supervisor), outer_(supervisor.setFallback(std::move(fallback))) {}
    ScopedFallback(const ScopedFallback&) = delete;
    ScopedFallback& operator=(const ScopedFallback&) = delete;
    ~ScopedFallback() { supervisor_.setFallback(std::move(outer_)); }

private:
    Supervisor& supervisor_;
    Supervisor::Action outer_;
};

} // namespace flowfront::process
