// How the primal-dual method is shown and asked about.

#include "solver/methods/primal_dual/primal_dual.h"

#include "solver/methods/primal_dual/intervals.h"
#include "solver/methods/primal_dual/script.h"
#include "solver/methods/primal_dual/story.h"

namespace flowfront::primal_dual {
namespace {

using Sign = Notation::Sign;
using Tone = Structure::Tone;

/// In a larger network, only the artificial arcs that carry flow are drawn.
constexpr std::size_t kMostNodesWithIdleArcs = 12;

CostPair twiceReduced(const StepGraph& graph, const TraceState& state, LinkId id) {
    const Link link = graph.link(id);
    return inRunOrder(state.plane.lambdaWeighsFirst, link.cost) * 2 +
           (state[link.head].twiceValue() - state[link.tail].twiceValue());
}

/// π̂(tail) − π̂(head); empty while π̂ is not known.
std::optional<int> fallOf(const StepGraph& graph, const TraceState& state, LinkId link) {
    const auto tail = state[graph.link(link).tail].restrictedDual, head = state[graph.link(link).head].restrictedDual;
    return tail && head ? std::optional(*tail - *head) : std::nullopt;
}

std::optional<CostLine> ratioOf(const StepGraph& graph, const TraceState& state, LinkId link) {
    const int fall = fallOf(graph, state, link).value_or(0);
    if (fall == 0 || state.residualCapacity({link, fall > 0}) == 0)
        return std::nullopt;
    const CostPair twice = twiceReduced(graph, state, link);
    return halfOf({twice.first / fall, twice.second / fall});
}

std::string dualCell(const StepGraph& graph, const TraceState& state, VertexId vertex) {
    return state[vertex].value ? describe(graph, halfOf(state[vertex].twiceValue())) : "";
}

std::string reducedCell(const StepGraph& graph, const TraceState& state, LinkId link) {
    return describe(graph, halfOf(twiceReduced(graph, state, link)));
}

constexpr auto kNodeColumns = std::to_array<NodeColumn>({
    {"π(λ)", "The dual", dualCell},
    {"b′", "Its supply, once the arcs outside A= are fixed",
     [](const StepGraph& graph, const TraceState& state, VertexId vertex) {
         return state.plane.interval ? describe(graph, Units{state[vertex].restrictedSupply}) : "";
     }},
    {"y", "The flow on its artificial arc",
     [](const StepGraph& graph, const TraceState& state, VertexId vertex) {
         return vertex == RestrictedPrimal::kRoot ? "root" : describe(graph, Units{std::abs(state[vertex].imbalance)});
     }},
    {"π̂", "The dual of the restricted primal",
     [](const StepGraph&, const TraceState& state, VertexId vertex) {
         return state[vertex].restrictedDual ? std::to_string(*state[vertex].restrictedDual) : "";
     }},
});
constexpr auto kArcColumns = std::to_array<ArcColumn>({
    kFlowColumn,
    kForcedColumn,
    kUpperColumn,
    {"set", "A=: its reduced cost is 0 throughout the interval; A<: it is empty; A>: it is full",
     [](const StepGraph&, const TraceState& state, LinkId link) {
         return std::string(state[link].role == LinkRole::Admissible ? "A=" : toString(state[link].role));
     }},
    {"reduced", "c(λ) − π(tail) + π(head)", reducedCell},
    {"π̂ᵢ−π̂ⱼ", "π̂(tail) − π̂(head)",
     [](const StepGraph& graph, const TraceState& state, LinkId link) {
         const std::optional<int> fall = fallOf(graph, state, link);
         return fall ? std::to_string(*fall) : "";
     }},
    {"ratio", "The reduced cost over that difference, for an arc with residual capacity towards the lower π̂",
     [](const StepGraph& graph, const TraceState& state, LinkId link) {
         const std::optional<CostLine> ratio = ratioOf(graph, state, link);
         return ratio ? describe(graph, *ratio) : "";
     }},
});

std::string nodeNote(const StepMoment& moment, VertexId vertex) {
    const std::optional<std::int8_t> direction = moment.state[vertex].restrictedDual;
    return "π=" + dualCell(moment.graph, moment.state, vertex) + (direction ? "\nπ̂=" + std::to_string(*direction) : "");
}

std::string arcLabel(const StepMoment& moment, Edge edge) {
    const LinkState& link = moment.state[edge.link()];
    if (link.role == LinkRole::Admissible)
        return loadOf(moment, edge.link());
    return "r=" + reducedCell(moment.graph, moment.state, edge.link());
}

std::vector<Notation::ArtificialArc> artificialArcs(const StepMoment& moment) {
    const Action action = moment.event.action();
    std::vector<Notation::ArtificialArc> arcs;
    if (action != Action::RestrictedPrimal && action != Action::Augment && action != Action::AddArtificialArcs)
        return arcs;
    for (const VertexId vertex : moment.graph.problem().vertexIds()) {
        const Amount flow = moment.state[vertex].imbalance;
        if (vertex == RestrictedPrimal::kRoot || (flow == 0 && moment.graph.vertexCount() > kMostNodesWithIdleArcs))
            continue;
        const bool toRoot = flow != 0 ? flow > 0 : moment.state[vertex].restrictedSupply >= 0;
        arcs.push_back({toRoot ? vertex : RestrictedPrimal::kRoot, toRoot ? RestrictedPrimal::kRoot : vertex,
                        flow == 0 ? "" : "y=" + moment.text(Units{std::abs(flow)})});
    }
    return arcs;
}

constexpr auto kKey = std::to_array<Notation::KeyEntry>({{Sign::Strong, "A="},
                                                         {Sign::Lower, "A<"},
                                                         {Sign::Upper, "A>"},
                                                         {Sign::Artificial, "artificial"},
                                                         {Sign::MarkedNode, "π̂ = 1"},
                                                         {Sign::Candidate, "has a ratio"},
                                                         {Sign::Focus, "least ratio"},
                                                         {Sign::Walk, "path"},
                                                         {Sign::Text, "π dual"},
                                                         {Sign::Text, "r reduced cost"}});
constexpr Notation kNotation{nodeNote, arcLabel, kKey, false, false, artificialArcs};

Structure treeOfIntervals(const StepMoment& moment) {
    const std::vector<Interval>& intervals = moment.state.intervals;
    Structure tree{.title = "The intervals of λ",
                   .key = {{Tone::Waiting, "listed"},
                           {Tone::Current, "at hand"},
                           {Tone::Done, "solved"},
                           {Tone::Dropped, "skipped"},
                           {Tone::Plain, "the arc that gives θ(λ)", true}}};
    if (intervals.size() == TraceState::kMostIntervals)
        tree.title += " (the first " + std::to_string(intervals.size()) + ")";
    std::vector<std::optional<std::size_t>> parents;
    for (const Interval& interval : intervals) {
        Referent referent{.point = interval.point};
        if (interval.admitted)
            referent.links.push_back(*interval.admitted);
        if (interval.parent)
            tree.lines.push_back(
                {*interval.parent, parents.size(), moment.text(*interval.admitted), Tone::Plain, false, referent,
                 interval.phase == Interval::Phase::Active && moment.event.action() == Action::OpenInterval});
        tree.boxes.push_back({moment.text(interval.range) + (interval.point ? "\n" + moment.text(*interval.point) : ""),
                              toneOf(interval.phase), referent, parents.size()});
        parents.push_back(interval.parent);
    }
    layOutForest(tree, parents, Growth::Right);
    return tree;
}

std::optional<Question> askDualStep(const StepGraph& graph, const Event& next) {
    return Question{"Which arc gives θ(λ) on " + describe(graph, *next.fact<LambdaRange>("interval")) +
                    "? Look for the least ratio there."};
}

Verdict judgeDualStep(const StepMoment& moment, const Answer& answer) {
    const LinkId link = std::get<LinkId>(answer);
    const std::optional<CostLine> ratio = ratioOf(moment.graph, moment.state, link);
    if (!ratio)
        return verdict(moment, false, "{} has no residual capacity towards a lower π̂, so it has no ratio.", {link});
    const CostLine& least = *moment.event.fact<CostLine>("theta");
    if (ratio->cost != least.cost || ratio->halved != least.halved)
        return verdict(moment, false, "{} has the ratio {}, but another arc's is lower within this interval.",
                       {link, *ratio});
    return verdict(moment, true, "{} has the ratio {}, the least throughout this interval.", {link, *ratio});
}

template <Version version>
constexpr auto kQuizzes = std::to_array<Quiz>(
    {amongOptions(Action::OpenInterval,
                  version == Version::Basic
                      ? "Which interval is taken next? Any will do."
                      : "Which interval is taken next? This version skips ahead, so it goes by rising λ."),
     {Action::DualStep, askDualStep, judgeDualStep}});

template <Version version>
constexpr Method methodOf(std::string_view name, std::string_view title, const Script& script) {
    return {.name = name,
            .title = title,
            .findsUpTo = PointSet::Extreme,
            .run = [](const Job& job) { return searchIntervals(job, version); },
            .script = script,
            .graph = {},
            .start = StartNeed::Duals,
            .nodeColumns = kNodeColumns,
            .arcColumns = kArcColumns,
            .tables = kTables,
            .notation = throughout<kNotation>,
            .structure = treeOfIntervals,
            .quizzes = kQuizzes<version>,
            .comparesLines = true};
}

} // namespace

constinit const Method kMethod = methodOf<Version::Improved>("primal-dual", "Primal-dual", kScript);
constinit const Method kBasicMethod = methodOf<Version::Basic>("primal-dual-basic", "Primal-dual, basic", kBasicScript);

} // namespace flowfront::primal_dual
