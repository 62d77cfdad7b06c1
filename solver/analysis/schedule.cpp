#include "solver/analysis/schedule.h"

#include "solver/expand/lowering.h"
#include "solver/io/values.h"
#include "solver/model/stop.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace flowfront {
namespace {

Cell amountCell(const Fraction& value) {
    const std::string text = formatAmount(value);
    return {text, text.find('/') == std::string::npos};
}

Row scheduleRow(const Network& network, const Trip& trip) {
    std::vector<std::string> waits;
    Time waited = 0;
    for (const TripStage& stage : trip.stages) {
        const bool waiting = isWait(network, stage.first);
        waited += waiting ? stage.end - stage.first.time : 0;
        if (waited > 0 && (!waiting || &stage == &trip.stages.back()))
            waits.push_back(
                fmt::format("{} at {}", std::exchange(waited, 0), network.node(network.arc(stage.first.arc).from).id));
    }
    Row row{0, {{wayName(network, trip.origin, wayOf(network, trip)) + remarkOn(trip.outcome)}}};
    if (network.horizon)
        row.cells.insert(row.cells.end(), {amountCell(departureOf(network, trip)),
                                           {fmt::format("{}", fmt::join(waits, ", "))},
                                           amountCell(trip.arrival)});
    row.cells.insert(
        row.cells.end(),
        {amountCell(trip.amount), {trip.unitCosts.first.toString(), true}, {trip.unitCosts.second.toString(), true}});
    return row;
}

void addTo(Fraction& sum, const Fraction& amount) {
    sum = sum + amount;
}

void addToGroup(const Network& network, const Trip& trip, RouteGroup& group) {
    addTo(group.departures[departureOf(network, trip)], trip.amount);
    addTo(group.amount, trip.amount);
    group.cost += Pair<Fraction>{Fraction(trip.unitCosts.first), Fraction(trip.unitCosts.second)} * trip.amount;
    group.lastArrival = std::max(group.lastArrival, trip.arrival);
    double travel = 0, trueTravel = 0;
    for (const auto& [first, end] : trip.stages) {
        if (network.horizon && !isWait(network, first)) {
            travel += end - first.time;
            trueTravel += trueTransitAt(network.arc(first.arc), first.time).toDouble();
        }
    }
    const double share = trip.amount.toDouble() / group.amount.toDouble();
    group.travel += share * (travel - group.travel);
    group.trueTravel += share * (trueTravel - group.trueTravel);
}

} // namespace

std::vector<Route> routesOf(const Network& network, const std::vector<Trip>& trips, const std::stop_token& stop) {
    std::vector<Route> routes;
    for (const Trip& trip : trips) {
        throwIfStopped(stop);
        Route route{{}, trip.amount, trip.isCycle, trip.ready};
        for (const TripStage& stage : trip.stages) {
            route.legs.push_back(stage.first);
            while (network.arrival(route.legs.back()) < stage.end)
                route.legs.push_back({stage.first.arc, network.arrival(route.legs.back())});
        }
        if (!route.legs.empty())
            routes.push_back(std::move(route));
    }
    return routes;
}

std::vector<Trip> tripsAlong(const Network& network, const std::vector<Route>& routes) {
    std::vector<Trip> trips;
    trips.reserve(routes.size());
    for (const Route& route : routes)
        trips.push_back(tripAlong(network, route.legs, route.amount, route.isCycle, route.ready));
    return trips;
}

Table tripTable(const Network& network, const std::vector<Trip>& trips, const std::stop_token& stop) {
    Row header{0, {{"route"}}};
    if (network.horizon)
        header.cells.insert(header.cells.end(), {{"departure"}, {"waits"}, {"arrival"}});
    header.cells.insert(header.cells.end(), {{"amount"},
                                             {network.objectiveName(Objective::First) + " per unit"},
                                             {network.objectiveName(Objective::Second) + " per unit"}});
    Table table{{}, {header}};
    for (const Trip& trip : trips) {
        throwIfStopped(stop);
        table.rows.push_back(scheduleRow(network, trip));
    }
    return table;
}

std::map<NodeId, std::map<Time, Fraction>> arrivalsByDestination(const std::vector<Trip>& trips) {
    std::map<NodeId, std::map<Time, Fraction>> arrivals;
    for (const Trip& trip : trips)
        if (trip.isDelivery())
            addTo(arrivals[trip.destination][trip.arrival], trip.amount);
    return arrivals;
}

std::map<Time, Fraction> arrivalsOf(const std::vector<Trip>& trips) {
    std::map<Time, Fraction> arrivals;
    for (const Trip& trip : trips)
        if (trip.isDelivery())
            addTo(arrivals[trip.arrival], trip.amount);
    return arrivals;
}

std::map<NodeId, std::map<Time, Fraction>> waitingToLeave(const Network& network, const Plan& plan) {
    std::map<NodeId, std::map<Time, Fraction>> waiting;
    if (!plan.inner || !network.timeObjective)
        return waiting;
    const Lowering lowering(network);
    for (const auto& [copy, amount] : plan.inner->amounts)
        if (const Arc& arc = lowering.plain().arc(copy.arc); isWaitingLoop(arc))
            addTo(waiting[lowering.ownerOf(arc.from)][copy.time], amount);
    return waiting;
}

std::map<NodeId, std::map<Time, Fraction>> stocksOf(const Network& network, const Plan& plan) {
    std::map<NodeId, std::map<Time, Fraction>> stocks = waitingToLeave(network, plan);
    for (const auto& [copy, amount] : plan.amounts)
        if (network.horizon && isWaitingLoop(network.arc(copy.arc)))
            addTo(stocks[network.arc(copy.arc).from][copy.time], amount);
    return stocks;
}

std::vector<RouteGroup> groupTrips(const Network& network, const std::vector<Trip>& trips,
                                   const std::stop_token& stop) {
    std::vector<RouteGroup> groups;
    std::map<std::tuple<NodeId, std::vector<ArcId>, Trip::Outcome>, std::size_t> places;
    for (const Trip& trip : trips) {
        throwIfStopped(stop);
        const auto [entry, isNew] =
            places.try_emplace({trip.origin, wayOf(network, trip), trip.outcome}, groups.size());
        if (isNew)
            groups.push_back({.origin = trip.origin, .way = wayOf(network, trip), .outcome = trip.outcome});
        addToGroup(network, trip, groups[entry->second]);
    }
    std::stable_sort(groups.begin(), groups.end(),
                     [](const RouteGroup& a, const RouteGroup& b) { return a.amount > b.amount; });
    return groups;
}

std::string wayName(const Network& network, NodeId origin, const std::vector<ArcId>& way) {
    std::string name = network.node(origin).id;
    for (const ArcId id : way) {
        const Arc& arc = network.arc(id);
        name += " → " + network.node(arc.to).id + (arc.name.empty() ? "" : " (" + arc.name + ")");
    }
    return name;
}

std::string remarkOn(Trip::Outcome outcome) {
    return outcome == Trip::Outcome::Unmet         ? " (unmet demand)"
           : outcome == Trip::Outcome::KeptInStock ? " (stays in stock)"
                                                   : "";
}

} // namespace flowfront
