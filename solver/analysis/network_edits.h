#pragma once

// The difference between two networks, value by value. Nodes go by their names, and arcs by their serial numbers or
// else by their ends, so the edits still apply after other things in the network have changed. They are made from the
// network file's own keys, and so know every field that it has.

#include "solver/analysis/plan.h"

#include <compare>

namespace flowfront {

/// Identifies an arc by its ends and its name, rather than by its position in the list.
struct ArcKey {
    std::string from;
    std::string to;
    std::string name;
    std::size_t twin = 0; ///< How many earlier arcs have the same ends and name.
    friend auto operator<=>(const ArcKey&, const ArcKey&) = default;
};
/// The key of each arc, by ArcId.
std::vector<ArcKey> arcKeysOf(const Network& network);

/// Moves a plan of the network `from` onto the arcs of `into` that have the same serial numbers or keys. Arcs and nodes
/// that `into` lacks are added to it.
Plan carriedOver(Plan plan, const Network& from, Network& into);

/// What turns `before` into `after`: a JSON list with an object for each thing that is added, removed or changed.
std::string editsBetween(const Network& before, const Network& after);
/// The network with those edits made. An edit of something that is gone has no effect. Throws InputError if the edits
/// are malformed, or give no valid network.
Network withEdits(const Network& network, std::string_view edits);
/// One phrase for each edit, such as "horizon 12", "a → b: capacity 0" or "without node c". Throws InputError unless
/// `edits` is JSON.
std::vector<std::string> describeEdits(std::string_view edits);
/// What differs between two networks, as sentences: "The demand is 10% higher at all 5 nodes that have one." Throws
/// InputError.
std::vector<std::string> describeChanges(const Network& before, const Network& after);

/// The new names of some nodes and arcs, by their old ones.
struct Renaming {
    std::map<std::string, std::string> nodes{};
    std::map<ArcKey, ArcKey> arcs{}; ///< The arcs whose own name, or place among their twins, has changed.

    bool empty() const { return nodes.empty() && arcs.empty(); }
};
/// Finds what was renamed, by comparing the nodes and the arcs at the same positions in the two networks. Empty if
/// `after` has fewer of either, since positions then no longer correspond.
Renaming renamingBetween(const Network& before, const Network& after);
/// Rewrites edits so that they apply to the network after the renaming. What the edits add themselves keeps its name.
/// Throws InputError if they are not JSON, or add a node with a name that another one gets.
std::string renamedEdits(std::string_view edits, Renaming renaming);

} // namespace flowfront
