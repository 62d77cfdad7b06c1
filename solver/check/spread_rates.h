#pragma once

// Capacities that spread a fractional rate over the steps, as 2, 3, 2, 3. Such a profile is held only up to the
// horizon, and for a rate under 1 it has zeros that are no closures.

#include "solver/model/network.h"

namespace flowfront {

/// The arc's capacity, but with a spread rate rounded up in every step. The result holds for every horizon, is never
/// below the capacity, and is 0 only where the arc is closed.
Profile<Capacity> peakCapacityOf(const Network& network, const Arc& arc);

} // namespace flowfront
