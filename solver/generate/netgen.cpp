#include "solver/generate/dice.h"
#include "solver/model/glpk_session.h"

#include <cmath>
#include <cstddef>
#include <memory>

namespace flowfront {

Network generateNetgen(const NetgenParameters& parameters, Dice& dice) {
    const NetgenParameters& p = parameters;
    requireWithin("the number of nodes", p.nodes, 3, 100'000);
    // NETGEN searches for free pairs of nodes at random, and never ends if they run out.
    const std::int64_t tails = p.nodes - p.sinks + p.transshipmentSinks,
                       heads = p.nodes - p.sources + p.transshipmentSources;
    requireWithin("the number of sources", p.sources, 1, p.nodes - 1);
    requireWithin("the number of sinks", p.sinks, 1, p.nodes - p.sources);
    requireWithin("the number of transshipment sources", p.transshipmentSources, 0, p.sources);
    requireWithin("the number of transshipment sinks", p.transshipmentSinks, 0, p.sinks);
    requireWithin("the number of arcs", p.arcs, p.nodes,
                  std::min<std::int64_t>(kMaxGeneratedArcs, tails * (heads - 1)));
    requireWithin("the supply", p.supply, std::max(p.sources, p.sinks), 100'000'000);
    requireWithin("the highest cost", p.mostCost, 1, 100'000'000);
    requireWithin("the highest capacity", p.mostCapacity, 1, 100'000'000);

    struct ArcData {
        double capacity;
        double cost;
    };
    const GlpkSession session;
    const std::unique_ptr<glp_graph, void (*)(glp_graph*)> graph(glp_create_graph(sizeof(double), sizeof(ArcData)),
                                                                 glp_delete_graph);
    const std::array<int, 16> numbers{0,
                                      dice.between(1, 99'999'999),
                                      1,
                                      p.nodes,
                                      p.sources,
                                      p.sinks,
                                      p.arcs,
                                      0,
                                      p.mostCost,
                                      p.supply,
                                      p.transshipmentSources,
                                      p.transshipmentSinks,
                                      p.dearSkeleton[0],
                                      100,
                                      0,
                                      p.mostCapacity};
    if (glp_netgen(graph.get(), 0, offsetof(ArcData, capacity), offsetof(ArcData, cost), numbers.data()) != 0)
        throw InputError("NETGEN finds these parameters inconsistent");

    Network network;
    for (int index = 1; index <= graph->nv; ++index) {
        const std::int64_t supply = std::llround(*static_cast<const double*>(graph->v[index]->data));
        network.addNode(
            {std::to_string(index), {}, supply == 0 ? std::vector<SupplyTerm>() : std::vector{SupplyTerm{supply}}});
        for (const glp_arc* arc = graph->v[index]->out; arc; arc = arc->t_next) {
            const auto& data = *static_cast<const ArcData*>(arc->data);
            // NETGEN does not say which arcs are its skeleton, about one a node, so any arc may stand in for them.
            const bool dear = dice.between(1, p.arcs) <= p.nodes && dice.between(1, 100) <= p.dearSkeleton[1];
            network.addArc({NodeId(index - 1),
                            NodeId(arc->head->i - 1),
                            1,
                            {},
                            Capacity(std::llround(data.capacity)),
                            Decimal(std::llround(data.cost)),
                            Decimal(dear ? p.mostCost : dice.between(0, p.mostCost))});
        }
    }
    return network;
}

} // namespace flowfront
