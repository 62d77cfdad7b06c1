#include "solver/engine/extreme/warm_start.h"

#include <map>

namespace flowfront::engine {
namespace {

/// A warm start must find this share of the links that carried flow again, with the same costs.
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
    LinkMatcher(const VertexMap& vertices, const TimeOrdered& graph)
        : vertices_(vertices), graph_(graph), taken_(graph.problem().links.size()) {}

    std::optional<LinkId> take(const Link& old) {
        const std::optional<VertexId> tail = vertices_[old.tail.index()], head = vertices_[old.head.index()];
        if (!tail || !head)
            return std::nullopt;
        std::optional<LinkId> best;
        const auto likeness = [&](LinkId id) {
            const Link& link = graph_.problem().link(id);
            return std::pair(link.cost == old.cost, link.capacity == old.capacity);
        };
        forEachLink(tail->index(), head->index(), [&](LinkId link) {
            if (!taken_[link.index()] && (!best || likeness(link) > likeness(*best)))
                best = link;
        });
        if (best)
            taken_[best->index()] = true;
        return best;
    }

private:
    using Place = TimeOrdered::Place;
    /// The links out of a vertex with more than this many are looked up by their heads, and not scanned.
    static constexpr std::uint32_t kMostScanned = 64;

    template <class Visit>
    void forEachLink(Place tail, Place head, Visit visit) {
        const std::uint32_t first = graph_.firstArc(tail), end = graph_.firstArc(tail + 1);
        const auto headOf = [this](std::uint32_t arc) { return graph_.arc(arc).head; };
        if (end - first <= kMostScanned) {
            for (std::uint32_t arc = first; arc < end; ++arc)
                if (headOf(arc) == head)
                    visit(graph_.linkOf(arc));
            return;
        }
        std::vector<std::uint32_t>& arcs = arcsByHead_[tail];
        if (arcs.empty()) {
            arcs.resize(end - first);
            std::iota(arcs.begin(), arcs.end(), first);
            std::ranges::stable_sort(arcs, {}, headOf);
        }
        for (auto arc = std::ranges::lower_bound(arcs, head, {}, headOf); arc != arcs.end() && headOf(*arc) == head;
             ++arc)
            visit(graph_.linkOf(*arc));
    }

    const VertexMap& vertices_;
    const TimeOrdered& graph_;
    std::vector<bool> taken_;
    std::map<Place, std::vector<std::uint32_t>> arcsByHead_;
};

} // namespace

SavedSet warmStartFrom(const SolvedExpansion& earlier, const ScaledNetwork& network, const TimeOrdered& graph) {
    // Nodes are matched by position, which taking one out upsets.
    if (!earlier.isFeasible || network.nodeCount < earlier.network.nodeCount ||
        network.scale.amountPlaces != earlier.network.scale.amountPlaces)
        return {};
    const VertexMap vertices = matchVertices(earlier, network, graph.expansion());
    LinkMatcher matcher(vertices, graph);
    // A cost with more decimal places than before changes the unit of all costs.
    const int finer = network.scale.costPlaces - earlier.network.scale.costPlaces;
    const Wide newFactor = powerOfTen(std::max(-finer, 0)), oldFactor = powerOfTen(std::max(finer, 0));
    SavedSet start;
    std::size_t used = 0, alike = 0;
    for (const WorkingSet::SavedLink& saved : earlier.optimum) {
        const Link& old = earlier.expansion.problem.link(saved.id);
        used += saved.flow > 0 ? 1 : 0;
        if (const std::optional<LinkId> link = matcher.take(old)) {
            const bool costsTheSame =
                pairOf<Wide>(graph.problem().link(*link).cost) * newFactor == pairOf<Wide>(old.cost) * oldFactor;
            alike += saved.flow > 0 && costsTheSame ? 1 : 0;
            start.push_back({saved.flow, *link, saved.hanging});
        }
    }
    return 100 * alike < kLeastAlikePercent * used ? SavedSet() : start;
}

} // namespace flowfront::engine
