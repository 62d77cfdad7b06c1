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
    /// The fall in the least (1−λ)·cost1 + λ·cost2, over 1−λ: so in units of cost1. At λ = 1 it is the fall in cost2.
    Fraction worth;
    bool isConfirmed = false; ///< Else it is only the bound.
};

/// How far a ranking goes.
struct BottleneckEffort {
    /// It stops solving once so many are confirmed to be worth more than any other can be,
    std::size_t wanted = 5;
    /// or after so many solves.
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

/// An arc's capacity at each time at which the arc is open, or a limit at a node.
using Constraint = std::variant<ArcId, NodeLimit>;

/// What a saving is. For a weight λ, it is as for Bottleneck::worth. For a budget, it is the fall in the other
/// objective with the same budget kept, by integer plans unless the budget or the network's amounts are fractional.
using SavingMeasure = std::variant<Fraction, Budget>;

/// The answer of rankBottlenecks().
struct BottleneckRanking {
    /// A constraint, and what one more unit of it saves.
    struct Entry {
        Constraint constraint;
        Fraction worth;
        bool isConfirmed = false; ///< Else it is only a bound.
    };

    SavingMeasure measure{};
    /// Those that are confirmed, by falling worth, and then the others by falling bound; none that is known to be worth
    /// nothing. Empty if there is no plan.
    std::vector<Entry> entries{};
    /// It was stopped, so fewer are confirmed than were wanted.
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

/// The choice's budget, or else the weight of lambdaFor().
SavingMeasure measureFor(const Frontier& frontier, const PlanChoice& choice, const Fraction& cost1);
/// "at λ = 1/3", or "with CO2 at most 80000".
std::string describeMeasure(const Network& network, const SavingMeasure& measure);
/// "town → camp (bridge)", or "through limit at gate".
std::string constraintName(const Network& network, const Constraint& constraint);
/// Arcs that findBottlenecks() found for this weight, as a ranking.
BottleneckRanking rankingOf(const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks);

/// A ranking of the arcs alone, for a weight.
/// Those that are confirmed, by falling worth, and then the others by falling bound; none whose worth is known to be 0.
/// Empty for a network without a frontier. Throws InputError as solve() does, std::invalid_argument unless λ is from 0
/// to 1 with a denominator up to 10^18, and Stopped.
std::vector<Bottleneck> findBottlenecks(const Network& network, const Fraction& lambda,
                                        const BottleneckEffort& effort = {}, const std::stop_token& stop = {});

/// The weight by which a plan was chosen, or one that stands for a plan with this first cost: 0 or 1 for an end of the
/// frontier, a simple fraction in the range of another extreme point, and else that of the edge. The frontier must have
/// its corners.
Fraction lambdaFor(const Frontier& frontier, const PlanChoice& choice, const Fraction& cost1);

/// The header, and a row for each.
Table bottleneckTable(const Network& network, const BottleneckRanking& ranking);

// Kept for compatibility; new code has no use for what follows.

/// The table of rankingOf(lambda, bottlenecks).
Table bottleneckTable(const Network& network, const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks);

} // namespace flowfront
