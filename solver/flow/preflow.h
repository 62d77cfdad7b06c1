#pragma once

#include "solver/flow/problem.h"

#include <stop_token>

namespace flowfront {

/// Amounts within the capacities that leave as little of the supply undelivered as any flow does. What is undelivered
/// may be stuck anywhere on its way.
struct MaximumPreflow {
    std::vector<LinkAmount> amounts; ///< Those that are not zero, sorted.
    Amount shortfall = 0;            ///< That of MaximumFlow: zero exactly if the problem is feasible.
};

/// On a large expansion this is several times as quick as maximumFlow(). `start` is a warm start: any amounts
/// that add up to at most 2^60, one for a link, which are cut to the capacities. Throws Stopped.
MaximumPreflow maximumPreflow(const Problem& problem, std::span<const LinkAmount> start, const std::stop_token& stop);

} // namespace flowfront
