#pragma once

// Choosing among the points of a frontier. It must be unpacked, and a position counts in Frontier::points.

#include "solver/model/network.h"
#include "solver/result/frontier.h"

#include <map>

namespace flowfront {

/// A flow with its costs. Its amounts are fractions, as a blend of two flows needs.
struct Plan {
    Fraction cost1;
    Fraction cost2;
    std::map<ArcCopy, Fraction> amounts; ///< The non-zero ones.
};

/// The plan of the point at that position. Throws std::out_of_range if there is none.
Plan planOf(const Frontier& frontier, std::size_t point);

/// The listed point that is best in the other objective among those with `limited` at most `limit`; empty if there is
/// none.
std::optional<std::size_t> bestPointWithin(const Frontier& frontier, Objective limited, const Decimal& limit);
/// The same among all fractional flows: a blend of two neighbouring extreme points that meets the limit exactly,
/// or an end of the frontier. Throws std::overflow_error if its fractions pass 128 bits.
std::optional<Plan> bestBlendWithin(const Frontier& frontier, Objective limited, const Decimal& limit);

/// The positions of the extreme points.
std::vector<std::size_t> extremePoints(const Frontier& frontier);
/// The leftmost extreme point that is optimal for (1−λ)·cost1 + λ·cost2; empty if none is listed.
std::optional<std::size_t> pointForLambda(const Frontier& frontier, const Fraction& lambda);

/// What a step from `left` to `right` saves in cost2 for each unit more of cost1. They must differ in cost1.
Fraction tradeOff(const Point& left, const Point& right);
/// "1 more Minutes buys 3 less Risk", for a step from `left` to `right`.
std::string describeTradeOff(const Network& network, const Point& left, const Point& right);

/// The amounts that two plans have on one arc copy.
struct PlanChange {
    ArcCopy copy;
    Fraction before;
    Fraction after;
};
/// The arc copies on which two plans differ, by arc and time.
std::vector<PlanChange> comparePlans(const Plan& before, const Plan& after);

/// Whether the amount is positive and fills the copy's capacity.
bool isSaturated(const Network& network, ArcCopy copy, const Fraction& amount);

} // namespace flowfront
