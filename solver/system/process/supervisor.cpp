#include "solver/system/process/supervisor.h"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

namespace flowfront::process {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr int kPartialExitCode = 4;
/// From the stop to the fallback. The rest of the second is for the fallback, and for the system to free the memory.
constexpr Clock::duration kGrace = 500ms;
/// Reached only on an overloaded machine, where losing the points of a long search would be worse than being late.
constexpr Clock::duration kLongestPatience = 10s;
/// The least that is left for printing the results that were waited for.
constexpr Clock::duration kPrintingTime = 250ms;
constexpr Clock::duration kPollInterval = 10ms;
/// Tools such as timeout send the one signal twice.
constexpr Clock::duration kEchoTime = 100ms;
/// A longer time limit is as good as none, and might overflow the clock.
constexpr std::chrono::duration<double> kLongestLimit = 24h * 365 * 10;

} // namespace

struct Supervisor::State {
    const Clock::time_point start = Clock::now();
    std::stop_source stop;
    std::atomic<bool> isPatient = false;
    /// Lets a command that keeps taking the mutex end itself, where the waiting thread might never get a turn.
    std::atomic<bool> isOverdue = false;

    std::recursive_mutex mutex;
    Action fallback;
    bool isCommitted = false;

    /// The mutex is held, and is never released.
    [[noreturn]] void end() const {
        if (fallback)
            fallback();
        std::cout.flush();
        std::_Exit(kPartialExitCode);
    }

    void stopAndEnforce() {
        stop.request_stop();
        const Clock::time_point stopped = Clock::now();
        for (Clock::time_point due = stopped + kGrace; Clock::now() < due; std::this_thread::sleep_for(kPollInterval))
            if (isPatient)
                due = std::clamp(Clock::now() + kPrintingTime, due, stopped + kLongestPatience);
        isOverdue = true;
        const std::lock_guard lock(mutex);
        if (!isCommitted)
            end();
    }
};

Supervisor::Supervisor() : state_(std::make_shared<State>()) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    // Requesting a stop is not safe in a signal handler, so a thread waits for the signal instead.
    auto wait = [signals, state = state_] {
        int received = 0;
        sigwait(&signals, &received);
        const Clock::time_point first = Clock::now();
        try {
            std::thread([state] { state->stopAndEnforce(); }).detach();
        } catch (const std::system_error&) {
            state->stopAndEnforce();
        }
        do
            sigwait(&signals, &received);
        while (Clock::now() - first < kEchoTime);
        std::_Exit(128 + received);
    };
    try {
        std::thread(wait).detach();
    } catch (const std::system_error&) { // Ctrl-C then ends the program at once.
        pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    }
}

std::stop_token Supervisor::token() const {
    return state_->stop.get_token();
}

void Supervisor::limitTime(std::chrono::duration<double> limit) {
    const Clock::time_point due = state_->start + std::chrono::ceil<Clock::duration>(std::min(limit, kLongestLimit));
    if (due <= Clock::now())
        state_->stop.request_stop();
    try {
        std::thread([due, state = state_] {
            std::this_thread::sleep_until(due);
            state->stopAndEnforce();
        }).detach();
    } catch (const std::system_error&) {
        throw std::runtime_error("a time limit needs a thread of its own, and the system starts no more");
    }
}

Supervisor::Action Supervisor::setFallback(Action fallback) {
    const std::lock_guard lock(state_->mutex);
    return std::exchange(state_->fallback, std::move(fallback));
}

void Supervisor::giveUp() {
    state_->mutex.lock();
    state_->end();
}

void Supervisor::uninterrupted(const Action& write) {
    const std::lock_guard lock(state_->mutex);
    write();
    if (state_->isOverdue && !state_->isCommitted)
        state_->end();
}

void Supervisor::commit() {
    const std::lock_guard lock(state_->mutex);
    state_->isCommitted = true;
}

void Supervisor::setPatient(bool isPatient) {
    state_->isPatient = isPatient;
}

} // namespace flowfront::process
