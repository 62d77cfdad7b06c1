#pragma once

// The junctions of a network of streets: what they are called, and which of them hang together.

#include "solver/io/text.h"
#include "solver/model/network.h"

#include <map>
#include <set>

namespace flowfront {

/// Takes out each part that is joined to nothing else and has only unnamed service roads and paths, unless it is the
/// largest, or has a supply, a named node or one of the ids in `wanted`. Returns the number of those parts.
std::size_t dropStrayParts(Network& network, const std::set<std::string>& wanted);

/// Names each node after its streets, as "Skyway / Pearson Road" or "end of Oak Lane", unless its id is a name already
/// or `labels` has one for that id. All names stay unique. Returns the new names by the old ids.
std::map<std::string, std::string> nameJunctions(Network& network, const std::map<std::string, std::string>& labels);

/// Sentences on the parts of the network that no arc joins to its largest part, and with `considersDirections` on the
/// nodes of that part which one-way arcs cut off.
Notes describeConnections(const Network& network, bool considersDirections);

} // namespace flowfront
