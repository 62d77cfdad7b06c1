#include "solver/analysis/constraints.h"

#include "solver/check/obstacles.h"
#include "solver/check/spread_rates.h"
#include "solver/expand/lowering.h"

namespace flowfront {
namespace {

/// With `change` made to the capacity at each time at which the arc is open and has one.
template <class Change>
Profile<Capacity> changedWhereOpen(const Network& network, const Arc& arc, Change change) {
    Profile<Capacity> changed;
    const Profile<Capacity> peak = peakCapacityOf(network, arc);
    for (Time time = 0; time <= network.horizon.value_or(0); ++time) {
        const Capacity& capacity = arc.capacity.at(time);
        const bool isOpen = capacity && (*capacity > 0 || peak.at(time) != Decimal(0));
        changed.setFrom(time, isOpen ? Capacity(change(*capacity)) : capacity);
    }
    return changed;
}

NodeId nodeAt(VertexId vertex, const Expansion& expansion, const ScaledNetwork& scaled) {
    const VertexOrigin origin = expansion.origin(vertex);
    const auto* terminal = std::get_if<Terminal>(&origin);
    return terminal ? scaled.terms[terminal->term].node : std::get<NodeCopy>(origin).node;
}

} // namespace

Network relaxed(Network network, const Constraint& constraint) {
    if (const auto* id = std::get_if<ArcId>(&constraint)) {
        Arc& arc = network.arc(*id);
        arc.capacity = changedWhereOpen(network, arc, [](const Decimal& capacity) { return capacity + 1; });
        return network;
    }
    const auto [id, kind] = std::get<NodeLimit>(constraint);
    Node& node = network.node(id);
    if (kind == NodeLimit::Kind::Through)
        node.throughLimit = node.throughLimit.value() + 1;
    for (SupplyTerm& term : node.supply)
        if (term.upTo && !term.isExit && term.amount != 0 &&
            kind == (term.amount > 0 ? NodeLimit::Kind::Supply : NodeLimit::Kind::Demand))
            term.amount = term.amount + (term.amount > 0 ? 1 : -1);
    return network;
}

ConstraintLinks::ConstraintLinks(const Network& network, const std::stop_token& stop) {
    // Pruning must keep the steps in which a spread rate lets nothing in, since one more unit opens them.
    Network open = withAmpleExits(network);
    for (Arc& arc : open.arcs)
        if (arc.trueCapacity)
            arc.capacity = changedWhereOpen(network, arc, [](const Decimal& bound) { return bound == 0 ? 1 : bound; });
    const Lowering lowering(open);
    scaled = scaleNetwork(lowering.plain());
    expansion = expand(scaled, Pruning::KeepUsable, stop, CopyOrder::ByTime);

    for (const LinkId id : expansion.problem.linkIds()) {
        Link& link = expansion.problem.links[id.index()];
        const std::optional<ArcCopy> copy = expansion.origin(id);
        if (isUnlimited(link.capacity) || (copy && scaled.arcs[copy->arc.index()].capacity.at(copy->time) == 0))
            continue;
        if (copy && lowering.isOwn(copy->arc)) {
            if (network.arc(copy->arc).capacity.at(copy->time) == Decimal(0))
                link.capacity = 0;
            links[copy->arc].push_back(id);
            continue;
        }
        // The only other links with a capacity are those of through limits, and those of up-to terms.
        const bool supplies = std::holds_alternative<Outside>(expansion.origin(link.tail));
        const NodeId inner = nodeAt(supplies ? link.head : link.tail, expansion, scaled),
                     node = lowering.ownerOf(inner);
        if (lowering.isOutside(inner))
            continue;
        const NodeLimit limit{node, copy       ? NodeLimit::Kind::Through
                                    : supplies ? NodeLimit::Kind::Supply
                                               : NodeLimit::Kind::Demand};
        const std::vector<SupplyTerm>& terms = network.node(node).supply;
        if (limit.kind != NodeLimit::Kind::Demand ||
            std::any_of(terms.begin(), terms.end(),
                        [](const SupplyTerm& term) { return term.upTo && !term.isExit && term.amount < 0; }))
            links[limit].push_back(id);
    }
}

} // namespace flowfront
