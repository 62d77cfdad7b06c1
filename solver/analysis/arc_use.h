#pragma once

// What a plan asks of each arc, over all times.

#include "solver/analysis/plan.h"

namespace flowfront {

/// How one arc is used. A load is a share from 0 to 1.
struct ArcUse {
    Fraction flow{}; ///< In all.
    Fraction peak{}; ///< The most at one time. On a waiting loop that is the greatest stock.
    /// The flow as a share of the arc's usable capacity. Empty if that is unlimited or 0.
    std::optional<double> load{};
    Time saturatedSteps = 0;          ///< The number of times at which it is full.
    std::optional<double> peakLoad{}; ///< The highest at one time.
};

/// An amount as a share of the capacity at that time; empty if that is unlimited or 0.
std::optional<double> loadOf(const Network& network, ArcCopy copy, const Fraction& amount);

/// By arc: all that it could carry while the plan is under way, in the steps in which flow from a supply could enter
/// it and still reach a demand. Empty where that is unlimited. It takes time linear in the expansion.
std::vector<std::optional<double>> usableCapacities(const Network& network, const Plan& plan);

/// The use of each arc, by ArcId. The plan must be one of this network.
std::vector<ArcUse> usesOf(const Network& network, const Plan& plan);

/// As lastArrival() of a flow.
std::optional<Time> lastArrival(const Network& network, const Plan& plan);

} // namespace flowfront
