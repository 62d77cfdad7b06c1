#pragma once

// A lower bound set from sums of cycles, after Gomory's group relaxation.
//
// Any circulation is a sum of simple cycles that run the same way as it does on every link. Each of those lies in the
// residual graph and has no negative height, so each is dominated by a cycle type. Hence every reachable offset is
// dominated by a sum of types and periods. Nothing else is relaxed but how often a cycle may be used, so where amounts
// are large the bound is the front itself, and it repeats with the period.

#include "solver/engine/strategies/cycle_types.h"

#include <deque>
#include <queue>

namespace flowfront::engine {

class CycleRelaxation {
public:
    /// A sum of cycle types: an earlier sum plus one more cycle.
    struct Sum {
        PeriodicOffset place;
        const Sum* rest = nullptr;
        /// The group of types that the added cycle can have, for typesOf().
        std::uint32_t group = 0;
    };

    CycleRelaxation(CycleTypes types, const Period& period) : types_(std::move(types)), period_(period) {}

    /// The next sum that no earlier one dominates, by rising height; null if none is left within `mostHeight`, which
    /// must not rise from call to call. The first is the empty sum.
    const Sum* next(Wide mostHeight, Effort& effort);
    /// The types that can be the last cycle of a sum that is not empty, the best first.
    const std::vector<const CycleType*>& typesOf(const Sum& sum) const { return groups_[sum.group]; }

private:
    struct Candidate {
        Wide height;
        std::uint32_t cycles;
        Wide distance;
        std::uint32_t rest;
        std::uint32_t group;
        auto operator<=>(const Candidate&) const = default;
    };
    bool isDominated(const PeriodicOffset& place, Effort& effort) const;
    bool takeNextType(Wide mostHeight, Effort& effort);
    void offer(std::uint32_t rest, std::uint32_t group, Wide mostHeight);

    CycleTypes types_;
    Period period_;
    std::size_t nextType_ = 0;
    std::vector<std::vector<const CycleType*>> groups_;
    std::deque<Sum> sums_;
    std::vector<std::uint32_t> cycleCounts_; // By sum.
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
};

} // namespace flowfront::engine
