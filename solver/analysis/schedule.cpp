#include "solver/analysis/schedule.h"

#include "solver/flow/route_splitter.h"
#include "solver/io/values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>
#include <utility>

namespace flowfront {
namespace {

Cell amountCell(const Fraction& value) {
    const std::string text = formatAmount(value);
    return {text, text.find('/') == std::string::npos};
}

bool isWait(const Network& network, ArcCopy leg) {
    return network.arc(leg.arc).from == network.arc(leg.arc).to && network.arrival(leg) > leg.time;
}

NodeId originOf(const Network& network, const Route& route) {
    return network.arc(route.legs.front().arc).from;
}

std::vector<ArcId> wayOf(const Network& network, const Route& route) {
    std::vector<ArcId> way;
    for (const ArcCopy leg : route.legs)
        if (!isWait(network, leg))
            way.push_back(leg.arc);
    return way;
}

Time departureOf(const Network& network, const Route& route) {
    const auto moving =
        std::find_if(route.legs.begin(), route.legs.end(), [&](ArcCopy leg) { return !isWait(network, leg); });
    return (moving == route.legs.end() ? route.legs.front() : *moving).time;
}

/// For one unit. Where several supplies of its origin could have sent it, its time counts from the latest to open.
Pair<Decimal> unitCostsOf(const Network& network, const Route& route) {
    Pair<Decimal> costs;
    for (const ArcCopy leg : route.legs)
        costs += {network.arc(leg.arc).cost1.at(leg.time), network.arc(leg.arc).cost2.at(leg.time)};
    if (!network.timeObjective)
        return costs;
    const Time start = route.legs.front().time;
    std::optional<Time> opened;
    for (const SupplyTerm& term : network.node(originOf(network, route)).supply)
        if (!route.isCycle && term.amount > 0 && term.from.value_or(0) <= start && start <= term.to.value_or(kMaxTime))
            opened = std::max(opened.value_or(0), term.from.value_or(0));
    (network.timeObjective == Objective::First ? costs.first : costs.second) =
        (network.step ? network.step->length : 1) * (network.arrival(route.legs.back()) - opened.value_or(start));
    return costs;
}

Row scheduleRow(const Network& network, const Route& route) {
    std::vector<std::string> waits;
    Time waited = 0;
    for (const ArcCopy& leg : route.legs) {
        const bool waiting = isWait(network, leg);
        waited += waiting ? network.arrival(leg) - leg.time : 0;
        if (waited > 0 && (!waiting || &leg == &route.legs.back()))
            waits.push_back(
                fmt::format("{} at {}", std::exchange(waited, 0), network.node(network.arc(leg.arc).from).id));
    }
    Row row{0, {{wayName(network, originOf(network, route), wayOf(network, route))}}};
    if (network.horizon)
        row.cells.insert(row.cells.end(), {amountCell(departureOf(network, route)),
                                           {fmt::format("{}", fmt::join(waits, ", "))},
                                           amountCell(network.arrival(route.legs.back()))});
    const Pair<Decimal> costs = unitCostsOf(network, route);
    row.cells.insert(row.cells.end(),
                     {amountCell(route.amount), {costs.first.toString(), true}, {costs.second.toString(), true}});
    return row;
}

} // namespace

std::vector<Route> routesOf(const Network& network, const Plan& plan) {
    RouteSplitter<Route> splitter;
    for (const auto& [copy, amount] : plan.amounts)
        splitter.add(copy, {network.arc(copy.arc).from, copy.time}, {network.arc(copy.arc).to, network.arrival(copy)},
                     amount);
    std::vector<Route> routes = splitter.split();
    const auto departure = [&](const Route& route) {
        return std::pair(departureOf(network, route), network.arrival(route.legs.back()));
    };
    std::stable_sort(routes.begin(), routes.end(),
                     [&](const Route& a, const Route& b) { return departure(a) < departure(b); });
    return routes;
}

Table scheduleTable(const Network& network, const std::vector<Route>& routes) {
    Row header{0, {{"route"}}};
    if (network.horizon)
        header.cells.insert(header.cells.end(), {{"departure"}, {"waits"}, {"arrival"}});
    header.cells.insert(header.cells.end(), {{"amount"},
                                             {network.objectiveName(Objective::First) + " per unit"},
                                             {network.objectiveName(Objective::Second) + " per unit"}});
    Table table{{}, {header}};
    for (const Route& route : routes)
        table.rows.push_back(scheduleRow(network, route));
    return table;
}

std::map<NodeId, std::map<Time, Fraction>> arrivalsByDestination(const Network& network,
                                                                 const std::vector<Route>& routes) {
    std::map<NodeId, std::map<Time, Fraction>> arrivals;
    for (const Route& route : routes) {
        if (!route.isCycle) {
            Fraction& amount = arrivals[network.arc(route.legs.back().arc).to][network.arrival(route.legs.back())];
            amount = amount + route.amount;
        }
    }
    return arrivals;
}

std::map<Time, Fraction> arrivalsOf(const Network& network, const std::vector<Route>& routes) {
    std::map<Time, Fraction> arrivals;
    for (const auto& destination : arrivalsByDestination(network, routes))
        for (const auto& [time, amount] : destination.second)
            arrivals[time] = arrivals[time] + amount;
    return arrivals;
}

std::map<NodeId, std::map<Time, Fraction>> stocksOf(const Network& network, const Plan& plan) {
    std::map<NodeId, std::map<Time, Fraction>> stocks;
    for (const auto& [copy, amount] : plan.amounts) {
        if (network.horizon && isWaitingLoop(network.arc(copy.arc))) {
            Fraction& stock = stocks[network.arc(copy.arc).from][copy.time];
            stock = stock + amount;
        }
    }
    return stocks;
}

std::vector<RouteGroup> groupRoutes(const Network& network, const std::vector<Route>& routes) {
    std::vector<RouteGroup> groups;
    std::map<std::pair<NodeId, std::vector<ArcId>>, std::size_t> places;
    for (const Route& route : routes) {
        const auto [entry, isNew] =
            places.try_emplace({originOf(network, route), wayOf(network, route)}, groups.size());
        if (isNew)
            groups.push_back({entry->first.first, entry->first.second});
        RouteGroup& group = groups[entry->second];
        const Pair<Decimal> costs = unitCostsOf(network, route);
        Fraction& leaving = group.departures[departureOf(network, route)];
        leaving = leaving + route.amount;
        group.amount = group.amount + route.amount;
        group.cost += Pair<Fraction>{Fraction(costs.first), Fraction(costs.second)} * route.amount;
        group.lastArrival = std::max(group.lastArrival, network.arrival(route.legs.back()));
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

} // namespace flowfront
