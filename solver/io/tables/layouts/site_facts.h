#pragma once

// What tables say of sites that only the arcs can settle: whether a plant and a customer of one name are one site, and
// what a site's capacity limits.

#include "solver/io/tables/blocks.h"

#include <set>

namespace flowfront {

/// A number under a header such as "Capacity", which does not say what it limits.
struct SiteCapacity {
    NodeId node{};
    std::optional<Decimal> amount{}; ///< Empty if the cell is.
    std::string header{};
    std::optional<SiteKind> kind{};
    /// Whether the node has been given the amount as a supply; otherwise it has it as its through limit.
    bool isSupply = false;
    /// Whether the header says that the amount is for each period.
    bool isRate = false;
};

struct SiteFacts {
    /// The tables that give a node a supply and a demand, also of 0; null where none does.
    struct Sides {
        const Block* supply = nullptr;
        const Block* demand = nullptr;
    };

    std::map<NodeId, Sides> sides{};
    std::vector<SiteCapacity> capacities{};
    /// The nodes that have to get at least their demand, and may take more.
    std::set<NodeId> openDemands{};
    /// The nodes whose supply stands at the edge of a matrix.
    std::set<NodeId> edgeSupplies{};
    /// The number of nodes that tables of nodes list. Those come first in the network.
    std::size_t listedCount = 0;
    /// The stages whose first matrix leads from its columns to its rows.
    std::set<std::size_t> turnedStages{};
};

} // namespace flowfront
