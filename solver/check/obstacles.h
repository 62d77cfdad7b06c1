#pragma once

// What keeps supplies from demands.
//
// A maximum flow leaves a surplus somewhere and a deficit elsewhere. One more unit could pass between them along a path
// of the residual graph if some restrictions were broken: a capacity passed, a closed arc used, a window missed. The
// obstacles are the restrictions on the paths that break the fewest, so relaxing them all is proven to deliver more.

#include "solver/check/diagnosis.h"

#include <map>
#include <set>

namespace flowfront {

/// A kind of restriction. Those up to LowerBound belong to arcs, and the others to nodes.
enum class Obstacle : std::uint8_t {
    ClosedArc,
    FullArc,
    FullStorage, ///< The capacity of a waiting loop.
    LowerBound,
    ThroughLimit,
    DemandLimit, ///< An up-to demand.
    SupplyLimit, ///< An up-to supply.
    DemandWindow,
    SupplyWindow, ///< It opens too late. One that closes too soon shows as an obstacle to waiting.
    NoWaiting
};

/// Why a network has no feasible flow, in its own ids.
struct Blockage {
    /// At least so much cannot be delivered.
    Decimal shortfall;
    /// It would remain with any horizon, windows and capacities, as long as what is closed for good stays so.
    bool isPermanent = false;
    /// Some of it would remain with every obstacle gone: it has no route if it is permanent, and else too little time.
    bool isOutOfReach = false;
    std::set<NodeId> stranded{}, starved{};
    std::map<Obstacle, std::set<ArcId>> arcs{};
    std::map<Obstacle, std::set<NodeId>> nodes{};
};

/// Empty if a flow is feasible. The network must have passed screen(). Throws Stopped.
std::optional<Blockage> findBlockage(const Network& network, const std::stop_token& stop = {});
/// The same, but only for a permanent one. It needs no screening, and no expansion over time.
std::optional<Blockage> findPermanentBlockage(const Network& network, const std::stop_token& stop = {});

/// The blockage in words, and the places to mark. It has no fixes yet.
Diagnosis explainBlockage(const Network& network, const Blockage& blockage, bool namesHorizon);

/// With each exit as an up-to demand that is never full, even if every up-to supply grows by one unit.
Network withAmpleExits(Network network);

} // namespace flowfront
