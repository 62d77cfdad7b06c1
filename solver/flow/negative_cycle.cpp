#include "solver/flow/negative_cycle.h"

#include "solver/model/stop.h"

#include <deque>

namespace flowfront {
namespace {

/// The tree of the paths found so far, as a ring in preorder that starts at a root above all vertices.
class PathTree {
public:
    explicit PathTree(std::uint32_t vertexCount) : places_(vertexCount + 1) {
        for (std::uint32_t vertex = 0; vertex <= vertexCount; ++vertex)
            places_[vertex] = {(vertex + vertexCount) % (vertexCount + 1), (vertex + 1) % (vertexCount + 1), 1};
        places_[vertexCount].depth = 0;
    }

    bool holds(std::uint32_t vertex) const { return places_[vertex].depth > 0; }

    /// Hangs `vertex` under `parent` and drops what hung under it. False if that held `parent`: a cycle.
    bool rehang(std::uint32_t vertex, std::uint32_t parent) {
        if (vertex == parent)
            return false;
        Place& place = places_[vertex];
        if (holds(vertex)) {
            std::uint32_t after = place.next;
            for (; places_[after].depth > place.depth; after = places_[after].next) {
                if (after == parent)
                    return false;
                places_[after].depth = -1;
            }
            places_[place.previous].next = after;
            places_[after].previous = place.previous;
        }
        place = {parent, places_[parent].next, places_[parent].depth + 1};
        places_[place.next].previous = vertex;
        places_[parent].next = vertex;
        return true;
    }

private:
    struct Place {
        std::uint32_t previous;
        std::uint32_t next;
        int depth;
    };
    std::vector<Place> places_;
};

} // namespace

CycleSearch findNegativeCycle(const Residual& graph, const Weights& weights, TieBreak tie,
                              const std::stop_token& stop) {
    const std::size_t count = graph.vertexCount();
    CycleSearch search{std::nullopt, std::vector<CostPair>(count)};
    PathTree tree(static_cast<std::uint32_t>(count));
    std::vector<Edge> via(count);
    std::vector<bool> queued(count, true);
    std::deque<VertexId> queue;
    for (const VertexId vertex : graph.vertexIds())
        queue.push_back(vertex);

    for (; !queue.empty(); queue.pop_front()) {
        throwIfStopped(stop);
        const VertexId tail = queue.front();
        queued[tail.index()] = false;
        if (!tree.holds(tail.index()))
            continue;
        for (const Edge edge : graph.edgesFrom(tail)) {
            if (graph.residualCapacity(edge) == 0)
                continue;
            const CostPair change = search.reduced(graph, edge);
            const VertexId head = graph.head(edge);
            if (!weights.isGain(change, tie))
                continue;
            if (!tree.rehang(head.index(), tail.index())) {
                Walk cycle{edge};
                for (VertexId at = tail; at != head; at = graph.tail(cycle.back()))
                    cycle.push_back(via[at.index()]);
                std::reverse(cycle.begin(), cycle.end());
                return {std::move(cycle), {}};
            }
            search.distance[head.index()] += change;
            via[head.index()] = edge;
            if (!queued[head.index()])
                queue.push_back(head);
            queued[head.index()] = true;
        }
    }
    return search;
}

} // namespace flowfront
