#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace flowfront {

/// A link with the directions in which its flow can change.
struct MovableLink {
    std::uint32_t tail = 0;
    std::uint32_t head = 0;
    bool canRise = false;
    bool canFall = false;
    bool isIdle = false; ///< A cycle of idle links alone is of no interest.
};

/// For each link, whether it may lie on a cycle. False for links that no circulation can change: those between strong
/// components, and those that lead only to dead ends. Also false for most links that lie on idle cycles only. Linear
/// time.
std::vector<bool> cycleCore(std::size_t vertexCount, std::span<const MovableLink> links);

} // namespace flowfront
