#pragma once

// The least horizon with which a network is feasible.

#include "solver/expand/scaled_network.h"

#include <stop_token>

namespace flowfront {

struct LeastHorizon {
    std::optional<Time> horizon{};
    /// Without a horizon: it is proven that none would do, and none delivers more than `searched`. Else none up to
    /// `searched` does, and longer ones are too large.
    bool isImpossible = false;
    Time searched = 0;
};

struct HorizonEffort {
    std::int64_t mostCopies = 0; ///< Of one expansion.
    /// With lower bounds each horizon has to be tried: so many of them, with no more than twice those copies in all.
    Time mostScanned = 0;
};
/// Looking for a fix is a courtesy, and gives up early.
inline constexpr HorizonEffort kMendEffort{2'000'000, 32};

/// Throws Stopped.
bool isFeasible(const ScaledNetwork& network, const std::stop_token& stop);

/// Among the horizons from `first` on. The search starts at the network's own horizon. Throws Stopped, and InputError
/// for a malformed network.
LeastHorizon findLeastHorizon(Network network, Time first, const HorizonEffort& effort, const std::stop_token& stop);

} // namespace flowfront
