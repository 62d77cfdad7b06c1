#pragma once

// What an import says of itself: a summary of what it understood, and doubts about the network as a whole.

#include "solver/io/formats.h"

namespace flowfront {

/// Whether the node has a demand.
bool demands(const Node& node);

/// By node: whether an arc leaves it, and whether one enters it.
struct ArcEnds {
    std::vector<bool> isTail, isHead;

    explicit ArcEnds(const Network& network);
    bool isPassed(NodeId id) const { return isTail[id.index()] && isHead[id.index()]; }
};

/// All supplies and demands, each counted as positive. Exits are not counted.
struct SupplyTotals {
    Decimal fixedSupply{}, optionalSupply{}, fixedDemand{}, optionalDemand{};
    Decimal stock{}; ///< Opening stock, which is in neither total of supply.
    bool hasExit = false;

    /// Whether more has to leave the sources than the demands can take.
    bool hasSurplus() const {
        const Decimal room = fixedDemand + optionalDemand;
        return !hasExit && room > 0 && fixedSupply > room;
    }
};
SupplyTotals supplyTotalsOf(const Network& network);

/// The first few names of these nodes, in quotes, for a message.
std::string siteList(const Network& network, const std::vector<NodeId>& nodes);
/// A doubt whose fix gives a table a role.
ImportDoubt roleDoubt(const std::string& text, const std::string& table, TableRole role);

/// Sets the summary of a network that was read from tables, and adds the doubts about its totals and its costs.
/// `firstPeriod` is the earliest time that the tables name.
void reviewTables(std::optional<Time> firstPeriod, LoadedNetwork& loaded);
/// Puts the texts of the doubts before the other notes, for programs that show only those.
void leadWithDoubts(LoadedNetwork& loaded);

} // namespace flowfront
