#pragma once

// What a plan's trips add up to: a schedule, the arrivals, the stocks, and the ways that are taken.

#include "solver/analysis/trips.h"
#include "solver/io/table.h"

namespace flowfront {

/// The schedule as a table: a header, then a row for each trip: its nodes, departure, waits, arrival, amount and costs
/// for one unit. A static network has no columns for times. Throws Stopped.
Table tripTable(const Network& network, const std::vector<Trip>& trips, const std::stop_token& stop = {});

/// The amount that reaches a demand at each time at which any does.
std::map<Time, Fraction> arrivalsOf(const std::vector<Trip>& trips);
/// The amount that arrives at each time, for each node at which trips end.
std::map<NodeId, std::map<Time, Fraction>> arrivalsByDestination(const std::vector<Trip>& trips);
/// The amount that waits at each node from each time to the next: on its waiting loops, plus what waitingToLeave()
/// gives.
std::map<NodeId, std::map<Time, Fraction>> stocksOf(const Network& network, const Plan& plan);
/// Where elapsed time is an objective: the amount at each node whose elapsed time is already counting but that has not
/// left yet.
std::map<NodeId, std::map<Time, Fraction>> waitingToLeave(const Network& network, const Plan& plan);

/// The trips that take one way, whenever they leave and wherever they wait.
struct RouteGroup {
    NodeId origin;
    std::vector<ArcId> way; ///< The arcs taken, without waits; empty if the trips never leave.
    Fraction amount{};
    Pair<Fraction> cost{};                 ///< The total costs of the group's trips.
    std::map<Time, Fraction> departures{}; ///< The amount that leaves at each time.
    Time lastArrival = 0;
    /// The steps that a unit spends on the way without its waits, as the model has them and as they were before
    /// rounding. Where that depends on the departure, they are means.
    double travel = 0;
    double trueTravel = 0;
    Trip::Outcome outcome = Trip::Outcome::Delivered;
};
/// The trips put together by their way, by falling amount. Throws Stopped.
std::vector<RouteGroup> groupTrips(const Network& network, const std::vector<Trip>& trips,
                                   const std::stop_token& stop = {});
/// A way as text: "town → bridge → camp", with the name of each arc that has one.
std::string wayName(const Network& network, NodeId origin, const std::vector<ArcId>& way);
/// What follows the name of a way that delivers nothing, such as " (unmet demand)"; otherwise empty.
std::string remarkOn(Trip::Outcome outcome);

// Kept for compatibility; new code has no use for what follows.

/// A Trip with a leg for each step that it waits.
struct Route {
    std::vector<ArcCopy> legs; ///< The arc copies in the order of travel; never empty.
    Fraction amount;
    bool isCycle = false;        ///< The route ends where and when it starts.
    std::optional<Time> ready{}; ///< When the route's elapsed time starts; see tripAlong().
};

/// Splits a plan into routes that add up to its flow exactly, by time of departure. Unlike tripsOf(), it leaves out
/// what is delivered without entering an arc, and long waits make it large.
std::vector<Route> routesOf(const Network& network, const Plan& plan);
/// Conversions between trips and routes. routesOf() throws Stopped.
std::vector<Route> routesOf(const Network& network, const std::vector<Trip>& trips, const std::stop_token& stop);
std::vector<Trip> tripsAlong(const Network& network, const std::vector<Route>& routes);

/// tripTable(), arrivalsOf(), arrivalsByDestination() and groupTrips(), for routes.
Table scheduleTable(const Network& network, const std::vector<Route>& routes);
std::map<Time, Fraction> arrivalsOf(const Network& network, const std::vector<Route>& routes);
std::map<NodeId, std::map<Time, Fraction>> arrivalsByDestination(const Network& network,
                                                                 const std::vector<Route>& routes);
std::vector<RouteGroup> groupRoutes(const Network& network, const std::vector<Route>& routes);

} // namespace flowfront
