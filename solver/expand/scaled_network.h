#pragma once

// A network in whole numbers, checked once against every limit, and not yet expanded.
//
// What later code may rely on, in scaled units:
//   the cost of any simple path or cycle, in either objective, is at most kMaxPathCost in size;
//   flowBound is at most kMaxFlow, and the costs of a flow within it are at most 2^120 in size.
// So potentials and reduced costs fit in a Cost, and a sum of a few products of two of them fits in a Wide.

#include "solver/model/network.h"
#include "solver/model/units.h"

namespace flowfront {

/// The most arc copies, and the most node copies, that an expansion may have before pruning.
inline constexpr std::int64_t kMaxCopies = 30'000'000;
/// The memory that solving takes for each copy of a node or an arc.
inline constexpr std::int64_t kBytesPerCopy = 130;
inline constexpr Cost kMaxPathCost = 1'000'000'000'000'000'000;
inline constexpr Amount kMaxFlow = 1'000'000'000'000'000'000;

struct ScaledArc {
    NodeId from;
    NodeId to;
    Profile<Time> transit;
    Profile<Amount> lower;
    Profile<Amount> capacity; ///< kUnlimited where there is none.
    Profile<Cost> cost1;
    Profile<Cost> cost2;

    /// The costs of one unit that enters the arc at this time.
    CostPair costAt(Time time) const { return {cost1.at(time), cost2.at(time)}; }
    friend bool operator==(const ScaledArc&, const ScaledArc&) = default;
};

/// A supply term with a non-zero amount. Its window is cut to the horizon, and is empty where from > to.
struct ScaledTerm {
    NodeId node;
    std::uint32_t position = 0; ///< The term's index in Node::supply.
    Amount amount = 0;
    Time from = 0;
    Time to = 0;
    bool upTo = false;
    friend bool operator==(const ScaledTerm&, const ScaledTerm&) = default;
};

/// A static network appears here as one with horizon 0 and all transit times 0.
struct ScaledNetwork {
    bool overTime = false;
    Time horizon = 0;
    std::size_t nodeCount = 0;
    std::vector<ScaledArc> arcs; ///< By ArcId.
    std::vector<ScaledTerm> terms;
    Scale scale;
    bool hasNegativeCost = false;
    std::int64_t copyCount = 0; ///< Links of the expansion before pruning.
    /// In a bounded problem, every non-dominated point has a flow with no more than this on any arc copy.
    Amount flowBound = 0;
    /// No simple path or cycle costs more than this, in size, in either objective.
    Cost pathCostBound = 0;
    /// Loose bounds on cost1 of any non-dominated point.
    Wide leastCost1 = 0;
    Wide mostCost1 = 0;

    /// Whether flow that enters this arc copy arrives within the horizon.
    bool exists(ArcCopy copy) const { return copy.time + arcs[copy.arc.index()].transit.at(copy.time) <= horizon; }
    friend bool operator==(const ScaledNetwork&, const ScaledNetwork&) = default;
};

/// Lowers the network to the plain model, and scales it to whole numbers. Throws InputError for a malformed network or
/// one past a limit. Takes time linear in the network as written.
ScaledNetwork scaleNetwork(const Network& network);

/// Throws InputError, naming the first fractional amount, unless integer flows make sense on this network.
void requireWholeAmounts(const Network& network, const ScaledNetwork& scaled);

} // namespace flowfront
