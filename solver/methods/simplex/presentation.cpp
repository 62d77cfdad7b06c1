#include "solver/methods/simplex/presentation.h"

#include "solver/flow/pivot_rules.h"

namespace flowfront::simplex {
namespace {

using Sign = Notation::Sign;
using Tone = Structure::Tone;

CostPair enteringCostOf(const StepGraph& graph, const TraceState& state, LinkId link) {
    const CostPair cost = graph.reducedCost(state, link).value_or(CostPair{});
    return state[link].role == LinkRole::Upper ? -cost : cost;
}

bool isOutsideTree(const LinkState& link) {
    return link.role == LinkRole::Lower || link.role == LinkRole::Upper;
}

std::string potentialsNote(const StepMoment& moment, VertexId vertex) {
    return moment.state[vertex].value ? "p=" + moment.text(*moment.state[vertex].value) : "";
}

std::string basisLabel(const StepMoment& moment, Edge edge) {
    const LinkId link = edge.link();
    if (const std::optional<Edge> used = onWalk(moment, link))
        return loadOf(moment, link) + (used->forward() ? " +" : " −");
    if (isOutsideTree(moment.state[link]))
        return "cᵖ=" + reducedCell(moment.graph, moment.state, link);
    return moment.state[link].role == LinkRole::Tree ? loadOf(moment, link) : "";
}

constexpr auto kBasisKey = std::to_array<Notation::KeyEntry>({{Sign::Strong, "tree B"},
                                                              {Sign::Lower, "L"},
                                                              {Sign::Upper, "U"},
                                                              {Sign::Focus, "entering"},
                                                              {Sign::Leaving, "leaving"},
                                                              {Sign::Walk, "cycle: + rises, − falls"},
                                                              {Sign::Candidate, "candidate"},
                                                              {Sign::Text, "p potentials"},
                                                              {Sign::Text, "cᵖ reduced costs"},
                                                              {Sign::Text, "⊣ artificial"}});
constexpr Notation kBasisNotation{potentialsNote, basisLabel, kBasisKey};

bool isAlongFrontier(const Event& event) {
    return event.fact<Fraction>("lambda") != nullptr;
}

} // namespace

std::string firstPotentialCell(const StepGraph& graph, const TraceState& state, VertexId vertex) {
    return state[vertex].value ? describeCost1(graph, state[vertex].value->first) : "";
}

std::string secondPotentialCell(const StepGraph& graph, const TraceState& state, VertexId vertex) {
    return state[vertex].value ? graph.scaled().scale.cost(state[vertex].value->second).toString() : "";
}

std::string depthCell(const StepGraph& /*graph*/, const TraceState& state, VertexId vertex) {
    return state[vertex].value ? std::to_string(state[vertex].depth) : "";
}

std::string threadCell(const StepGraph& graph, const TraceState& state, VertexId vertex) {
    return state[vertex].thread ? graph.name(*state[vertex].thread) : "";
}

std::string setCell(const StepGraph& /*graph*/, const TraceState& state, LinkId link) {
    return std::string(toString(state[link].role));
}

std::string reducedCell(const StepGraph& graph, const TraceState& state, LinkId link) {
    const std::optional<CostPair> cost = graph.reducedCost(state, link);
    return cost && state[link].role != LinkRole::Absent ? describe(graph, *cost) : "";
}

std::string ratioCell(const StepGraph& graph, const TraceState& state, LinkId link) {
    const CostPair cost = enteringCostOf(graph, state, link);
    return isOutsideTree(state[link]) && cost.first > 0 && cost.second < 0
               ? Fraction(cost.second, cost.first).toString()
               : "";
}

const Notation& notationOf(const TraceState& /*state*/) {
    return kBasisNotation;
}

Structure treeOfBasis(const StepMoment& moment) {
    const StepGraph& graph = moment.graph;
    const TraceState& state = moment.state;
    const Focus& focus = moment.event.focus;
    Structure tree{.title = "The basis B, in the order of its thread",
                   .key = {{Tone::Plain, "tree arc", true},
                           {Tone::Current, "on the cycle", true},
                           {Tone::Entering, "entering", true},
                           {Tone::Leaving, "leaving", true},
                           {Tone::Current, "new potentials"}},
                   .emptyText = "There is no basis yet."};
    std::vector<std::size_t> boxOf(graph.vertexCount());
    std::vector<std::optional<std::size_t>> parents;
    const auto addLine = [&](LinkId link) {
        const Tone tone = link == focus.leaving                      ? Tone::Leaving
                          : focus.edge && link == focus.edge->link() ? Tone::Entering
                          : onWalk(moment, link)                     ? Tone::Current
                                                                     : Tone::Plain;
        const Link ends = graph.link(link);
        tree.lines.push_back(
            {boxOf[ends.tail.index()], boxOf[ends.head.index()], loadOf(moment, link), tone, true, {{}, {link}}});
    };
    for (const VertexId root : Ids<VertexId>(graph.vertexCount())) {
        if (!state[root].thread || state[root].predecessor)
            continue;
        VertexId vertex = root;
        do {
            const std::optional<Edge> down = state[vertex].predecessor;
            boxOf[vertex.index()] = tree.boxes.size();
            tree.boxes.push_back({graph.name(vertex) + "\n" + potentialsNote(moment, vertex), Tone::Plain, {{vertex}}});
            parents.push_back(down ? std::optional(boxOf[graph.tail(*down).index()]) : std::nullopt);
            if (down)
                addLine(down->link());
        } while ((vertex = *state[vertex].thread) != root);
    }
    if (tree.boxes.empty())
        return tree;
    for (const VertexId vertex : focus.vertices)
        tree.boxes[boxOf[vertex.index()]].tone = Tone::Current;
    if (focus.edge && state[focus.edge->link()].role != LinkRole::Tree)
        addLine(focus.edge->link());
    layOutForest(tree, parents, Growth::Down);
    return tree;
}

std::optional<Question> askEntering(const StepGraph& graph, const Event& next) {
    if (next.fact<LinkId>("first")) // It was asked for with the least ratio.
        return std::nullopt;
    if (!isAlongFrontier(next))
        return Question{"Which arc enters? Any whose reduced costs are a gain will do: negative in L, positive in U."};
    return Question{"Which arc enters? Look for the least ratio of reduced costs among the arcs that would lower " +
                    graph.network().objectiveName(Objective::Second) + "."};
}

Verdict judgeEntering(const StepMoment& moment, const Answer& answer) {
    const LinkId link = std::get<LinkId>(answer);
    if (!isOutsideTree(moment.state[link]))
        return verdict(moment, false, "{} is not in L or U, so it cannot enter.", {link});
    const CostPair cost = enteringCostOf(moment.graph, moment.state, link);
    if (!isAlongFrontier(moment.event))
        return verdict(moment, cost < CostPair{},
                       "Moving {} off its bound changes the costs by {} a unit, which is {}.",
                       {link, cost, cost < CostPair{} ? "a gain" : "no gain"});
    if (cost.second >= 0)
        return verdict(moment, false,
                       "Moving {} off its bound changes the costs by {} a unit, so the second would not fall.",
                       {link, cost});
    const Fraction ratio(cost.second, cost.first);
    if (turnsSooner(enteringCostOf(moment.graph, moment.state, moment.event.focus.edge->link()), cost))
        return verdict(moment, false,
                       "{} has the ratio {}, but another arc's is lower. This one would leave the frontier.",
                       {link, ratio});
    return verdict(moment, true, "{} has the least ratio, {}.", {link, ratio});
}

std::optional<Question> askLeaving(const StepGraph& /*graph*/, const Event& /*next*/) {
    return Question{"Which arc leaves? Look for the least residual capacity in the direction of the cycle."};
}

} // namespace flowfront::simplex
