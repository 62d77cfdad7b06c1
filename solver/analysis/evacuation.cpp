#include "solver/analysis/evacuation.h"

#include "solver/io/text.h"
#include "solver/map/gis.h"
#include "solver/map/layers.h"
#include "solver/map/siting.h"

#include <deque>

namespace flowfront {
namespace {

/// With more unnamed features of people than this, they are put together by main street.
constexpr std::size_t kMostUnnamedDistricts = 30;
/// A main street that a route follows for less is only crossed, and is not named in an order.
constexpr double kLeastMetresOnStreet = 120;

bool isMainStreet(const Arc& arc) {
    return arc.street && !arc.name.empty() &&
           isOneOf(arc.street->roadClass, "motorway trunk primary secondary tertiary");
}

/// For each home of the siting, the name of its district.
std::vector<std::string> districtNamesOf(const Network& network, const Siting& siting) {
    const std::vector<PeopleFeature>& people = network.layers.people;
    std::vector<Location> onMainStreets, homes;
    std::vector<const std::string*> mainStreets;
    for (const Arc& arc : network.arcs) {
        if (isMainStreet(arc) && network.node(arc.from).location) {
            onMainStreets.push_back(*network.node(arc.from).location);
            mainStreets.push_back(&arc.name);
        }
    }
    homes.reserve(siting.homes.size());
    for (const Siting::Home& home : siting.homes)
        homes.push_back(*network.node(home.junction).location);
    const bool isByStreet = !mainStreets.empty() && std::ranges::count(people, "", &PeopleFeature::name) >
                                                        std::ptrdiff_t{kMostUnnamedDistricts};
    const std::vector<std::size_t> nearest =
        isByStreet ? gis().nearest(homes, onMainStreets) : std::vector<std::size_t>();
    std::vector<std::string> names;
    for (const Siting::Home& home : siting.homes) {
        const PeopleFeature& feature = people[home.people];
        if (!feature.name.empty())
            names.push_back(feature.name);
        else if (isByStreet)
            names.push_back("Around " + *mainStreets[nearest[names.size()]]);
        else if (std::holds_alternative<MapArea>(feature.place))
            names.push_back("District " + std::to_string(home.people + 1));
        else
            names.push_back(network.node(home.junction).id);
    }
    return names;
}

/// A street that was joined from several has their names with " + " between them. It goes by the one that a route is
/// already on, or else by the first.
std::string spokenName(const std::string& name, const std::string& current) {
    const bool continues = (" + " + name + " + ").find(" + " + current + " + ") != std::string::npos;
    return continues && !current.empty() ? current : name.substr(0, name.find(" + "));
}

std::vector<std::string> streetsOf(const Network& network, const std::vector<ArcId>& way) {
    const auto namesWhere = [&](auto counts, double leastMetres) {
        std::vector<std::pair<std::string, double>> stretches;
        for (const ArcId id : way) {
            const Arc& arc = network.arc(id);
            if (arc.layerPart || !counts(arc))
                continue;
            const std::string name = arc.name.empty()
                                         ? network.node(arc.to).id
                                         : spokenName(arc.name, stretches.empty() ? "" : stretches.back().first);
            if (stretches.empty() || stretches.back().first != name)
                stretches.emplace_back(name, 0);
            stretches.back().second += arc.street ? arc.street->metres : 0;
        }
        std::vector<std::string> names;
        for (const auto& [name, metres] : stretches)
            if (metres >= leastMetres && (names.empty() || names.back() != name))
                names.push_back(name);
        return names;
    };
    std::vector<std::string> names = namesWhere(isMainStreet, kLeastMetresOnStreet);
    if (names.empty())
        names = namesWhere([](const Arc& arc) { return !arc.name.empty(); }, 0);
    return names.empty() ? namesWhere([](const Arc&) { return true; }, 0) : names;
}

/// By node: the street that its people are said to live on, which is a side street where one meets there.
std::vector<std::string> homeStreetsOf(const Network& network) {
    std::vector<std::string> names(network.nodes.size());
    for (const bool isMain : {false, true})
        for (const Arc& arc : network.arcs)
            for (const NodeId end : {arc.from, arc.to})
                if (arc.street && isMainStreet(arc) == isMain && names[end.index()].empty())
                    names[end.index()] = spokenName(arc.name, "");
    for (const NodeId id : network.nodeIds())
        if (names[id.index()].empty())
            names[id.index()] = network.node(id).id;
    return names;
}

/// Collects the trips of one district.
class OrderBook {
public:
    void add(const std::string& home, const Order& part) {
        const auto entry = entries_.try_emplace({part.exit, part.streets}, Entry{part, {}});
        Order& order = entry.first->second.order;
        if (!entry.second)
            order.amount = order.amount + part.amount;
        order.firstDeparture = std::min(order.firstDeparture, part.firstDeparture);
        order.lastDeparture = std::max(order.lastDeparture, part.lastDeparture);
        order.lastArrival = std::max(order.lastArrival, part.lastArrival);
        Fraction& atHome = entry.first->second.homes[home];
        atHome = atHome + part.amount;
    }

    std::vector<Order> orders() const {
        std::vector<Order> orders;
        for (const auto& keyed : entries_) {
            const Entry& entry = keyed.second;
            Order& order = orders.emplace_back(entry.order);
            for (const auto& home : entry.homes)
                order.homes.push_back(home.first);
            std::ranges::stable_sort(order.homes, std::greater(),
                                     [&](const std::string& home) { return entry.homes.at(home); });
        }
        std::ranges::stable_sort(orders, {},
                                 [](const Order& order) { return std::pair(order.exit.has_value(), -order.amount); });
        return orders;
    }

private:
    struct Entry {
        Order order;
        std::map<std::string, Fraction> homes;
    };

    std::map<std::pair<std::optional<std::string>, std::vector<std::string>>, Entry> entries_;
};

} // namespace

std::map<NodeId, Fraction> leftBehindIn(const Network& network, const Plan& plan) {
    std::map<NodeId, Fraction> left;
    for (const auto& [copy, amount] : plan.amounts)
        if (const Arc& arc = network.arc(copy.arc); arc.layerPart == LayerPart::LeftBehind)
            left[arc.from] = left[arc.from] + amount;
    return left;
}

EvacuationFigures figuresOf(const Network& network, const std::vector<Trip>& trips) {
    const Fraction minutesInStep = stepsIn(network.step.value_or(TimeStep()), TimeStep()).value_or(1);
    EvacuationFigures figures;
    Fraction minutes, exposure;
    for (const Trip& trip : trips) {
        exposure = exposure + trip.amount * Fraction(trip.unitCosts.second);
        if (trip.isCycle)
            continue;
        figures.exposed = figures.exposed + (trip.unitCosts.second > 0 ? trip.amount : 0);
        if (trip.outcome == Trip::Outcome::LeftBehind) {
            figures.left = figures.left + trip.amount;
            continue;
        }
        const Fraction minute = minutesInStep * trip.arrival;
        figures.out = figures.out + trip.amount;
        figures.arrivals[minute] = figures.arrivals[minute] + trip.amount;
        minutes = minutes + minute * trip.amount;
    }
    figures.meanMinutes = figures.out == 0 ? 0 : minutes / figures.out;
    if (network.layers.hazards.empty())
        figures.exposed = 0;
    else
        figures.exposure = exposure;
    return figures;
}

std::vector<District> districtsOf(const Network& network, const std::vector<Trip>& trips) {
    const Siting siting = siteLayers(network);
    const std::vector<std::string> districts = districtNamesOf(network, siting), homeStreets = homeStreetsOf(network);
    // Where districts share a junction, its trips are dealt out to them in turn.
    std::map<NodeId, std::deque<std::pair<std::size_t, Fraction>>> waiting;
    for (std::size_t home = 0; home < siting.homes.size(); ++home)
        waiting[siting.homes[home].junction].emplace_back(home, Fraction(siting.homes[home].count));
    std::map<NodeId, std::string> exits;
    for (std::size_t exit = 0; exit < siting.exits.size(); ++exit)
        for (const NodeId junction : siting.exits[exit])
            exits.emplace(junction, exitName(network, exit));

    std::map<std::string, OrderBook> books;
    for (const Trip& trip : trips) {
        const Time departure = departureOf(network, trip);
        Order part{.firstDeparture = departure, .lastDeparture = departure, .lastArrival = trip.arrival};
        if (trip.isDelivery()) {
            part.exit =
                exits.contains(trip.destination) ? exits.at(trip.destination) : network.node(trip.destination).id;
            part.streets = streetsOf(network, wayOf(network, trip));
        }
        auto& queue = waiting[trip.origin];
        for (Fraction rest = trip.isCycle ? 0 : trip.amount; rest > 0 && !queue.empty(); rest = rest - part.amount) {
            part.amount = std::min(rest, queue.front().second);
            books[districts[queue.front().first]].add(homeStreets[trip.origin.index()], part);
            queue.front().second = queue.front().second - part.amount;
            if (queue.front().second == 0)
                queue.pop_front();
        }
    }
    std::vector<District> all;
    all.reserve(books.size());
    for (const auto& [name, book] : books)
        all.push_back({name, book.orders()});
    return all;
}

} // namespace flowfront
