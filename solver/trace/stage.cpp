#include "solver/trace/stage.h"

namespace flowfront {

Stage::Stage(Network network, Algorithm algorithm, const std::stop_token& stop)
    : network_(std::move(network)), scaled_(scaleNetwork(network_)),
      expansion_(expand(scaled_, algorithm == Algorithm::Paths ? Pruning::KeepAll : Pruning::KeepUsable, stop)),
      algorithm_(algorithm) {}

Cost Stage::penaltyOf(const ScaledNetwork& scaled) {
    // With M over four times any path, a potential or reduced cost splits into multiples of M and a rest in one way.
    const bool roomToSpare = scaled.pathCostBound < kMaxPathCost / 8;
    return scaled.pathCostBound * (roomToSpare ? 8 : 1) + 1;
}

Link Stage::link(LinkId id) const {
    const Problem& problem = expansion_.problem;
    if (!isArtificial(id))
        return problem.link(id);
    const VertexId vertex(id.index() - problem.links.size()), root(problem.vertexCount());
    if (problem.supply[vertex.index()] >= 0)
        return {vertex, root, kUnlimited, {}};
    return {root, vertex, kUnlimited, {penalty(), 0}};
}

std::string vertexName(const Network& network, const ScaledNetwork& scaled, const VertexOrigin& origin) {
    if (const auto* copy = std::get_if<NodeCopy>(&origin))
        return network.node(copy->node).id + (scaled.overTime ? "@" + std::to_string(copy->time) : "");
    if (const auto* terminal = std::get_if<Terminal>(&origin)) {
        const ScaledTerm& term = scaled.terms[terminal->term];
        const Node& node = network.node(term.node);
        return node.id + "*" + (node.supply.size() > 1 ? std::to_string(term.position + 1) : "");
    }
    return "outside";
}

std::string Stage::name(VertexId vertex) const {
    return isRoot(vertex) ? "root" : vertexName(network_, scaled_, expansion_.origin(vertex));
}

std::string Stage::name(LinkId link) const {
    const Link ends = this->link(link);
    return name(ends.tail) + " → " + name(ends.head);
}

TraceState Stage::initialState() const {
    TraceState state;
    state.vertices.resize(vertexCount());
    state.links.reserve(linkCount());
    for (const LinkId id : Ids<LinkId>(linkCount()))
        state.links.push_back({0, 0, link(id).capacity, isArtificial(id) ? LinkRole::Absent : LinkRole::Plain});
    return state;
}

std::optional<CostPair> Stage::reducedCost(const TraceState& state, LinkId id) const {
    const Link ends = link(id);
    if (!state[ends.tail].value || !state[ends.head].value)
        return std::nullopt;
    return ends.cost + (*state[ends.head].value - *state[ends.tail].value);
}

} // namespace flowfront
