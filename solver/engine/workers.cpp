#include "solver/engine/workers.h"

#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace flowfront::engine {

void runWorkers(std::size_t count, const std::stop_token& stop,
                const std::function<void(std::size_t, const std::stop_token&)>& work) {
    std::stop_source abandon;
    const std::stop_callback forward(stop, [&] { abandon.request_stop(); });
    std::once_flag firstFailure;
    std::exception_ptr failure;
    const auto guarded = [&](std::size_t number) {
        try {
            work(number, abandon.get_token());
        } catch (...) {
            std::call_once(firstFailure, [&] { failure = std::current_exception(); });
            abandon.request_stop();
        }
    };
    {
        std::vector<std::jthread> helpers;
        try {
            for (std::size_t number = 1; number < count; ++number)
                helpers.emplace_back(guarded, number);
        } catch (const std::system_error&) { // Those that did start share the work.
        }
        guarded(0);
    }
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace flowfront::engine
