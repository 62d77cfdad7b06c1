#include "solver/methods/cycles/face_flows.h"

#include "solver/flow/cheapest_cycle.h"
#include "solver/flow/graph_tools.h"
#include "solver/model/stop.h"

namespace flowfront::cycles {

bool isEndless(const Face& face) {
    std::vector<IndexPair> unlimited;
    for (const LinkId link : face.graph.linkIds())
        if (const Edge edge(link, true); isUnlimited(face.graph.residualCapacity(edge)))
            unlimited.emplace_back(face.graph.tail(edge).index(), face.graph.head(edge).index());
    const auto component = strongComponents(face.graph.vertexCount(), unlimited);
    return std::any_of(unlimited.begin(), unlimited.end(),
                       [&](const IndexPair& ends) { return component[ends.first] == component[ends.second]; });
}

bool forEachFlow(Face& face, std::size_t distinguished, const std::function<bool(const Totals&)>& visit,
                 const std::stop_token& stop) {
    Residual& graph = face.graph;
    const std::size_t edgeCount =
        2 * (std::lower_bound(face.origin.begin(), face.origin.end(), LinkId(distinguished)) - face.origin.begin());
    const auto edgeAt = [](std::size_t index) { return Edge(LinkId(index / 2), index % 2 == 0); };
    // With no weight on either cost, any cycle is a cheapest one, whatever the flow.
    CheapestCycles cycles(graph, {0, 0}, stop);

    // Each decision is about the next edge: one more unit along it, or none. `cycle` is empty for the latter.
    struct Decision {
        std::size_t edge;
        Residual::Bounded before;
        Walk cycle;
    };
    std::vector<Decision> decisions;
    Totals change;
    const auto refuse = [&](std::size_t edge) {
        decisions.push_back({edge, graph[edgeAt(edge).link()], {}});
        graph.block(edgeAt(edge));
        return edge + 1;
    };
    if (!visit(change))
        return false;
    for (std::size_t next = 0; next < edgeCount || !decisions.empty();) {
        throwIfStopped(stop);
        if (next == edgeCount) {
            const Decision last = std::move(decisions.back());
            decisions.pop_back();
            graph.push(last.cycle, -1);
            graph[edgeAt(last.edge).link()] = last.before;
            change -= times(graph.cost(last.cycle), 1);
            if (!last.cycle.empty())
                next = refuse(last.edge);
        } else if (const auto cycle =
                       graph.residualCapacity(edgeAt(next)) > 0 ? cycles.through(edgeAt(next), 0) : std::nullopt) {
            decisions.push_back({next, graph[edgeAt(next).link()], cycle->walk});
            graph.push(cycle->walk, 1);
            graph.block(edgeAt(next).reversed());
            change += times(graph.cost(cycle->walk), 1);
            if (!visit(change))
                return false;
        } else {
            next = refuse(next);
        }
    }
    return true;
}

} // namespace flowfront::cycles
