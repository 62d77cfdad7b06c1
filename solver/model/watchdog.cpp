#include "solver/model/watchdog.h"

#include <condition_variable>
#include <mutex>

namespace flowfront {

Watchdog::Watchdog(const std::stop_token& outer, std::optional<std::chrono::duration<double>> limit,
                   std::function<void()> tick)
    : forward_(outer, [this] { source_.request_stop(); }) {
    using Seconds = std::chrono::duration<double>;
    using Clock = std::chrono::steady_clock;
    if (limit && limit->count() <= 0)
        source_.request_stop();
    if (!limit && !tick)
        return;
    thread_ = std::jthread([this, limit, tick = std::move(tick), start = Clock::now()](const std::stop_token& done) {
        std::mutex mutex;
        std::condition_variable_any never;
        std::unique_lock lock(mutex);
        const auto left = [&] { return limit.value_or(Seconds::max()) - (Clock::now() - start); };
        while (!source_.stop_requested()) {
            const auto pause = std::chrono::ceil<std::chrono::microseconds>(std::min<Seconds>(left(), Seconds(0.1)));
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
    });
}

} // namespace flowfront
