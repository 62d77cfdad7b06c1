#include "solver/expand/lazy_expansion.h"

#include "solver/expand/boundary.h"
#include "solver/expand/usable_copies.h"

namespace flowfront {

struct LazyExpansion::Builder {
    LazyExpansion& lazy;

    std::optional<VertexId> copy(NodeCopy origin) { return lazy.vertexOf(origin); }
    VertexId addTerminal(std::uint32_t term) { return lazy.addVertex(Terminal{term}); }
    VertexId addOutside() { return lazy.addVertex(Outside{}); }
    void addLink(const Link& link) { lazy.graph_.addLink(link); }
    void addSupply(VertexId vertex, Amount amount) { lazy.supply_[vertex.index()] += amount; }
};

LazyExpansion::LazyExpansion(const ScaledNetwork& network)
    : network_(network), arcsFrom_(arcsByNode(network, &ScaledArc::from)) {
    Builder builder{*this};
    connectTerms(network, builder);
    termLinks_ = graph_.linkCount();
    forEachForcedCopy(network, [&](ArcCopy copy, Time arrival, Amount lower) {
        const ScaledArc& arc = network.arcs[copy.arc.index()];
        builder.addSupply(vertexOf({arc.from, copy.time}), -lower);
        builder.addSupply(vertexOf({arc.to, arrival}), lower);
        forced_.push_back({copy, lower});
        fixedCost_ += times(arc.costAt(copy.time), lower);
    });
}

VertexId LazyExpansion::addVertex(const VertexOrigin& origin) {
    supply_.push_back(0);
    origins_.push_back(origin);
    opened_.push_back(false);
    return graph_.addVertex();
}

VertexId LazyExpansion::vertexOf(NodeCopy copy) {
    const auto [entry, isNew] =
        vertices_.try_emplace(std::int64_t{copy.node.index()} * (network_.horizon + 1) + copy.time);
    if (isNew)
        entry->second = addVertex(copy);
    return entry->second;
}

void LazyExpansion::open(VertexId vertex) {
    if (opened_[vertex.index()] || !std::holds_alternative<NodeCopy>(origins_[vertex.index()]))
        return;
    opened_[vertex.index()] = true;
    const NodeCopy from = std::get<NodeCopy>(origins_[vertex.index()]);
    for (const ArcId id : arcsFrom_[from.node.index()]) {
        const ScaledArc& arc = network_.arcs[id.index()];
        const Amount capacity = arc.capacity.at(from.time);
        const Amount residual = isUnlimited(capacity) ? kUnlimited : capacity - arc.lower.at(from.time);
        if (!network_.exists({id, from.time}) || residual == 0)
            continue;
        graph_.addLink(
            {vertex, vertexOf({arc.to, from.time + arc.transit.at(from.time)}), residual, arc.costAt(from.time)});
        copies_.push_back({id, from.time});
    }
}

Totals LazyExpansion::totals() const {
    Totals sum = fixedCost_;
    for (const LinkId link : graph_.linkIds())
        sum += times(graph_.cost(Edge(link, true)), graph_[link].flow);
    return sum;
}

std::vector<FlowChange> LazyExpansion::networkFlow() const {
    std::vector<FlowChange> flow = forced_;
    for (const LinkAmount& entry : graph_.sparseFlows())
        if (entry.link.index() >= termLinks_)
            flow.push_back({copies_[entry.link.index() - termLinks_], entry.amount});
    return flow;
}

VertexId LazyExpansion::locate(VertexId vertex, const Expansion& whole) const {
    const VertexOrigin& origin = origins_[vertex.index()];
    if (const auto* copy = std::get_if<NodeCopy>(&origin))
        return *whole.find(*copy);
    const auto* terminal = std::get_if<Terminal>(&origin);
    const auto place = std::partition_point(whole.terminals.begin(), whole.terminals.end(),
                                            [&](Terminal other) { return !terminal || other.term < terminal->term; });
    return VertexId(whole.nodeCopies.size() + (place - whole.terminals.begin()));
}

LinkId LazyExpansion::locate(LinkId link, const Expansion& whole) const {
    if (link.index() < termLinks_)
        return LinkId(whole.arcCopies.size() + link.index());
    return *whole.find(copies_[link.index() - termLinks_]);
}

} // namespace flowfront
