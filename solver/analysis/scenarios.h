#pragma once

// Families of networks that differ in one quantity.

#include "solver/model/network.h"

namespace flowfront {

/// The most values in a range, and the most scenarios that are saved beside the base.
inline constexpr std::size_t kMaxScenarios = 1000;

/// The quantity that differs; see variedNetwork().
enum class Varied { Horizon, Amount };

/// from, from + step, and so on up to `to`. Throws InputError for an empty range or more than kMaxScenarios values.
std::vector<Decimal> sweepValues(const Decimal& from, const Decimal& to, const Decimal& step);

/// What has to be moved: the supplies or the demands that are duties, whichever are more.
Decimal totalAmount(const Network& network);

/// With another horizon, or with all duties scaled so that totalAmount() is the value. Each side's duties are then
/// whole multiples of the finest unit in use, shared out by largest remainder; limits stay. Throws InputError.
Network variedNetwork(Network network, Varied varied, const Decimal& value);

// Kept for compatibility; new code has no use for what follows.

/// The former names of sweepValues() and variedNetwork().
std::vector<Decimal> scenarioValues(const Decimal& from, const Decimal& to, const Decimal& step);
Network scenarioOf(Network network, Varied varied, const Decimal& value);

} // namespace flowfront
