#pragma once

#include "solver/model/stop.h"

#include <algorithm>
#include <cstdint>

namespace flowfront::engine {

/// One way of searching a stretch. Work is counted, never timed, so a search takes the same course on every machine.
/// A unit is about one edge looked at, a few nanoseconds. A poor estimate only shifts time between the strategies.
class Strategy {
public:
    virtual ~Strategy() = default;

    /// Continues the search for about `budget` units of work, adding points and ruling out zones. True only once no
    /// wanted point is missing. Throws Stopped.
    virtual bool advance(std::int64_t budget) = 0;
};

/// A budget larger than could ever be spent, yet far from overflow when multiplied by a share.
inline constexpr std::int64_t kMostBudget = std::int64_t{1} << 50;
/// Work between two looks at the stop token: a few milliseconds.
inline constexpr std::int64_t kSlice = 400'000;

/// Calls run(slice) until it returns true or the budget is used up, and returns whether it did. Throws Stopped.
template <class Run>
bool inSlices(std::int64_t budget, const std::stop_token& stop, Run run) {
    for (; budget > 0; budget -= kSlice) {
        if (run(std::min(budget, kSlice)))
            return true;
        throwIfStopped(stop);
    }
    return false;
}

/// Counts the work of a step that cannot be paused, and abandons it past an allowance.
class Effort {
public:
    struct Exhausted {};

    Effort(std::int64_t allowance, const std::stop_token& stop) : allowance_(allowance), stop_(stop) {}

    std::int64_t spent() const { return spent_; }
    /// Counts work without checking the allowance, for places where the step cannot be abandoned.
    void note(std::int64_t work) { spent_ += work; }
    /// Counts work. Throws Exhausted once the allowance is passed, and Stopped.
    void spend(std::int64_t work) {
        if ((spent_ += work) > allowance_)
            throw Exhausted();
        throwIfStopped(stop_);
    }

private:
    std::int64_t allowance_;
    std::int64_t spent_ = 0;
    const std::stop_token& stop_;
};

} // namespace flowfront::engine
