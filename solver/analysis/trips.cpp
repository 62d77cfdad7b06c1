#include "solver/analysis/trips.h"

#include "solver/analysis/routes/way_splitter.h"
#include "solver/expand/lowering.h"

#include <deque>

namespace flowfront {
namespace {

Pair<Decimal> arcCostsAt(const Network& network, ArcCopy copy) {
    return {network.arc(copy.arc).cost1.at(copy.time), network.arc(copy.arc).cost2.at(copy.time)};
}

Time latestOpening(const Network& network, NodeId origin, Time start) {
    std::optional<Time> opened;
    for (const SupplyTerm& term : network.node(origin).supply)
        if (term.amount > 0 && term.from.value_or(0) <= start && start <= term.to.value_or(kMaxTime))
            opened = std::max(opened.value_or(0), term.from.value_or(0));
    return opened.value_or(start);
}

/// Puts the trip's own time in place of the arcs' costs, where that is an objective.
void chargeElapsedTime(const Network& network, Trip& trip) {
    if (network.timeObjective)
        (network.timeObjective == Objective::First ? trip.unitCosts.first : trip.unitCosts.second) =
            (network.step ? network.step->length : 1) * (trip.arrival - trip.ready);
}

/// Splits a plan on the lowered network, where each supply that may wait has a node of its own and a through limit
/// parts what arrives from what leaves. A plan without an inner flow is split on the network as it is.
class TripMaker {
public:
    TripMaker(const Network& network, const Plan& plan, const std::stop_token& stop)
        : network_(network), plan_(plan), stop_(stop),
          lowering_(plan.inner ? std::optional<Lowering>(std::in_place, network) : std::nullopt),
          split_(lowering_ ? lowering_->plain() : network) {}

    std::vector<Trip> trips() {
        addAll(plan_.amounts);
        if (plan_.inner) {
            addAll(plan_.inner->amounts);
            for (const auto& [at, amount] : plan_.inner->local)
                addTrip({at, at, {}, amount});
        }
        splitIntoWays(
            pieces_, [this](NodeId node) { return ownerOf(node); }, [this](const WayPath& path) { addTrip(path); },
            stop_);
        return std::move(trips_);
    }

private:
    using Entry = std::map<ArcCopy, Fraction>::const_iterator;

    NodeId ownerOf(NodeId node) const { return lowering_ ? lowering_->ownerOf(node) : node; }
    bool isOwn(ArcId arc) const { return arc.index() < network_.arcs.size(); }

    void addPiece(ArcCopy first, Time end, const Fraction& amount, const Pair<Decimal>& costs) {
        const Arc& arc = split_.arc(first.arc);
        pieces_.push_back(
            {{arc.from, first.time}, {arc.to, end}, first.arc, amount, isOwn(first.arc) && !isWait(split_, first)});
        costs_.push_back(costs);
    }

    void addAll(const std::map<ArcCopy, Fraction>& amounts) {
        for (auto entry = amounts.begin(); entry != amounts.end();) {
            throwIfStopped(stop_);
            const ArcCopy copy = entry->first;
            if (isWait(split_, copy))
                entry = addWaits(entry, amounts.end());
            else
                addPiece(copy, split_.arrival(copy), (entry++)->second, arcCostsAt(split_, copy));
        }
    }

    /// Takes the copies of a loop that follow on from one another as a queue, in which the first to come is the first
    /// to go, and adds each amount's whole wait as one piece. Returns the entry after them.
    Entry addWaits(Entry entry, Entry end) {
        struct Waiting {
            Time since;
            Pair<Decimal> paidBefore;
            Fraction amount;
        };
        std::deque<Waiting> queue;
        Fraction stock;
        Pair<Decimal> paid; // By a unit that has waited from the start.
        for (ArcCopy copy = entry->first;; ++entry) {
            const bool goesOn = entry != end && entry->first == copy && isWait(split_, copy);
            const Fraction staying = goesOn ? entry->second : Fraction();
            if (staying > stock)
                queue.push_back({copy.time, paid, staying - stock});
            for (Fraction leaving = stock - staying; leaving > 0;) {
                Waiting& first = queue.front();
                const Fraction amount = std::min(leaving, first.amount);
                addPiece({copy.arc, first.since}, copy.time, amount, paid - first.paidBefore);
                leaving = leaving - amount;
                if ((first.amount = first.amount - amount) == 0)
                    queue.pop_front();
            }
            if (!goesOn)
                return entry;
            stock = staying;
            paid += arcCostsAt(split_, copy);
            copy.time = split_.arrival(copy);
        }
    }

    void addTrip(const WayPath& path) {
        Trip trip{ownerOf(path.from.node),
                  ownerOf(path.to.node),
                  path.from.time,
                  path.to.time,
                  {},
                  path.amount,
                  {},
                  path.isCycle};
        for (const std::uint32_t index : path.pieces) {
            if (const FlowPiece& piece = pieces_[index]; isOwn(piece.arc))
                trip.stages.push_back({{piece.arc, piece.from.time}, piece.to.time});
            trip.unitCosts += costs_[index];
        }
        if (lowering_ && lowering_->isOutside(path.from.node))
            trip.outcome = Trip::Outcome::Unmet;
        else if (lowering_ && lowering_->isOutside(path.to.node))
            trip.outcome = Trip::Outcome::KeptInStock;
        else if (network_.node(trip.destination).layerPart == LayerPart::LeftBehind)
            trip.outcome = Trip::Outcome::LeftBehind;
        if (!lowering_ && !trip.isCycle)
            trip.ready = latestOpening(network_, trip.origin, trip.ready);
        chargeElapsedTime(network_, trip);
        if (!trip.isCycle || !trip.stages.empty())
            trips_.push_back(std::move(trip));
    }

    const Network& network_;
    const Plan& plan_;
    const std::stop_token& stop_;
    std::optional<Lowering> lowering_;
    const Network& split_;
    std::vector<FlowPiece> pieces_;
    std::vector<Pair<Decimal>> costs_; // By piece, for one unit.
    std::vector<Trip> trips_;
};

} // namespace

bool isWait(const Network& network, ArcCopy copy) {
    return network.arc(copy.arc).from == network.arc(copy.arc).to && network.arrival(copy) > copy.time;
}

Time departureOf(const Network& network, const Trip& trip) {
    for (const TripStage& stage : trip.stages)
        if (!isWait(network, stage.first))
            return stage.first.time;
    return trip.stages.empty() ? trip.arrival : trip.stages.front().first.time;
}

std::vector<ArcId> wayOf(const Network& network, const Trip& trip) {
    std::vector<ArcId> way;
    for (const TripStage& stage : trip.stages)
        if (!isWait(network, stage.first))
            way.push_back(stage.first.arc);
    return way;
}

std::vector<Trip> tripsOf(const Network& network, const Plan& plan, const std::stop_token& stop) {
    std::vector<Trip> trips = TripMaker(network, plan, stop).trips();
    std::ranges::stable_sort(trips, {},
                             [&](const Trip& trip) { return std::pair(departureOf(network, trip), trip.arrival); });
    return trips;
}

Trip tripAlong(const Network& network, const std::vector<ArcCopy>& legs, const Fraction& amount, bool isCycle,
               std::optional<Time> ready) {
    const NodeId origin = network.arc(legs.at(0).arc).from;
    if (!ready)
        ready = isCycle ? legs[0].time : latestOpening(network, origin, legs[0].time);
    Trip trip{origin, network.arc(legs.back().arc).to, *ready, network.arrival(legs.back()), {}, amount, {}, isCycle};
    for (const ArcCopy leg : legs) {
        if (trip.stages.empty() || trip.stages.back().first.arc != leg.arc || !isWait(network, leg) ||
            !isWait(network, trip.stages.back().first))
            trip.stages.push_back({leg});
        trip.stages.back().end = network.arrival(leg);
        trip.unitCosts += arcCostsAt(network, leg);
    }
    chargeElapsedTime(network, trip);
    return trip;
}

} // namespace flowfront
