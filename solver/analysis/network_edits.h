#pragma once

// The difference between two networks, value by value. Nodes go by their names and arcs by their ends, so the edits
// still apply after other things in the network have changed. They are made from the network file's own keys, and so
// know every field that it has.

#include "solver/analysis/plan.h"

#include <compare>

namespace flowfront {

/// An arc, apart from its place in the list.
struct ArcKey {
    std::string from;
    std::string to;
    std::string name;
    std::size_t twin = 0; ///< How many arcs before it have the same three.
    friend auto operator<=>(const ArcKey&, const ArcKey&) = default;
};
/// By arc.
std::vector<ArcKey> arcKeysOf(const Network& network);

/// A plan of the network `from` on the arcs of `into` that have the same keys. Arcs and nodes that it lacks are added.
Plan carriedOver(Plan plan, const Network& from, Network& into);

/// A JSON list with an object for each thing that is added, removed or changed.
std::string editsBetween(const Network& before, const Network& after);
/// An edit of something that is gone has no effect. Throws InputError if the edits are malformed.
Network withEdits(const Network& network, std::string_view edits);
/// "horizon 12", "a → b: capacity 0", "without node c": one phrase for each.
std::vector<std::string> describeEdits(std::string_view edits);

} // namespace flowfront
