#pragma once

// What holds a plan back: what one more unit of an arc's capacity, or of a limit at a node, is worth.
//
// The duals of an optimum bound each worth from above. They are often far too high, since many are optimal, so the
// constraints with the highest bounds are solved again with that unit.

#include "solver/analysis/choice.h"
#include "solver/io/table.h"

namespace flowfront {

/// An arc, and what one more unit of its capacity is worth.
struct Bottleneck {
    ArcId arc;
    /// How much the least (1−λ)·cost1 + λ·cost2 falls, divided by 1−λ so that it is in units of cost1. At λ = 1 it is
    /// the fall in cost2.
    Fraction worth;
    bool isConfirmed = false; ///< Whether solving again confirmed `worth`; otherwise it is an upper bound.
};

/// How far a ranking goes.
struct BottleneckEffort {
    /// The ranking stops once this many constraints are confirmed to be worth more than any other can be.
    std::size_t wanted = 5;
    /// The ranking also stops after this many solves.
    std::size_t mostSolves = 25;
};

/// A limit at a node. Its up-to supplies count as one limit, and so do its up-to demands, so that one more unit at a
/// plant is one more in each of its periods. A limit of 0 is closed, as an arc is, and is not ranked.
struct NodeLimit {
    enum class Kind { Through, Supply, Demand };

    NodeId node;
    Kind kind = Kind::Through;
    friend auto operator<=>(const NodeLimit&, const NodeLimit&) = default;
};

/// What can hold a plan back: an arc's capacity at each time at which the arc is open, or a limit at a node.
using Constraint = std::variant<ArcId, NodeLimit>;

/// How a saving is measured. For a weight λ, it is measured as Bottleneck::worth is. For a budget, it is the fall in
/// the other objective with the same budget kept, by integer plans unless the budget or the network's amounts are
/// fractional.
using SavingMeasure = std::variant<Fraction, Budget>;

/// The answer of rankBottlenecks().
struct BottleneckRanking {
    /// A constraint, and what one more unit of it saves.
    struct Entry {
        Constraint constraint;
        Fraction worth;
        bool isConfirmed = false; ///< Whether solving again confirmed `worth`; otherwise it is an upper bound.
    };

    SavingMeasure measure{};
    /// The confirmed constraints by falling worth, and then the others by falling bound. Those known to be worth
    /// nothing are left out. Empty if there is no plan.
    std::vector<Entry> entries{};
    /// Whether the ranking was stopped, so that fewer entries are confirmed than were wanted.
    bool isPartial = false;

    /// The objective in whose units the savings are.
    Objective unit() const;
    /// The entries that are arcs.
    std::vector<Bottleneck> arcs() const;
};

/// Ranks arcs and the limits at nodes together. It throws as findBottlenecks() does, but Stopped only until it has the
/// bounds; after that a stop gives a partial ranking.
BottleneckRanking rankBottlenecks(const Network& network, const SavingMeasure& measure,
                                  const BottleneckEffort& effort = {}, const std::stop_token& stop = {});

/// The measure that suits a plan's choice: its budget if it is one, and else the weight from lambdaFor().
SavingMeasure measureFor(const Frontier& frontier, const PlanChoice& choice, const Fraction& cost1);
/// The measure in words: "at λ = 1/3", or "with CO2 at most 80000".
std::string describeMeasure(const Network& network, const SavingMeasure& measure);
/// The constraint's name for display: "town → camp (bridge)", or "through limit at gate".
std::string constraintName(const Network& network, const Constraint& constraint);
/// Arcs that findBottlenecks() found for this weight, as a ranking.
BottleneckRanking rankingOf(const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks);

/// Ranks the arcs alone, for a weight: the confirmed arcs by falling worth, and then the others by falling bound. Arcs
/// known to be worth nothing are left out. Empty for a network without a frontier. Throws InputError as solve() does,
/// std::invalid_argument unless λ is from 0 to 1 with a denominator up to 10^18, and Stopped.
std::vector<Bottleneck> findBottlenecks(const Network& network, const Fraction& lambda,
                                        const BottleneckEffort& effort = {}, const std::stop_token& stop = {});

/// The weight by which a plan was chosen, or one that stands for a plan with this first cost: 0 or 1 for an end of the
/// frontier, a simple fraction in the range of another extreme point, and else that of the edge. The frontier must list
/// its extreme points.
Fraction lambdaFor(const Frontier& frontier, const PlanChoice& choice, const Fraction& cost1);

/// The ranking as a table: a header, and a row for each entry.
Table bottleneckTable(const Network& network, const BottleneckRanking& ranking);

// Kept for compatibility; new code has no use for what follows.

/// The table of rankingOf(lambda, bottlenecks).
Table bottleneckTable(const Network& network, const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks);

} // namespace flowfront
