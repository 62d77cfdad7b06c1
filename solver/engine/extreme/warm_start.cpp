#include "solver/engine/extreme/warm_start.h"

#include <map>

namespace flowfront::engine {
namespace {

/// A warmStart must find this share of the links that carried flow again, with the same costs.
constexpr std::size_t kLeastAlikePercent = 50;

using VertexMap = std::vector<std::optional<VertexId>>;

/// A terminal is known by its node, and by how many of that node's come before it.
std::map<std::pair<NodeId, int>, VertexId> terminalsOf(const ScaledNetwork& network, const Expansion& expansion) {
    std::map<std::pair<NodeId, int>, VertexId> terminals;
    std::map<NodeId, int> seen;
    for (std::size_t index = 0; index < expansion.terminals.size(); ++index) {
        const NodeId node = network.terms[expansion.terminals[index].term].node;
        terminals[{node, seen[node]++}] = VertexId(expansion.nodeCopies.size() + index);
    }
    return terminals;
}

VertexMap matchVertices(const SolvedExpansion& earlier, const ScaledNetwork& network, const Expansion& expansion) {
    const Expansion& before = earlier.expansion;
    VertexMap match(before.problem.vertexCount());
    auto copy = expansion.nodeCopies.begin();
    for (std::size_t index = 0; index < before.nodeCopies.size(); ++index) {
        while (copy != expansion.nodeCopies.end() && expansion.precedes(*copy, before.nodeCopies[index]))
            ++copy;
        if (copy != expansion.nodeCopies.end() && *copy == before.nodeCopies[index])
            match[index] = VertexId(copy - expansion.nodeCopies.begin());
    }
    const auto terminals = terminalsOf(network, expansion);
    for (const auto& [key, vertex] : terminalsOf(earlier.network, before))
        if (const auto found = terminals.find(key); found != terminals.end())
            match[vertex.index()] = found->second;
    const auto hasOutside = [](const Expansion& one) {
        return one.problem.vertexCount() > one.nodeCopies.size() + one.terminals.size();
    };
    if (hasOutside(before) && hasOutside(expansion))
        match.back() = VertexId(expansion.problem.vertexCount() - 1);
    return match;
}

/// Links are matched by their ends, so arcs may be added, removed and reordered. Of parallel ones, each is taken once.
class LinkMatcher {
public:
    LinkMatcher(const VertexMap& vertices, const Problem& problem, const Neighbours& neighbours)
        : vertices_(vertices), problem_(problem), neighbours_(neighbours), taken_(problem.links.size()) {}

    std::optional<LinkId> take(const Link& old) {
        const std::optional<VertexId> tail = vertices_[old.tail.index()], head = vertices_[old.head.index()];
        if (!tail || !head)
            return std::nullopt;
        std::optional<LinkId> best;
        const auto likeness = [&](LinkId id) {
            return std::pair(problem_.link(id).cost == old.cost, problem_.link(id).capacity == old.capacity);
        };
        const auto atTail = neighbours_[tail->index()], atHead = neighbours_[head->index()];
        const VertexId far = atTail.size() <= atHead.size() ? *head : *tail;
        for (const Neighbour& neighbour : atTail.size() <= atHead.size() ? atTail : atHead)
            if (neighbour.vertex == far && problem_.link(neighbour.link).tail == *tail &&
                !taken_[neighbour.link.index()] && (!best || likeness(neighbour.link) > likeness(*best)))
                best = neighbour.link;
        if (best)
            taken_[best->index()] = true;
        return best;
    }

private:
    const VertexMap& vertices_;
    const Problem& problem_;
    const Neighbours& neighbours_;
    std::vector<bool> taken_;
};

/// By vertex: whether flow passes it or anything below it in the tree. The others are priced afresh anyway.
std::vector<bool> verticesThatMatter(const Basis& basis) {
    std::vector<bool> matters(basis.root().index() + 1);
    matters.back() = true;
    for (const LinkId id : Ids<LinkId>(basis.linkCount()))
        if (basis.flow(id) > 0)
            for (VertexId vertex : {basis.link(id).tail, basis.link(id).head})
                for (; !matters[vertex.index()]; vertex = basis.parent(vertex))
                    matters[vertex.index()] = true;
    return matters;
}

} // namespace

std::optional<WarmStart> warmStartFrom(const SolvedExpansion& earlier, const ScaledNetwork& network,
                                       const Expansion& expansion, const Neighbours& neighbours) {
    // Nodes are matched by position, which taking one out upsets.
    if (!earlier.start || network.nodeCount < earlier.network.nodeCount ||
        network.scale.amountPlaces != earlier.network.scale.amountPlaces)
        return std::nullopt;
    const Basis& basis = earlier.start->basis;
    const Problem& problem = expansion.problem;
    const VertexMap vertices = matchVertices(earlier, network, expansion);
    const std::vector<bool> matters = verticesThatMatter(basis);
    LinkMatcher matcher(vertices, problem, neighbours);
    WarmStart warmStart{
        {std::vector<std::optional<Edge>>(problem.vertexCount()), std::vector<Amount>(problem.links.size()), {}},
        earlier.start->lambda};
    // A cost with more decimal places than before changes the unit of all costs.
    const int finer = network.scale.costPlaces - earlier.network.scale.costPlaces;
    std::size_t used = 0, alike = 0;
    for (const LinkId id : Ids<LinkId>(basis.linkCount())) {
        const Link& old = basis.link(id);
        const bool inTree = basis.status(id) == Basis::Status::Tree;
        if (basis.flow(id) == 0 && !(inTree && matters[old.tail.index()] && matters[old.head.index()]))
            continue;
        ++used;
        const std::optional<LinkId> link = matcher.take(old);
        if (!link || problem.link(*link).capacity == 0)
            continue;
        const Link& now = problem.link(*link);
        alike += pairOf<Wide>(now.cost) * powerOfTen(std::max(-finer, 0)) ==
                         pairOf<Wide>(old.cost) * powerOfTen(std::max(finer, 0))
                     ? 1
                     : 0;
        warmStart.guess.flow[link->index()] = basis.flow(id);
        if (inTree) {
            const bool tailIsBelow = basis.edgeToParent(old.tail) == Edge(id, true);
            warmStart.guess.up[(tailIsBelow ? now.tail : now.head).index()] = Edge(*link, tailIsBelow);
        }
    }
    if (100 * alike < kLeastAlikePercent * used)
        return std::nullopt;
    return warmStart;
}

} // namespace flowfront::engine
