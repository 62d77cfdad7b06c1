// How the method of successive parametric shortest paths is shown and asked about.

#include "solver/methods/paths/paths.h"

#include "solver/flow/adjacency.h"
#include "solver/flow/weights.h"
#include "solver/methods/paths/rounds.h"
#include "solver/methods/paths/script.h"

namespace flowfront::paths {
namespace {

using Sign = Notation::Sign;
using Tone = Structure::Tone;

Fraction lambdaOf(const TraceState& state) {
    return state.plane.lambda.value_or(0);
}

std::string valueText(const StepGraph& graph, const TraceState& state, CostPair cost) {
    return describe(graph, WeightedCost{times(cost, 1), lambdaOf(state)});
}

std::string labelText(const StepMoment& moment, VertexId vertex) {
    const std::optional<CostPair>& cost = moment.state[vertex].value;
    return cost ? "π=" + valueText(moment.graph, moment.state, *cost) + " τ=" + describeSlope(moment.graph, *cost) : "";
}

constexpr auto kNodeColumns = std::to_array<NodeColumn>({
    {"π", "The weighted cost of the best known path",
     [](const StepGraph& graph, const TraceState& state, VertexId vertex) {
         return state[vertex].value ? valueText(graph, state, *state[vertex].value) : "∞";
     }},
    {"τ", "How fast that cost grows with λ",
     [](const StepGraph& graph, const TraceState& state, VertexId vertex) {
         return state[vertex].value ? describeSlope(graph, *state[vertex].value) : "∞";
     }},
    {"p", "The predecessor: the node before it on that path", predecessorCell},
    {"in L", "Still to be examined",
     [](const StepGraph&, const TraceState& state, VertexId vertex) {
         return std::string(state[vertex].marked ? "yes" : "");
     }},
    {"supply left", "Negative for a demand",
     [](const StepGraph& graph, const TraceState& state, VertexId vertex) {
         return describe(graph, Units{state[vertex].imbalance});
     }},
});
constexpr auto kArcColumns = std::to_array<ArcColumn>({
    kFlowColumn,
    kForcedColumn,
    kUpperColumn,
    kCostsColumn,
    {"α", "The weighted cost at this λ", weightedCell},
    {"β", "Its slope, c₂ − c₁",
     [](const StepGraph& graph, const TraceState&, LinkId link) {
         return describeSlope(graph, graph.link(link).cost);
     }},
});

std::string nodeNote(const StepMoment& moment, VertexId vertex) {
    const Amount left = moment.state[vertex].imbalance;
    const bool isSuperSource =
        vertex.index() >= moment.graph.expansion().nodeCopies.size() && !moment.state[vertex].predecessor;
    if (left == 0)
        return isSuperSource ? "" : labelText(moment, vertex);
    return (left > 0 ? "[+" : "[") + moment.text(Units{left}) + "]";
}

std::string arcLabel(const StepMoment& moment, Edge edge) {
    const LinkId link = edge.link();
    if (!moment.graph.expansion().origin(link))
        return {};
    if (moment.event.focus.vertex == moment.graph.tail(edge) && moment.state.residualCapacity(edge) > 0 &&
        moment.event.focus.vertices.empty()) {
        const CostPair cost = moment.graph.cost(edge);
        return "α=" + valueText(moment.graph, moment.state, cost) + " β=" + describeSlope(moment.graph, cost);
    }
    return edge.forward() && (moment.state[link].flow > 0 || onWalk(moment, link)) ? loadOf(moment, link) : "";
}

constexpr auto kKey = std::to_array<Notation::KeyEntry>({{Sign::MarkedNode, "in L"},
                                                         {Sign::FocusNode, "examined"},
                                                         {Sign::Strong, "predecessor"},
                                                         {Sign::Focus, "offer"},
                                                         {Sign::Reverse, "reverse arc"},
                                                         {Sign::Full, "full"},
                                                         {Sign::Walk, "path"},
                                                         {Sign::Text, "π, α cost at λₖ"},
                                                         {Sign::Text, "τ, β slope"},
                                                         {Sign::Text, "[supply left]"}});
constexpr Notation kNotation{nodeNote, arcLabel, kKey, true, true};

Structure treeOfLabels(const StepMoment& moment) {
    const StepGraph& graph = moment.graph;
    const TraceState& state = moment.state;
    const Focus& focus = moment.event.focus;
    Structure tree{.title = "The labels, each under its predecessor",
                   .key = {{Tone::Listed, "in L"}, {Tone::Examined, "examined"}, {Tone::Current, "the path", true}},
                   .emptyText = "No node has a label now."};
    const std::size_t top = graph.vertexCount();
    const Adjacency<VertexId> children(top + 1, [&](auto add) {
        for (std::size_t index = top; index-- > 0;)
            if (const VertexState& vertex = state.vertices[index]; vertex.value)
                add(vertex.predecessor ? graph.tail(*vertex.predecessor).index() : top, VertexId(index));
    });
    std::vector<std::optional<std::size_t>> boxOf(top), parents;
    for (std::vector<VertexId> open(children[top].begin(), children[top].end()); !open.empty();) {
        const VertexId vertex = open.back();
        open.pop_back();
        open.insert(open.end(), children[vertex.index()].begin(), children[vertex.index()].end());
        const std::optional<Edge> via = state[vertex].predecessor;
        if (!via && vertex.index() >= graph.expansion().nodeCopies.size()) // Its copies stand for a super source.
            continue;
        parents.push_back(via ? boxOf[graph.tail(*via).index()] : std::nullopt);
        if (parents.back())
            tree.lines.push_back({*parents.back(),
                                  tree.boxes.size(),
                                  via->forward() ? "" : "back",
                                  onWalk(moment, via->link()) ? Tone::Current : Tone::Plain,
                                  true,
                                  {{}, {via->link()}}});
        boxOf[vertex.index()] = tree.boxes.size();
        const Tone tone = focus.vertex == vertex ? Tone::Examined : state[vertex].marked ? Tone::Listed : Tone::Plain;
        tree.boxes.push_back({graph.name(vertex) + "\n" + labelText(moment, vertex), tone, {{vertex}}});
    }
    layOutForest(tree, parents, Growth::Right);
    return tree;
}

std::optional<Question> askSelected(const StepGraph& /*graph*/, const Event& /*next*/) {
    return Question{"Which node of L is examined next? Look for the least π.", true};
}

Verdict judgeSelected(const StepMoment& moment, const Answer& answer) {
    const VertexId vertex = std::get<VertexId>(answer);
    const VertexState& own = moment.state[vertex];
    if (!own.marked)
        return verdict(moment, false,
                       own.value ? "{} has been examined and is not in L." : "{} has no label yet, so it is not in L.",
                       {vertex});
    const Fraction lambda = lambdaOf(moment.state);
    const bool isLeast = Weights::at(lambda).sign(*own.value - *moment.state[*moment.event.focus.vertex].value) == 0;
    return verdict(moment, isLeast,
                   isLeast ? "{} has {}, and no π in L is lower." : "{} has {}, but a π in L is lower.",
                   {vertex, describeLabel(moment.graph, *own.value, lambda)});
}

std::optional<Question> askEnding(const StepGraph& /*graph*/, const Event& next) {
    if (next.focus.vertices.size() < 2)
        return std::nullopt;
    return Question{"Where does the shortest path end? Look for the least π, and then for the least τ.", true};
}

Verdict judgeEnding(const StepMoment& moment, const Answer& answer) {
    const VertexId vertex = std::get<VertexId>(answer);
    const Focus& focus = moment.event.focus;
    if (std::find(focus.vertices.begin(), focus.vertices.end(), vertex) == focus.vertices.end())
        return verdict(moment, false, "No path can end at {}; it can at {}.", {vertex, focus.vertices});
    const CostPair cost = *moment.state[vertex].value;
    const bool isLeast = cost == *moment.state[*focus.vertex].value;
    return verdict(moment, isLeast, isLeast ? "{} has the least label, {}." : "{} has {}, but another label is lower.",
                   {vertex, describeLabel(moment.graph, cost, lambdaOf(moment.state))});
}

constexpr auto kQuizzes = std::to_array<Quiz>(
    {{Action::SelectLabel, askSelected, judgeSelected}, {Action::CompareSinks, askEnding, judgeEnding}});

} // namespace

constinit const Method kMethod{.name = "paths",
                               .title = "Parametric shortest paths",
                               .findsUpTo = PointSet::Extreme,
                               .run = runRounds,
                               .script = kScript,
                               .graph = {.pruning = Pruning::KeepAll},
                               .start = StartNeed::AnyFlow,
                               .nodeColumns = kNodeColumns,
                               .arcColumns = kArcColumns,
                               .tables = kTables,
                               .notation = throughout<kNotation>,
                               .structure = treeOfLabels,
                               .quizzes = kQuizzes,
                               .comparesLines = true,
                               .valueKey = "label",
                               .markKey = "listed"};

} // namespace flowfront::paths
