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
    DemandLimit, ///< The amount of an up-to demand.
    SupplyLimit, ///< The amount of an up-to supply.
    DemandWindow,
    SupplyWindow, ///< A supply's window opens too late. One that closes too soon shows as an obstacle to waiting.
    NoWaiting
};

/// Why a network has no feasible flow, in its own ids.
struct Blockage {
    /// A lower bound on the amount that cannot be delivered.
    Decimal shortfall;
    /// Whether the shortfall would remain with any horizon, windows and capacities, as long as what is always closed
    /// stays closed.
    bool isPermanent = false;
    /// Whether part of the shortfall would remain with every obstacle removed. That part has no route if the blockage
    /// is permanent, and otherwise too little time.
    bool isOutOfReach = false;
    /// The nodes whose supply is cut off (stranded), and those that are left with a deficit (starved).
    std::set<NodeId> stranded{}, starved{};
    std::map<Obstacle, std::set<ArcId>> arcs{};
    std::map<Obstacle, std::set<NodeId>> nodes{};
};

/// Finds what blocks the flow; empty if a feasible flow exists. The network must have passed screen(). Throws Stopped.
std::optional<Blockage> findBlockage(const Network& network, const std::stop_token& stop = {});
/// Like findBlockage(), but finds only a permanent blockage. It needs no screening, and no expansion over time.
std::optional<Blockage> findPermanentBlockage(const Network& network, const std::stop_token& stop = {});

/// The blockage in words, and the places to mark. The diagnosis has no fixes yet; see addFixes().
Diagnosis explainBlockage(const Network& network, const Blockage& blockage, bool namesHorizon);

/// The network with each exit replaced by an up-to demand that is never full, even if every up-to supply grows by one
/// unit.
Network withAmpleExits(Network network);

} // namespace flowfront
