#include "solver/generate/dice.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

constexpr int kCountryWidth = 1200; // Kilometres.
constexpr int kCountryHeight = 700;
constexpr int kLeastDemand = 20; // Pallets a week.
constexpr int kMostDemand = 200;
constexpr int kDepotsOfACustomer = 3;
constexpr int kElectricCapacity = 60;
constexpr Time kFirstDelivery = 2;

/// What a pallet costs over a hundred kilometres: cents, each lane drawing its own rate, and tenths of a kilogram.
struct Mode {
    const char* name;
    Time transit;
    int leastCents;
    int mostCents;
    int carbon;
};
constexpr Mode kTruck{"truck", 1, 450, 700, 62};
constexpr Mode kRail{"rail", 2, 550, 850, 21};
constexpr Mode kDiesel{"diesel", 0, 800, 1250, 112};
constexpr Mode kElectric{"electric", 0, 1000, 1500, 32};

/// Coordinates are whole, and a square root is rounded alike everywhere.
int distanceBetween(const Node& a, const Node& b) {
    const double across = a.position->x - b.position->x, down = a.position->y - b.position->y;
    return 10 + static_cast<int>(std::sqrt(across * across + down * down));
}

void addLane(Network& network, NodeId from, NodeId to, const Mode& mode, Capacity capacity, Dice& dice) {
    const int distance = distanceBetween(network.node(from), network.node(to));
    const Decimal euros = Decimal::scaled(distance * dice.between(mode.leastCents, mode.mostCents) / 100, 2);
    const Decimal carbon = Decimal::scaled(distance * mode.carbon * dice.between(90, 110) / 10'000, 1);
    network.addArc({from, to, mode.transit, {}, capacity, euros, carbon, mode.name});
}

std::vector<NodeId> addPlaces(Network& network, const char* kind, int count, Dice& dice) {
    std::vector<NodeId> places;
    for (int number = 1; number <= count; ++number) {
        const double x = dice.between(0, kCountryWidth), y = dice.between(0, kCountryHeight);
        places.push_back(network.addNode({fmt::format("{} {}", kind, number), Position{x, y}}));
    }
    return places;
}

} // namespace

Network generateFreight(const FreightParameters& parameters, Dice& dice) {
    requireWithin("the number of plants", parameters.plants, 1, 200);
    requireWithin("the number of depots", parameters.depots, 1, 1000);
    requireWithin("the number of customers", parameters.customers, 1, 50'000);
    requireWithin("the horizon", parameters.horizon, kFirstDelivery,
                  kMaxGeneratedArcs / (parameters.customers + parameters.plants));
    Network network{.objectives = {"Euros", "kg CO2"}, .horizon = parameters.horizon};
    const std::vector<NodeId> plants = addPlaces(network, "Plant", parameters.plants, dice);
    std::vector<NodeId> depots = addPlaces(network, "Depot", parameters.depots, dice);
    const std::vector<NodeId> customers = addPlaces(network, "Customer", parameters.customers, dice);

    int busiestWeek = 0;
    for (Time week = kFirstDelivery; week <= parameters.horizon; ++week) {
        int total = 0;
        for (const NodeId customer : customers) {
            const int demand = dice.between(kLeastDemand, kMostDemand);
            network.node(customer).supply.push_back({-demand, week, week});
            total += demand;
        }
        busiestWeek = std::max(busiestWeek, total);
    }
    // Trucks have no limit, so plants that can cover the busiest week make it feasible.
    const int output = busiestWeek * 4 / (3 * parameters.plants) + 1;
    for (const NodeId plant : plants) {
        for (Time week = 0; week <= parameters.horizon; ++week)
            network.node(plant).supply.push_back({output, week, week, true});
        for (const NodeId depot : depots) {
            addLane(network, plant, depot, kTruck, std::nullopt, dice);
            addLane(network, plant, depot, kRail, 2 * output / (3 * parameters.depots) + 1, dice);
        }
    }
    for (const NodeId depot : depots)
        network.addArc(
            {depot, depot, 1, {}, Capacity(output / 2 + 1), Decimal::scaled(135, 2), Decimal::scaled(2, 1), "storage"});
    const std::ptrdiff_t served = std::min(kDepotsOfACustomer, parameters.depots);
    for (const NodeId customer : customers) {
        const auto rank = [&](NodeId depot) {
            return std::pair(distanceBetween(network.node(depot), network.node(customer)), depot);
        };
        std::partial_sort(depots.begin(), depots.begin() + served, depots.end(),
                          [&](NodeId a, NodeId b) { return rank(a) < rank(b); });
        for (const NodeId depot : std::span(depots.begin(), depots.begin() + served)) {
            addLane(network, depot, customer, kDiesel, std::nullopt, dice);
            addLane(network, depot, customer, kElectric, kElectricCapacity, dice);
        }
    }
    return network;
}

} // namespace flowfront
