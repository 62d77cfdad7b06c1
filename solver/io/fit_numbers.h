#pragma once

// Programs write numbers with the digits that binary floating point leaves, which are more than can be solved exactly.

#include "solver/io/text.h"
#include "solver/model/network.h"

namespace flowfront {

/// The most decimal places that a network can be solved with.
inline constexpr int kMostDecimals = 18;

/// Makes capacities and through limits that no flow can reach unlimited, rounds costs and amounts, and balances
/// supplies that miss only by rounding; each kind of change gets a note. Without `decimals` a network that can be
/// solved exactly is not rounded, and nor is one whose digits all look intended. Throws InputError unless `decimals` is
/// from 0 to kMostDecimals. loadNetwork() and readNetwork() do this themselves.
void fitNumbers(Network& network, std::optional<int> decimals, Notes& notes);

} // namespace flowfront
