#pragma once

#include <functional>
#include <stop_token>

namespace flowfront::engine {

/// Calls work(number, stop) on up to `count` threads at once, this one included, with numbers from 0. There are fewer
/// if the system refuses more, so each must be ready to do all the work. The first to throw stops the others, and its
/// exception is thrown on.
void runWorkers(std::size_t count, const std::stop_token& stop,
                const std::function<void(std::size_t, const std::stop_token&)>& work);

} // namespace flowfront::engine
