#include "solver/flow/cycle_core.h"

#include "solver/flow/graph_tools.h"

#include <utility>

namespace flowfront {
namespace {

/// The far ends of a vertex's links. Their sum and their exclusive or name the last one or two.
struct Ends {
    std::int64_t sum = 0;
    std::uint32_t parity = 0;
    std::int32_t degree = 0;
    std::int32_t busy = 0;

    void change(std::uint32_t vertex, int sign, bool isBusy) {
        sum += sign * std::int64_t{vertex};
        parity ^= vertex;
        degree += sign;
        busy += isBusy ? sign : 0;
    }
    /// One link, or an idle pair to the same place, as a zone's connectors are.
    bool isDeadEnd() const { return degree == 1 || (degree == 2 && parity == 0 && busy == 0); }
};

} // namespace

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

    std::vector<bool> kept(links.size()), isBusy(vertexCount);
    for (std::size_t index = 0; index < links.size(); ++index) {
        const MovableLink& link = links[index];
        kept[index] = (link.canRise || link.canFall) && (link.tail != link.head || !link.isIdle) &&
                      component[link.tail] == component[link.head];
        if (kept[index] && !link.isIdle)
            isBusy[component[link.tail]] = true;
    }

    std::vector<Ends> ends(vertexCount);
    for (std::size_t index = 0; index < links.size(); ++index) {
        const MovableLink& link = links[index];
        if (kept[index] && isBusy[component[link.tail]]) {
            ends[link.tail].change(link.head, 1, !link.isIdle);
            ends[link.head].change(link.tail, 1, !link.isIdle);
        }
    }
    for (std::uint32_t start = 0; start < vertexCount; ++start) {
        for (std::uint32_t leaf = start; ends[leaf].isDeadEnd();) {
            const Ends gone = std::exchange(ends[leaf], {});
            const auto next = static_cast<std::uint32_t>(gone.sum / gone.degree);
            for (int link = 0; link < gone.degree; ++link)
                ends[next].change(leaf, -1, gone.busy > 0);
            leaf = next;
        }
    }
    for (std::size_t index = 0; index < links.size(); ++index)
        kept[index] = kept[index] && ends[links[index].tail].degree > 0 && ends[links[index].head].degree > 0;
    return kept;
}

} // namespace flowfront
