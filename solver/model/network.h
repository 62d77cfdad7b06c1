#pragma once

// The network as the user wrote it: plain data that need not be solvable. All text is UTF-8.

#include "solver/model/ids.h"
#include "solver/model/indirect.h"
#include "solver/model/numbers.h"
#include "solver/model/profile.h"
#include "solver/model/street_map.h"
#include "solver/model/time_step.h"
#include "solver/model/true_values.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace flowfront {

/// The latest time, and longest transit, that a network may name. The sum of two times fits in a Time.
inline constexpr Time kMaxTime = 1'000'000'000;

/// A key that this version does not know, kept with its JSON text so that saving loses nothing.
struct ExtraField {
    std::string key;
    std::string json;
    friend bool operator==(const ExtraField&, const ExtraField&) = default;
};
using ExtraFields = std::vector<ExtraField>;

/// An amount that leaves (positive) or arrives (negative), spread freely over the times from..to.
struct SupplyTerm {
    Decimal amount{};
    std::optional<Time> from{}; ///< The first time of the window; empty means 0.
    std::optional<Time> to{};   ///< The last time of the window; empty means the horizon.
    bool upTo = false;          ///< The amount is an upper limit, and need not be met in full.
    ExtraFields extras{};
    /// Whether the term is an exit: a demand that accepts any amount and requires none. Make one with exitTerm(); only
    /// the sign of its amount counts.
    bool isExit = false;
    /// Whether the term is opening stock: a supply at one time that pays no production cost. As much as all the opening
    /// stock may remain after the horizon, at no cost, at each node that has some or that can store.
    bool isStock = false;
    friend bool operator==(const SupplyTerm&, const SupplyTerm&) = default;
};

/// The term that makes a node an exit, at the times from..to.
inline SupplyTerm exitTerm(std::optional<Time> from = {}, std::optional<Time> to = {}) {
    return {-1, from, to, true, {}, true};
}

/// An upper bound on an amount of flow; empty means unlimited.
using Capacity = std::optional<Decimal>;

/// The largest coordinate, in absolute value, that a file may hold.
inline constexpr double kMaxCoordinate = 1e9;

/// Where a node is drawn. It has no bearing on any result.
struct Position {
    double x = 0;
    double y = 0;
    friend bool operator==(const Position&, const Position&) = default;
};

/// What one unit costs in each objective, by time.
struct UnitCosts {
    Profile<Decimal> cost1{};
    Profile<Decimal> cost2{};
    friend bool operator==(const UnitCosts&, const UnitCosts&) = default;
};

/// A place where flow starts, ends or passes on. Flow waits there only on a loop; see Arc.
struct Node {
    std::string id{}; ///< The name that users see; unique within a network.
    std::optional<Position> position{};
    std::vector<SupplyTerm> supply{};
    ExtraFields extras{};
    /// The node's place on the earth. Moving the node in the drawing changes only `position`.
    std::optional<Location> location{};
    /// The most flow that may pass through the node in one step. This counts flow that arrives by an arc and does not
    /// stay for the node's demand.
    Capacity throughLimit{};
    /// Set on a node that applyLayers() has added.
    std::optional<LayerPart> layerPart{};
    /// What each unit costs that the node supplies, other than opening stock, at the time at which it does.
    Indirect<UnitCosts> productionCost{};
    /// If it is set, the node's demands may go unmet, at this cost for each unit. A demand for several times pays that
    /// of the time which suits the plan.
    Indirect<UnitCosts> shortageCost{};

    /// Whether the node has a supply other than opening stock.
    bool produces() const {
        return std::any_of(supply.begin(), supply.end(),
                           [](const SupplyTerm& term) { return term.amount > 0 && !term.isStock; });
    }
    /// Whether the node has a production cost, a shortage cost or opening stock.
    bool hasSiteValues() const {
        return productionCost || shortageCost ||
               std::any_of(supply.begin(), supply.end(), [](const SupplyTerm& term) { return term.isStock; });
    }
    /// Whether one of the node's supply terms is an exit.
    bool isExit() const {
        return std::any_of(supply.begin(), supply.end(), [](const SupplyTerm& term) { return term.isExit; });
    }
    friend bool operator==(const Node&, const Node&) = default;
};

/// A number that identifies an arc across edits. It has no bearing on any result.
enum class ArcSerial : std::uint32_t {};

/// How a hazard has changed an arc's capacity, so that the change can be taken back.
struct HazardClosure {
    Time from = 0;
    Profile<Capacity> openCapacity{};
    friend bool operator==(const HazardClosure&, const HazardClosure&) = default;
};

/// A directed arc. Each of its values applies at the time at which flow enters it. A loop with transit 1 lets flow
/// wait.
struct Arc {
    NodeId from{};
    NodeId to{};
    Profile<Time> transit{1};     ///< The travel time in steps, 0..kMaxTime.
    Profile<Decimal> lower{};     ///< The least flow that must enter in one step.
    Profile<Capacity> capacity{}; ///< The most flow that may enter in one step.
    Profile<Decimal> cost1{};     ///< cost1 and cost2 are per unit of flow, and may be negative.
    Profile<Decimal> cost2{};
    std::string name{}; ///< Optional, and need not be unique: a road, or a mode of transport.
    ExtraFields extras{};
    /// The travel time and the capacity before rounding; each is empty where rounding changed nothing. Read them with
    /// trueTransitOf() and trueCapacityOf(), which ignore values that a later edit has made stale.
    std::optional<TrueTransit> trueTransit{};
    std::optional<TrueCapacity> trueCapacity{};
    /// The number by which scenarios identify the arc, even if its ends, name or position in the list change. Every arc
    /// gets one once the network has scenarios.
    std::optional<ArcSerial> serial{};
    Indirect<Street> street{};
    /// Set on an arc that applyLayers() has added.
    std::optional<LayerPart> layerPart{};
    /// Set on an arc that applyLayers() has closed.
    Indirect<HazardClosure> closure{};
    friend bool operator==(const Arc&, const Arc&) = default;
};

/// Whether the arc is a loop whose transit is always 1, so that its flow is a stock and not a rate.
inline bool isWaitingLoop(const Arc& arc) {
    return arc.from == arc.to && arc.transit == Profile<Time>(1);
}

/// The arc's travel time in steps for flow that enters at `time`: the one before rounding where that is known, and else
/// its transit.
inline Fraction trueTransitAt(const Arc& arc, Time time) {
    return arc.trueTransit && arc.trueTransit->rounded == arc.transit
               ? std::prev(arc.trueTransit->steps.upper_bound(time))->second
               : Fraction(arc.transit.at(time));
}

/// cost1 or cost2. Both are minimised.
enum class Objective { First, Second };

/// The name that a road network gives to the objective that holds its arcs' travel times.
inline constexpr std::string_view kTravelTimeName = "free_flow_time";

/// A flow network with two costs, static or over time. It is a plain value that can be copied and compared whole.
/// Nothing is checked until it is solved.
struct Network {
    std::string name{};
    std::string description{};
    std::array<std::string, 2> objectives{}; ///< The objectives' names, empty where unnamed; see objectiveName().
    /// The last time step. Empty for a static network, which ignores transit times and supply windows and takes each
    /// value at time 0.
    std::optional<Time> horizon{};
    std::vector<Node> nodes{};
    std::vector<Arc> arcs{};
    ExtraFields extras{};
    /// The objective that measures elapsed time, if any: the total time of all units from the start of their supply's
    /// window to their arrival, in the unit of `step` or else in steps. The arcs' costs for that objective are not
    /// used.
    std::optional<Objective> timeObjective{};
    std::optional<TimeStep> step{};
    /// The number of steps that a static network's capacities are given for, where that is known. See setHorizon().
    std::optional<Decimal> capacitySpan{};
    /// How the arcs' true values are rounded. Empty where no rules were chosen, which means those of StepRounding{}.
    std::optional<StepRounding> rounding{};
    /// Set for a network of streets, which is drawn as a map.
    std::optional<StreetSource> streets{};
    /// The people, exits and hazards from which applyLayers() derives supplies, costs and closures.
    MapLayers layers{};

    /// node() and arc() do not check that the id is in range.
    const Node& node(NodeId id) const { return nodes[id.index()]; }
    Node& node(NodeId id) { return nodes[id.index()]; }
    const Arc& arc(ArcId id) const { return arcs[id.index()]; }
    Arc& arc(ArcId id) { return arcs[id.index()]; }

    /// All ids in order, for a range-based for.
    Ids<NodeId> nodeIds() const { return Ids<NodeId>(nodes.size()); }
    Ids<ArcId> arcIds() const { return Ids<ArcId>(arcs.size()); }

    /// addNode() and addArc() append. They check neither that a node's name is new nor that an arc's ends exist.
    NodeId addNode(Node node);
    ArcId addArc(Arc arc);
    /// The node with this name; empty if there is none. Linear in the number of nodes.
    std::optional<NodeId> findNode(std::string_view id) const;

    /// Whether any node has a supply or a demand other than 0.
    bool hasSupplies() const;
    /// By node: whether an arc starts or ends there.
    std::vector<bool> nodesOnArcs() const;
    /// The objective's name as the user gave it, or else "cost1" or "cost2"; for elapsed time, "Elapsed minutes" or the
    /// like.
    std::string objectiveName(Objective objective) const;
    /// The objective's name for the cost of a whole plan: "CO2 (kg)" where objectiveName() is "CO2 (kg/pallet)".
    std::string totalName(Objective objective) const;
    /// The cost of one unit on an arc. If the objective is elapsed time, the cost is the arc's transit time.
    Profile<Decimal> costsOf(const Arc& arc, Objective objective) const;
    /// The arc's name for display: "town → camp", or "town → camp (bridge)".
    std::string arcName(ArcId id) const;
    /// The time at which flow entering `copy` arrives, which may lie past the horizon; 0 in a static network.
    Time arrival(ArcCopy copy) const { return horizon ? copy.time + arc(copy.arc).transit.at(copy.time) : 0; }

    friend bool operator==(const Network&, const Network&) = default;
};

} // namespace flowfront
