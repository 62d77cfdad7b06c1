#pragma once

#include "solver/analysis/plan.h"
#include "solver/io/table.h"

namespace flowfront {

/// An amount that travels together from a supply to a demand, or round a cycle.
struct Route {
    std::vector<ArcCopy> legs; ///< Never empty.
    Fraction amount;
    bool isCycle = false;
};

/// Splits a plan into routes that add up to it exactly, by time of departure.
std::vector<Route> routesOf(const Network& network, const Plan& plan);

/// The header, then a row for each route: its nodes, departure, waits, arrival, amount and costs for one unit.
/// A static network has no columns for times.
Table scheduleTable(const Network& network, const std::vector<Route>& routes);

/// The amount that reaches a demand at each time at which any does.
std::map<Time, Fraction> arrivalsOf(const Network& network, const std::vector<Route>& routes);

} // namespace flowfront
