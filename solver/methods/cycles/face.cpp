#include "solver/methods/cycles/face.h"

#include "solver/flow/cycle_core.h"

namespace flowfront::cycles {

std::vector<bool> movableLinks(const Residual& graph) {
    std::vector<MovableLink> links;
    for (const LinkId link : graph.linkIds()) {
        const Edge edge(link, true);
        links.push_back({graph.tail(edge).index(), graph.head(edge).index(), graph.residualCapacity(edge) > 0,
                         graph.residualCapacity(edge.reversed()) > 0});
    }
    return cycleCore(graph.vertexCount(), links);
}

Face::Face(const Residual& whole, std::span<const Weights> weights, const std::stop_token& stop) {
    Residual tight = whole;
    for (const Weights& weighting : weights) {
        const CycleSearch duals = findNegativeCycle(tight, weighting, TieBreak::None, stop);
        for (const LinkId link : tight.linkIds())
            if (weighting.sign(duals.reduced(tight, {link, true})) != 0)
                tight[link].lower = tight[link].upper = tight[link].flow;
    }
    const std::vector<bool> movable = movableLinks(tight);
    std::vector<std::optional<VertexId>> vertices(whole.vertexCount());
    const auto vertexFor = [&](VertexId vertex) {
        auto& own = vertices[vertex.index()];
        return own ? *own : own.emplace(graph.addVertex());
    };
    for (const LinkId link : whole.linkIds()) {
        if (!movable[link.index()])
            continue;
        const Edge edge(link, true);
        graph[graph.addLink({vertexFor(whole.tail(edge)), vertexFor(whole.head(edge)), 0, whole.cost(edge)})] =
            whole[link];
        origin.push_back(link);
        startingFlow.push_back(whole[link].flow);
    }
}

std::vector<LinkAmount> Face::flowChange() const {
    std::vector<LinkAmount> changes;
    for (const LinkId link : graph.linkIds())
        if (const Amount change = graph[link].flow - startingFlow[link.index()]; change != 0)
            changes.push_back({origin[link.index()], change});
    return changes;
}

} // namespace flowfront::cycles
