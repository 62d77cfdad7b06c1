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
};

/// False for links that no circulation can change: those between strong components, and those that lead only to
/// dead ends. Linear time.
std::vector<bool> cycleCore(std::size_t vertexCount, std::span<const MovableLink> links);

} // namespace flowfront
