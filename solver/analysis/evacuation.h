#pragma once

// A plan for a network with a layer of people, in the terms of those who decide on it and carry it out.

#include "solver/analysis/trips.h"

namespace flowfront {

/// Whether the network's supplies are a layer of people, so that the functions here apply to it.
inline bool isEvacuation(const Network& network) {
    return !network.layers.people.empty() && network.horizon;
}

/// The amount that does not get out, by the junction at which it is at the horizon.
std::map<NodeId, Fraction> leftBehindIn(const Network& network, const Plan& plan);

/// What a plan comes to. Times are in minutes from the start, so that plans with different steps compare.
struct EvacuationFigures {
    Fraction out{};
    Fraction left{};
    /// The amount that reaches an exit at each minute at which any does.
    std::map<Fraction, Fraction> arrivals{};
    /// The mean time of those who get out.
    Fraction meanMinutes{};
    /// The minutes that all spend inside the hazard, and how many spend any; empty without a hazard.
    std::optional<Fraction> exposure{};
    Fraction exposed{};

    Fraction lastMinute() const { return arrivals.empty() ? 0 : arrivals.rbegin()->first; }
};
EvacuationFigures figuresOf(const Network& network, const std::vector<Trip>& trips);

/// Those of a district who take the same main streets to the same exit.
struct Order {
    /// The streets on which they live, the most populous first.
    std::vector<std::string> homes{};
    /// The main streets in the order of travel; for a route without any, all of its streets.
    std::vector<std::string> streets{};
    /// Empty for those who are left behind.
    std::optional<std::string> exit{};
    Fraction amount{};
    Time firstDeparture = 0;
    Time lastDeparture = 0;
    Time lastArrival = 0;
};

struct District {
    std::string name{};
    /// By falling amount, with those who are left behind first.
    std::vector<Order> orders{};
};

/// The orders of each district, by name. People of one name are a district; those without a name go by their junction,
/// or, if they are many, by the nearest main street. The amounts add up to all who are on the map. Throws InputError.
std::vector<District> districtsOf(const Network& network, const std::vector<Trip>& trips);

} // namespace flowfront
