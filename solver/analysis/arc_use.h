#pragma once

// What a plan asks of each arc, over all times.

#include "solver/analysis/plan.h"

namespace flowfront {

/// How one arc is used. A load is a share from 0 to 1.
struct ArcUse {
    Fraction flow{}; ///< The total flow over all times.
    Fraction peak{}; ///< The greatest flow at one time. On a waiting loop that is the greatest stock.
    /// The flow as a share of the arc's usable capacity. Empty if that is unlimited or 0.
    std::optional<double> load{};
    Time saturatedSteps = 0;          ///< The number of times at which the arc is full.
    std::optional<double> peakLoad{}; ///< The highest load at one time.
};

/// An amount as a share of the capacity at that time; empty if that is unlimited or 0.
std::optional<double> loadOf(const Network& network, ArcCopy copy, const Fraction& amount);

/// By arc: all that it could carry while the plan is under way, in the steps in which flow from a supply could enter it
/// and still reach a demand. Empty where that is unlimited. The computation takes time linear in the expansion.
std::vector<std::optional<double>> usableCapacities(const Network& network, const Plan& plan);

/// The use of each arc, by ArcId. The plan must be one of this network.
std::vector<ArcUse> usesOf(const Network& network, const Plan& plan);

/// The last time at which any of the plan's flow reaches a node from another; empty if none travels, or without a
/// horizon.
std::optional<Time> lastArrival(const Network& network, const Plan& plan);

} // namespace flowfront
