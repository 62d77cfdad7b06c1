#pragma once

// The least horizon with which a network is feasible.

#include "solver/expand/scaled_network.h"

#include <functional>
#include <stop_token>

namespace flowfront {

struct LeastHorizon {
    std::optional<Time> horizon{};
    /// Says why no horizon was found. If true, it is proven that no horizon is enough, and that none delivers more than
    /// the horizon `searched` does. If false, no horizon up to `searched` is enough, and longer ones are too large to
    /// try.
    bool isImpossible = false;
    Time searched = 0;
};

struct HorizonEffort {
    std::int64_t mostCopies = 0; ///< The most copies that one expansion may have.
    /// The most horizons to try one by one, as a network with lower bounds requires. Together they may have at most
    /// twice `mostCopies` copies.
    Time mostScanned = 0;
    /// Told of the share of the search that is done, before each horizon that is tried. It may be empty.
    std::function<void(double)> progress{};
};
/// The effort spent on looking for a fix. It is small, since a diagnosis is useful without one.
inline const HorizonEffort kFixEffort{2'000'000, 32};

/// Whether the network has a feasible flow. Throws Stopped.
bool isFeasible(const ScaledNetwork& network, const std::stop_token& stop);

/// Finds the least horizon, from `first` on, with which the network is feasible. The search starts at the network's own
/// horizon. Throws Stopped, and InputError for a malformed network.
LeastHorizon findLeastHorizon(Network network, Time first, const HorizonEffort& effort, const std::stop_token& stop);

} // namespace flowfront
