#pragma once

// Which arcs hold a plan back: what one more unit of capacity, at each time at which the arc is open, is worth.
//
// The duals of an optimum bound each arc's worth from above. They are often far too high, since many are optimal, so
// the arcs with the highest bounds are solved again with that unit.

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

/// How far findBottlenecks() goes.
struct BottleneckEffort {
    /// It stops solving once so many are confirmed to be worth more than any other can be,
    std::size_t wanted = 5;
    /// or after so many solves.
    std::size_t mostSolves = 25;
};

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
Table bottleneckTable(const Network& network, const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks);

} // namespace flowfront
