#pragma once

// From an arc's true rate to its capacity in each step. This also implements trueCapacityOf() and setTrueCapacity().

#include "solver/model/network.h"

namespace flowfront {

/// The rounding rules in force: the network's own, or else the defaults.
inline StepRounding roundingOf(const Network& network) {
    return network.rounding.value_or(StepRounding{});
}

/// Whether the arc's capacity is a stock and not a rate. A loop that is a road has a true travel time, even if that
/// was rounded to one step.
inline bool holdsStock(const Arc& arc) {
    return isWaitingLoop(arc) && !arc.trueTransit;
}

/// The value as a decimal: exact where that is short, and else rounded down to six places.
Decimal decimalAtMost(const Fraction& value);

/// The rate with each value multiplied by `factor`.
TrueCapacity multiplied(TrueCapacity rate, const Fraction& factor);

/// As setTrueCapacity(), but an arc whose capacity has decimals keeps decimals, since its flow need not be whole.
void replaceTrueCapacity(const Network& network, Arc& arc, const TrueCapacity& rate);

/// Throws InputError if spreading the rates of `arcCount` arcs up to the horizon would pass a limit on size.
void requireSpreadWithinLimits(const Network& network, std::size_t arcCount);

/// Replaces each spread capacity by its rate rounded down, and drops true values that are stale. The network then holds
/// the same information compactly, in a form that does not depend on its horizon.
void foldSpreadRates(Network& network);
/// Undoes foldSpreadRates(), up to the horizon that the network has now.
void unfoldSpreadRates(Network& network);

/// What rounding has done to the capacities, as a sentence; empty if it has changed none.
std::optional<std::string> describeRateRounding(const Network& network);

} // namespace flowfront
