#include "solver/model/watchdog.h"

#include <cmath>
#include <condition_variable>
#include <mutex>
#include <system_error>

namespace flowfront {

Watchdog::Watchdog(const std::stop_token& outer, std::optional<std::chrono::duration<double>> limit,
                   std::function<void()> tick)
    : forward_(outer, [this] { source_.request_stop(); }) {
    using Seconds = std::chrono::duration<double>;
    using Clock = std::chrono::steady_clock;
    static constexpr Seconds kTickInterval{0.1};
    if (limit && std::isnan(limit->count()))
        throw std::invalid_argument("the time limit is not a number");
    if (limit && limit->count() <= 0)
        source_.request_stop();
    if (!limit && !tick)
        return;
    auto watch = [this, limit, tick = std::move(tick), start = Clock::now()](const std::stop_token& done) {
        std::mutex mutex;
        std::condition_variable_any never;
        std::unique_lock lock(mutex);
        const auto left = [&] { return limit.value_or(Seconds::max()) - (Clock::now() - start); };
        while (!source_.stop_requested()) {
            const auto pause = std::chrono::ceil<std::chrono::microseconds>(std::min<Seconds>(left(), kTickInterval));
            if (never.wait_for(lock, done, pause, [&] { return done.stop_requested(); }))
                return;
            try {
                if (left().count() <= 0)
                    source_.request_stop();
                else if (tick)
                    tick();
            } catch (...) {
                source_.request_stop();
            }
        }
    };
    try {
        thread_ = std::jthread(std::move(watch));
    } catch (const std::system_error&) {
        if (limit) // Work can go on without reports, but not without an end that was asked for.
            throw std::runtime_error("a time limit needs a thread of its own, and the system starts no more");
    }
}

} // namespace flowfront
