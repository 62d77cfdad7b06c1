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

    /// To be made once, before any other thread starts. A second Ctrl-C ends the program at once.
    Supervisor();

    std::stop_token token() const;
    /// Counted from when this was made. Throws std::runtime_error if the system starts no thread to watch it.
    void limitTime(std::chrono::duration<double> limit);

    /// Returns the fallback that it replaces. The fallback runs on another thread, while the command goes on, so it may
    /// read only what the command changes within uninterrupted().
    Action setFallback(Action fallback);
    /// Runs the fallback and ends the program.
    [[noreturn]] void giveUp();

    /// The fallback waits until `write` has returned.
    void uninterrupted(const Action& write);
    /// The command has its answer, and is left to write it and end by itself.
    void commit();
    /// While this is set, the command is in work that heeds the token and holds results, which are worth a longer wait.
    void setPatient(bool isPatient);

private:
    struct State;
    std::shared_ptr<State> state_; // Shared with threads that outlive main().
};

/// Sets a fallback for as long as it lives, and so one that may refer to what was made before it.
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
