#include "solver/steps/step_graph.h"

#include "solver/expand/lowering.h"

#include <map>

namespace flowfront {

namespace {

/// Empty for an arc that has no parallel one. Else its name or, where that does not tell, its number among them.
std::vector<std::string> distinctionsOf(const Network& network) {
    std::map<std::pair<NodeId, NodeId>, std::vector<ArcId>> bundles;
    for (const ArcId id : network.arcIds())
        bundles[{network.arc(id).from, network.arc(id).to}].push_back(id);
    std::vector<std::string> distinctions(network.arcs.size());
    for (const auto& [ends, bundle] : bundles) {
        std::map<std::string_view, int> uses;
        for (const ArcId id : bundle)
            ++uses[network.arc(id).name];
        for (std::size_t place = 0; bundle.size() > 1 && place < bundle.size(); ++place) {
            const std::string& name = network.arc(bundle[place]).name;
            distinctions[bundle[place].index()] =
                !name.empty() && uses[name] == 1 ? " (" + name + ")" : " #" + std::to_string(place + 1);
        }
    }
    return distinctions;
}

} // namespace

StepGraph::StepGraph(Network network, Shape shape, const std::stop_token& stop) : shape_(shape) {
    if (!isPlain(network))
        network = Network(Lowering(network).plain());
    auto parts = std::make_shared<Parts>();
    parts->scaled = scaleNetwork(network);
    parts->expansion = expand(parts->scaled, shape.pruning, stop);
    parts->distinctions = distinctionsOf(network);
    parts->network = std::move(network);
    parts_ = std::move(parts);
}

Cost StepGraph::penaltyOf(const ScaledNetwork& scaled) {
    // With M over four times any path, a potential or reduced cost splits into multiples of M and a rest in one way.
    const bool roomToSpare = scaled.pathCostBound < kMaxPathCost / 8;
    return scaled.pathCostBound * (roomToSpare ? 8 : 1) + 1;
}

Link StepGraph::link(LinkId id) const {
    const Problem& problem = expansion().problem;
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

std::string StepGraph::name(VertexId vertex) const {
    return isRoot(vertex) ? "root" : vertexName(network(), scaled(), expansion().origin(vertex));
}

std::string StepGraph::name(LinkId link) const {
    const Link ends = this->link(link);
    return name(ends.tail) + " → " + name(ends.head) + distinction(link);
}

std::string StepGraph::distinction(LinkId link) const {
    const std::optional<ArcCopy> copy = expansion().origin(link);
    return copy ? parts_->distinctions[copy->arc.index()] : "";
}

TraceState StepGraph::initialState() const {
    TraceState state;
    state.vertices.resize(vertexCount());
    state.links.reserve(linkCount());
    for (const LinkId id : Ids<LinkId>(linkCount()))
        state.links.push_back({0, 0, link(id).capacity, isArtificial(id) ? LinkRole::Absent : LinkRole::Plain});
    return state;
}

std::optional<CostPair> StepGraph::reducedCost(const TraceState& state, LinkId id) const {
    const Link ends = link(id);
    if (!state[ends.tail].value || !state[ends.head].value)
        return std::nullopt;
    return ends.cost + (*state[ends.head].value - *state[ends.tail].value);
}

} // namespace flowfront
