#pragma once

// Which junctions the people and the exits of a network's layers are at.

#include "solver/model/network.h"

namespace flowfront {

/// Throws InputError unless the network has a horizon, and steps that can be counted in minutes.
void requireTimeForLayers(const Network& network);
/// Whether those who arrive at the node are out.
bool isWayOut(const Node& node);

/// The nodes that lie on a street and have a location, with those locations.
struct Junctions {
    /// Throws InputError if there are none.
    explicit Junctions(const Network& network);

    std::vector<NodeId> nodes;
    std::vector<Location> locations;
};

struct Siting {
    struct Home {
        std::size_t people = 0; ///< The position in MapLayers::people.
        NodeId junction;
        Decimal count;
    };

    /// Counts are whole, and those of one feature differ by at most 1.
    std::vector<Home> homes{};
    /// By position in MapLayers::exits.
    std::vector<std::vector<NodeId>> exits{};
    /// Sentences on what was rounded, moved far or left out.
    std::vector<std::string> notes{};
};

/// Throws InputError.
Siting siteLayers(const Network& network);

} // namespace flowfront
