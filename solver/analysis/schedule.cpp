#include "solver/analysis/schedule.h"

#include "solver/io/values.h"

#include <fmt/format.h>

#include <span>
#include <utility>

namespace flowfront {
namespace {

class RouteSplitter {
public:
    RouteSplitter(const Network& network, const Plan& plan) {
        for (const auto& [copy, amount] : plan.amounts) {
            const Arc& arc = network.arc(copy.arc);
            Place &tail = places_[{arc.from, copy.time}], &head = places_[{arc.to, network.arrival(copy)}];
            tail.exits.push_back({copy, amount, &head});
            tail.surplus = tail.surplus + amount;
            head.surplus = head.surplus - amount;
        }
    }

    std::vector<Route> split() {
        for (auto& place : places_)
            while (place.second.surplus > 0)
                follow(place.second);
        for (auto& place : places_)
            while (nextExit(place.second))
                follow(place.second);
        return std::move(routes_);
    }

private:
    struct Place;
    struct Exit {
        ArcCopy copy;
        Fraction left;
        Place* head;
    };
    struct Place {
        std::vector<Exit> exits;
        Fraction surplus; ///< Outflow less inflow.
        std::optional<std::size_t> stepOnWalk;
    };

    static Exit* nextExit(Place& place) {
        while (!place.exits.empty() && place.exits.back().left == 0)
            place.exits.pop_back();
        return place.exits.empty() ? nullptr : &place.exits.back();
    }

    /// Walks along the flow until it ends at a demand or meets itself, and takes out that path or cycle.
    void follow(Place& start) {
        std::vector<Exit*> walk;
        Place* at = &start;
        for (; at->surplus >= 0 && !at->stepOnWalk; at = walk.back()->head) {
            at->stepOnWalk = walk.size();
            walk.push_back(nextExit(*at));
        }
        Route route{{}, walk.back()->left, at->stepOnWalk.has_value()};
        const auto taken = std::span(walk).subspan(at->stepOnWalk.value_or(0));
        for (const Exit* exit : taken)
            route.amount = std::min(route.amount, exit->left);
        if (!route.isCycle) {
            route.amount = std::min({route.amount, start.surplus, -at->surplus});
            start.surplus = start.surplus - route.amount;
            at->surplus = at->surplus + route.amount;
        }
        for (Exit* exit : taken) {
            exit->left = exit->left - route.amount;
            route.legs.push_back(exit->copy);
        }
        start.stepOnWalk.reset();
        for (const Exit* exit : walk)
            exit->head->stepOnWalk.reset();
        routes_.push_back(std::move(route));
    }

    std::map<NodeCopy, Place> places_;
    std::vector<Route> routes_;
};

Cell amountCell(const Fraction& value) {
    const std::string text = formatAmount(value);
    return {text, text.find('/') == std::string::npos};
}

Row scheduleRow(const Network& network, const Route& route) {
    std::string nodes = network.node(network.arc(route.legs.front().arc).from).id;
    std::vector<std::string> waits;
    std::optional<Time> departure;
    Time waited = 0;
    Decimal cost1, cost2;
    for (const ArcCopy& leg : route.legs) {
        const Arc& arc = network.arc(leg.arc);
        cost1 = cost1 + arc.cost1.at(leg.time);
        cost2 = cost2 + arc.cost2.at(leg.time);
        const bool waiting = arc.from == arc.to && network.arrival(leg) > leg.time;
        waited += waiting ? network.arrival(leg) - leg.time : 0;
        if (waited > 0 && (!waiting || &leg == &route.legs.back()))
            waits.push_back(fmt::format("{} at {}", std::exchange(waited, 0), network.node(arc.from).id));
        if (!waiting) {
            nodes += " → " + network.node(arc.to).id + (arc.name.empty() ? "" : " (" + arc.name + ")");
            departure = departure.value_or(leg.time);
        }
    }
    Row row{0, {{nodes}}};
    if (network.horizon)
        row.cells.insert(row.cells.end(), {amountCell(departure.value_or(route.legs.front().time)),
                                           {fmt::format("{}", fmt::join(waits, ", "))},
                                           amountCell(network.arrival(route.legs.back()))});
    row.cells.insert(row.cells.end(), {amountCell(route.amount), {cost1.toString(), true}, {cost2.toString(), true}});
    return row;
}

} // namespace

std::vector<Route> routesOf(const Network& network, const Plan& plan) {
    std::vector<Route> routes = RouteSplitter(network, plan).split();
    const auto departure = [&](const Route& route) {
        const auto moving = std::find_if(route.legs.begin(), route.legs.end(), [&](ArcCopy leg) {
            return network.arc(leg.arc).from != network.arc(leg.arc).to;
        });
        return std::pair((moving == route.legs.end() ? route.legs.front() : *moving).time,
                         network.arrival(route.legs.back()));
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

std::map<Time, Fraction> arrivalsOf(const Network& network, const std::vector<Route>& routes) {
    std::map<Time, Fraction> arrivals;
    for (const Route& route : routes) {
        if (!route.isCycle) {
            Fraction& amount = arrivals[network.arrival(route.legs.back())];
            amount = amount + route.amount;
        }
    }
    return arrivals;
}

} // namespace flowfront
