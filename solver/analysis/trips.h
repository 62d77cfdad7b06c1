#pragma once

// A plan as amounts that travel together. A wait is one stage however long it lasts, so the trips of a plan take
// about as much memory as its schedule.

#include "solver/analysis/plan.h"

namespace flowfront {

/// One passage along an arc, or a wait of any number of rounds on one loop.
struct TripStage {
    ArcCopy first;
    Time end = 0; ///< The time at which the stage is over.
};

/// An amount that travels together from a supply to a demand, or round a cycle.
struct Trip {
    NodeId origin;
    NodeId destination;
    Time ready = 0; ///< When the trip's elapsed time starts. From then until its first stage, it waits to leave.
    Time arrival = 0;
    std::vector<TripStage> stages{}; ///< Empty where a supply meets a demand at its own node.
    Fraction amount{};
    Pair<Decimal> unitCosts{};
    bool isCycle = false; ///< The trip ends where and when it starts.
    /// What becomes of the amount. Unmet demand is a trip from its node to itself, at the cost of the shortage.
    enum class Outcome { Delivered, Unmet, KeptInStock, LeftBehind };
    Outcome outcome = Outcome::Delivered;

    bool isDelivery() const { return !isCycle && outcome == Outcome::Delivered; }
};

/// Whether flow that enters this copy stays where it is while time passes.
bool isWait(const Network& network, ArcCopy copy);
/// The time at which the trip first moves. For a trip that never moves, it is the time at which it starts to wait on a
/// loop, or else at which it is delivered.
Time departureOf(const Network& network, const Trip& trip);
/// The arcs that the trip takes, without its waits.
std::vector<ArcId> wayOf(const Network& network, const Trip& trip);

/// Splits a plan into trips, by time of departure, whose amounts and costs add up to it exactly. They take few
/// different ways, and depend only on the network and the plan. Throws Stopped.
std::vector<Trip> tripsOf(const Network& network, const Plan& plan, const std::stop_token& stop = {});

/// The trip that takes these copies one after the other. Without `ready`, its time counts from the latest supply of
/// its origin that is open when it starts.
Trip tripAlong(const Network& network, const std::vector<ArcCopy>& legs, const Fraction& amount, bool isCycle,
               std::optional<Time> ready = {});

} // namespace flowfront
