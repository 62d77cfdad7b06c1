#pragma once

// What the whole expansion and the one that grows on demand share: where flow is put in and taken out.

#include "solver/expand/scaled_network.h"
#include "solver/flow/problem.h"

#include <optional>

namespace flowfront {

/// Calls visit(copy, arrival, lower) for every existing arc copy with a positive lower bound, in sorted order.
template <class Visit>
void forEachForcedCopy(const ScaledNetwork& network, Visit visit) {
    for (const ArcId id : Ids<ArcId>(network.arcs.size())) {
        const ScaledArc& arc = network.arcs[id.index()];
        arc.lower.forEachStretch(network.horizon, [&](Time first, Time last, Amount lower) {
            for (Time time = first; lower > 0 && time <= last; ++time)
                if (network.exists({id, time}))
                    visit(ArcCopy{id, time}, time + arc.transit.at(time), lower);
        });
    }
}

inline bool needsTerminal(const ScaledTerm& term) {
    return term.from != term.to;
}

/// Adds the vertices, links and supplies of the supply terms, always in the same order. The builder offers:
///   std::optional<VertexId> copy(NodeCopy)   empty where pruned
///   VertexId addTerminal(std::uint32_t term), VertexId addOutside()
///   void addLink(const Link&), void addSupply(VertexId, Amount)
template <class Builder>
void connectTerms(const ScaledNetwork& network, Builder& builder) {
    const auto join = [&](const ScaledTerm& term, VertexId outer, VertexId inner, Amount capacity) {
        builder.addLink(term.amount > 0 ? Link{outer, inner, capacity, {}} : Link{inner, outer, capacity, {}});
    };
    std::vector<std::pair<const ScaledTerm*, VertexId>> limits;
    bool anyLimit = false;
    Amount duties = 0;
    for (std::uint32_t index = 0; index < network.terms.size(); ++index) {
        const ScaledTerm& term = network.terms[index];
        const std::optional<VertexId> port =
            needsTerminal(term) ? builder.addTerminal(index) : builder.copy({term.node, term.from});
        for (Time time = term.from; needsTerminal(term) && time <= term.to; ++time)
            if (const auto copy = builder.copy({term.node, time}))
                join(term, *port, *copy, kUnlimited);
        anyLimit |= term.upTo;
        if (!term.upTo) {
            builder.addSupply(*port, term.amount);
            duties += term.amount;
        } else if (port) {
            limits.emplace_back(&term, *port);
        }
    }
    if (!anyLimit)
        return;
    const VertexId outside = builder.addOutside();
    builder.addSupply(outside, -duties);
    for (const auto& [term, port] : limits)
        join(*term, outside, port, std::abs(term->amount));
}

} // namespace flowfront
