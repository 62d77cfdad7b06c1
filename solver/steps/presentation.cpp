#include "solver/steps/presentation.h"

namespace flowfront {

Verdict verdict(const StepMoment& moment, bool right, std::string_view text, std::initializer_list<FactValue> values) {
    std::string reason;
    for (const FactValue& value : values) {
        const std::size_t gap = text.find("{}");
        reason.append(text.substr(0, gap)).append(moment.text(value));
        text.remove_prefix(gap + 2);
    }
    return {right, reason.append(text)};
}

Verdict judgeLeastRoom(const StepMoment& moment, const Answer& answer) {
    const LinkId link = std::get<LinkId>(answer);
    const std::optional<Edge> edge = onWalk(moment, link);
    if (!edge)
        return verdict(moment, false, "{} is not on the cycle, so its flow does not change.", {link});
    const Units residual{moment.state.residualCapacity(*edge)};
    const char* way = edge->forward() ? "rise" : "fall";
    if (residual.amount > moment.event.fact<Units>("amount")->amount)
        return verdict(moment, false, "The flow on {} can {} by {}, but another arc blocks sooner.",
                       {link, way, residual});
    return verdict(moment, true, "The flow on {} can {} by only {}, the least on the cycle.", {link, way, residual});
}

std::string loadOf(const StepMoment& moment, LinkId link) {
    const LinkState& own = moment.state[link];
    if (own.flow == 0 && !moment.graph.expansion().origin(link) && !onWalk(moment, link))
        return {};
    return describeFlow(moment.graph, link, own.flow) +
           (isUnlimited(own.upper) ? "" : " of " + describeFlow(moment.graph, link, own.upper));
}

std::optional<Edge> onWalk(const StepMoment& moment, LinkId link) {
    for (const Edge edge : moment.event.focus.walk)
        if (edge.link() == link)
            return edge;
    return std::nullopt;
}

std::string supplyCell(const StepGraph& graph, const TraceState& /*state*/, VertexId vertex) {
    return graph.isRoot(vertex) ? "" : describe(graph, Units{graph.problem().supply[vertex.index()]});
}

std::string predecessorCell(const StepGraph& graph, const TraceState& state, VertexId vertex) {
    return state[vertex].predecessor ? graph.name(graph.tail(*state[vertex].predecessor)) : "";
}

std::string flowCell(const StepGraph& graph, const TraceState& state, LinkId link) {
    return describeFlow(graph, link, state[link].flow);
}

std::string lowerCell(const StepGraph& graph, const TraceState& state, LinkId link) {
    return describeFlow(graph, link, state[link].lower);
}

std::string upperCell(const StepGraph& graph, const TraceState& state, LinkId link) {
    return describeFlow(graph, link, state[link].upper);
}

std::string costsCell(const StepGraph& graph, const TraceState& /*state*/, LinkId link) {
    return describe(graph, graph.link(link).cost);
}

std::string weightedCell(const StepGraph& graph, const TraceState& state, LinkId link) {
    const Plane& plane = state.plane;
    return plane.lambda
               ? describe(graph, WeightedCost{times(graph.link(link).cost, 1), *plane.lambda, true, plane.wholeWeights})
               : "";
}

} // namespace flowfront
