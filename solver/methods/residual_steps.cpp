#include "solver/methods/residual_steps.h"

namespace flowfront {

std::string residualLabel(const StepMoment& moment, Edge edge) {
    const StepGraph& graph = moment.graph;
    const LinkId id = edge.link();
    const LinkState& link = moment.state[id];
    const Plane& plane = moment.state.plane;
    const CostPair cost = graph.cost(edge);
    const bool hasCost = plane.lambda && graph.expansion().origin(id);
    std::string weight =
        hasCost ? "w=" + moment.text(WeightedCost{times(cost, 1), *plane.lambda, true, plane.wholeWeights}) : "";
    if (!edge.forward())
        return weight;
    const std::string load = link.lower == 0 && link.upper == graph.link(id).capacity
                                 ? loadOf(moment, id)
                                 : describeFlow(graph, id, link.flow) + " in " + describeFlow(graph, id, link.lower) +
                                       "…" + describeFlow(graph, id, link.upper);
    return hasCost ? load + "\n" + weight : load;
}

void tellPartition(GraphTracer& tracer, const StepType& type, Edge edge, Amount amount, Focus focus) {
    focus.edge = edge;
    tracer.step(type,
                {{"arc", edge.link()},
                 {"side", edge.forward() ? "at least" : "at most"},
                 {"amount", Units{amount + tracer.graph().expansion().lowerBound(edge.link())}}},
                std::move(focus));
}

} // namespace flowfront
