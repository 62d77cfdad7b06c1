#pragma once

// Choosing among the points of a frontier. The frontier must be unpacked, and a position is an index into
// Frontier::points.

#include "solver/model/network.h"
#include "solver/result/frontier.h"

#include <map>

namespace flowfront {

/// What happens in a plan beside the flow on the network's arcs. Ids are those of the network's Lowering.
struct InnerFlow {
    std::map<ArcCopy, Fraction> amounts{}; ///< The flow on the inner arcs that lowering adds.
    std::map<NodeCopy, Fraction> local{};  ///< What a supply hands to a demand at its own node.
};

/// A flow with its costs. Its amounts are fractions, as a blend of two flows needs.
struct Plan {
    Fraction cost1;
    Fraction cost2;
    std::map<ArcCopy, Fraction> amounts; ///< The non-zero amounts on the network's arcs.
    /// The flow inside the nodes, where it is known. Without it, a route's elapsed time counts from the latest supply
    /// of its origin that is open when it leaves.
    std::optional<InnerFlow> inner{};
    /// By arc: usableCapacities(), where they were worked out ahead. usesOf() does that itself if this is empty.
    std::vector<std::optional<double>> usableCapacities{};
};

/// The flow of a plan that was shown before, on the arcs of the network's Lowering, sorted. It only picks among
/// plans with the same costs, so it has no part in comparisons.
struct SavedFlow {
    std::shared_ptr<const Flow> flow{}; ///< Null if there is none.
    friend bool operator==(const SavedFlow&, const SavedFlow&) { return true; }
};

/// The plan of the point at that position; see Frontier::flowOf(). A point that is not extreme takes the saved flow
/// instead, if that is feasible and has its costs. Throws std::out_of_range if there is no such point.
Plan planOf(const Frontier& frontier, std::size_t point, const std::stop_token& stop = {}, const SavedFlow& saved = {});
/// The flow to save so that planOf() can restore this plan. It is empty unless the plan has its inner flow and all its
/// amounts are whole.
SavedFlow savedFlowOf(const Plan& plan);

/// The listed point that is best in the other objective among those with `limited` at most `limit`; empty if there is
/// none.
std::optional<std::size_t> bestPointWithin(const Frontier& frontier, Objective limited, const Decimal& limit);
/// The fractional plan that is best in the other objective among those with `limited` at most `limit`: a blend of two
/// neighbouring extreme points that meets the limit exactly, or an end of the frontier. Empty if there is none. Throws
/// std::overflow_error if its fractions pass 128 bits.
std::optional<Plan> bestBlendWithin(const Frontier& frontier, Objective limited, const Decimal& limit,
                                    const std::stop_token& stop = {});

/// The positions of the extreme points.
std::vector<std::size_t> extremePoints(const Frontier& frontier);
/// The leftmost extreme point that is optimal for (1−λ)·cost1 + λ·cost2; empty if none is listed.
std::optional<std::size_t> pointForLambda(const Frontier& frontier, const Fraction& lambda);

/// What a step from `left` to `right` saves in cost2 for each unit more of cost1. They must differ in cost1.
Fraction tradeOff(const Point& left, const Point& right);
/// The trade-off of a step from `left` to `right` in words, such as "1 more Minutes buys 3 less Risk".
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
