#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <thread>

namespace flowfront {

/// Joins a caller's stop token and a time limit into one token, so that work never reads a clock, and calls
/// `tick` ten times a second from a thread of its own. A tick that throws stops the work.
class Watchdog {
public:
    Watchdog(const std::stop_token& outer, std::optional<std::chrono::duration<double>> limit,
             std::function<void()> tick = {});

    std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::stop_callback<std::function<void()>> forward_;
    std::jthread thread_;
};

} // namespace flowfront
