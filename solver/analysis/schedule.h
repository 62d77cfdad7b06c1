#pragma once

#include "solver/analysis/plan.h"
#include "solver/io/table.h"

namespace flowfront {

/// An amount that travels together from a supply to a demand, or round a cycle.
struct Route {
    std::vector<ArcCopy> legs; ///< Never empty.
    Fraction amount;
    bool isCycle = false; ///< It ends where and when it starts.
};

/// Splits a plan into routes that add up to it exactly, by time of departure.
std::vector<Route> routesOf(const Network& network, const Plan& plan);

/// The header, then a row for each route: its nodes, departure, waits, arrival, amount and costs for one unit.
/// A static network has no columns for times.
Table scheduleTable(const Network& network, const std::vector<Route>& routes);

/// The amount that reaches a demand at each time at which any does.
std::map<Time, Fraction> arrivalsOf(const Network& network, const std::vector<Route>& routes);

/// The same for each node at which routes end.
std::map<NodeId, std::map<Time, Fraction>> arrivalsByDestination(const Network& network,
                                                                 const std::vector<Route>& routes);
/// The amount on each node's waiting loops, by the time at which it enters them.
std::map<NodeId, std::map<Time, Fraction>> stocksOf(const Network& network, const Plan& plan);

/// The routes that take one way, whenever they leave and wherever they wait.
struct RouteGroup {
    NodeId origin;
    std::vector<ArcId> way; ///< Empty if they only wait.
    Fraction amount{};
    Pair<Fraction> cost{};                 ///< In all.
    std::map<Time, Fraction> departures{}; ///< The amount that leaves at each time.
    Time lastArrival = 0;
};
/// The routes put together by their way, by falling amount.
std::vector<RouteGroup> groupRoutes(const Network& network, const std::vector<Route>& routes);
/// "town → bridge → camp", with the name of each arc that has one.
std::string wayName(const Network& network, NodeId origin, const std::vector<ArcId>& way);

} // namespace flowfront
