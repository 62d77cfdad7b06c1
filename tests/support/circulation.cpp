#include "tests/support/circulation.h"

namespace flowfront::test {

Circulation::Circulation(const Network& network) {
    const auto whole = [](const Decimal& value) { return static_cast<std::int64_t>(value.unitsAt(0).value()); };
    const int horizon = network.horizon.value_or(0), nodeCount = static_cast<int>(network.nodes.size());
    const auto vertex = [&](NodeId node, int time) { return time * nodeCount + static_cast<int>(node.index()); };
    const int world = nodeCount * (horizon + 1);
    vertexCount = world + 1;
    for (const NodeId node : network.nodeIds()) {
        for (const SupplyTerm& term : network.node(node).supply) {
            const int own = vertexCount++;
            const bool gives = term.amount > 0;
            const std::int64_t size = std::abs(whole(term.amount));
            pipes.push_back({gives ? world : own, gives ? own : world, term.upTo ? 0 : size, size});
            for (int time = 0; time <= horizon; ++time)
                if (!network.horizon || (term.from.value_or(0) <= time && time <= term.to.value_or(horizon)))
                    pipes.push_back({gives ? own : vertex(node, time), gives ? vertex(node, time) : own, 0, size});
        }
    }
    for (int time = 0; time <= horizon; ++time) {
        for (const ArcId id : network.arcIds()) {
            const Arc& arc = network.arc(id);
            const int arrival = network.horizon ? time + arc.transit.at(time) : 0;
            const Capacity capacity = arc.capacity.at(time);
            if (arrival <= horizon)
                pipes.push_back({vertex(arc.from, time),
                                 vertex(arc.to, arrival),
                                 whole(arc.lower.at(time)),
                                 capacity ? std::optional(whole(*capacity)) : std::nullopt,
                                 {whole(arc.cost1.at(time)), whole(arc.cost2.at(time))},
                                 ArcCopy{id, time}});
        }
    }
}

} // namespace flowfront::test
