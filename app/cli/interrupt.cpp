#include "app/cli/interrupt.h"

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <thread>

namespace flowfront::cli {

std::stop_token stopOnInterrupt() {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    // Requesting a stop is not safe in a signal handler, so a thread waits for the signal instead.
    std::stop_source source;
    auto wait = [signals, source]() mutable {
        int received = 0;
        sigwait(&signals, &received);
        source.request_stop();
        constexpr std::chrono::milliseconds kEchoTime(100); // Tools such as timeout send the one signal twice.
        const auto first = std::chrono::steady_clock::now();
        while (std::chrono::steady_clock::now() - first < kEchoTime)
            sigwait(&signals, &received);
        std::_Exit(128 + received);
    };
    try {
        std::thread(wait).detach();
    } catch (const std::system_error&) { // Ctrl-C then ends the program at once.
        pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    }
    return source.get_token();
}

} // namespace flowfront::cli
