#pragma once

// From true travel times to whole steps, and what that does to whole routes. This also implements trueTransitOf() and
// describeRouteRounding().
//
// Rounding along routes gives each arc the whole number just below or just above its true time. Let d(v) be the true
// least time from v to the nearest demand, and R(v) that time rounded to the nearest step. Every arc from u to v gets
// at least R(u) − R(v), and the arcs of the shortest-path forest get exactly that. The sum along a route telescopes, so
// the quickest route from v takes R(v) steps, and no route takes fewer.
//
// The other arcs are free within that bound. They are chosen so that errors also cancel on the quickest routes to each
// single demand, which are the detours that a congested plan takes. Nothing is guaranteed for those, so they are
// measured. The time is O(m log n) for each of a bounded number of demands.

#include "solver/model/network.h"

namespace flowfront {

/// Sets each arc's true travel time from `times`, which is indexed by ArcId, and derives its transit by the network's
/// rounding rule.
void roundTravelTimes(Network& network, const std::vector<TrueProfile<Fraction>>& times);

/// Whether rounding has changed the travel time of any arc.
bool hasRoundedTimes(const Network& network);

/// Quickest routes from the supplies, timed with and without rounding. Times are in steps, and only for display.
struct RouteErrors {
    /// The mean time to the nearest demand, weighted by the supplies, before and after rounding.
    double trueMean = 0;
    double roundedMean = 0;
    /// The greatest rounding error, in either direction, in any supply's least time to the nearest demand.
    double worst = 0;
    /// The greatest rounding error on the quickest routes to each single demand.
    double worstDetour = 0;
    /// The network has no supply or no demand, so sample nodes stood in for them.
    bool isSampled = false;
};
/// Whether the routes to each single demand are measured too, which takes a search for each.
enum class Detours { Skip, Measure };
/// Measures how far rounding changes the times of the quickest routes. Empty if no supply can reach a demand.
std::optional<RouteErrors> measureRouteErrors(const Network& network, Detours detours);

} // namespace flowfront
