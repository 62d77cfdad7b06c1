#include "solver/flow/cycle_core.h"

#include "solver/flow/graph_tools.h"

namespace flowfront {

std::vector<bool> cycleCore(std::size_t vertexCount, std::span<const MovableLink> links) {
    std::vector<IndexPair> edges;
    edges.reserve(2 * links.size());
    for (const MovableLink& link : links) {
        if (link.canRise)
            edges.emplace_back(link.tail, link.head);
        if (link.canFall)
            edges.emplace_back(link.head, link.tail);
    }
    const auto component = strongComponents(vertexCount, edges);

    // The exclusive or of a vertex's link numbers names the last one when only one is left.
    std::vector<bool> kept(links.size());
    std::vector<std::uint32_t> degree(vertexCount), linkSum(vertexCount);
    for (std::uint32_t index = 0; index < links.size(); ++index) {
        const MovableLink& link = links[index];
        if ((!link.canRise && !link.canFall) || component[link.tail] != component[link.head])
            continue;
        kept[index] = true;
        for (const std::uint32_t end : {link.tail, link.head})
            ++degree[end], linkSum[end] ^= index;
    }
    for (std::uint32_t start = 0; start < vertexCount; ++start) {
        for (std::uint32_t leaf = start; degree[leaf] == 1;) {
            const std::uint32_t index = linkSum[leaf];
            kept[index] = false;
            degree[leaf] = 0;
            leaf ^= links[index].tail ^ links[index].head;
            --degree[leaf], linkSum[leaf] ^= index;
        }
    }
    return kept;
}

} // namespace flowfront
