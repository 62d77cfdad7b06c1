#pragma once

#include <exception>
#include <stop_token>

namespace flowfront {

/// Unwinds work that was asked to stop. solve() catches it and returns a partial result.
class Stopped : public std::exception {
public:
    const char* what() const noexcept override { return "stopped"; }
};

/// Throws Stopped if a stop was requested. The check is one atomic load, cheap enough for any loop but the innermost.
inline void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested())
        throw Stopped();
}

} // namespace flowfront
