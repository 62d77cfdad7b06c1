#pragma once

// Sweeps: families of networks that differ in one quantity.

#include "solver/model/network.h"

namespace flowfront {

/// The most values in a sweep, and the most scenarios that are saved beside the base.
inline constexpr std::size_t kMaxScenarios = 1000;

/// The quantity that a sweep varies; see variedNetwork().
enum class Varied { Horizon, Amount };

/// The sweep values: from, from + step, and so on up to `to`. Throws InputError for an empty range or more than
/// kMaxScenarios values.
std::vector<Decimal> sweepValues(const Decimal& from, const Decimal& to, const Decimal& step);

/// The amount that has to be moved: the total of the mandatory supplies or of the mandatory demands, whichever is
/// greater. Up-to terms do not count.
Decimal totalAmount(const Network& network);

/// The network for one sweep value: with that horizon, or with all mandatory supplies and demands scaled so that
/// totalAmount() is the value. The scaled amounts are whole multiples of the finest unit in use, shared out on each
/// side by largest remainder. Up-to terms stay as they are. Throws InputError.
Network variedNetwork(Network network, Varied varied, const Decimal& value);

// Kept for compatibility; new code has no use for what follows.

/// The former names of sweepValues() and variedNetwork().
std::vector<Decimal> scenarioValues(const Decimal& from, const Decimal& to, const Decimal& step);
Network scenarioOf(Network network, Varied varied, const Decimal& value);

} // namespace flowfront
