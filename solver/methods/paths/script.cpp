#include "solver/methods/paths/script.h"

#include "solver/trace/narration.h"

namespace flowfront::paths {
namespace {

constexpr StepType kRound{
    Action::SetWeights, 2, 0,
    "A round starts at λ = {lambda}, with no flow. A label (π, τ) is a path's weighted cost at this λ, and how fast "
    "that cost grows with λ."};
constexpr StepType kCancel{Action::PushFlow, 3, 1,
                           "The cycle {cycle} costs {change} a unit, a gain at this λ, so it is filled with {amount} "
                           "before any path is sought."};
constexpr StepType kLabels{
    Action::StartLabels, 5, 1,
    "Supply is left at {sources}. Each such node gets the label (0, 0) and goes on the list; all other labels are ∞."};
constexpr StepType kSelect{Action::SelectLabel, 6, 2,
                           "{node} has the least label on the list, {label}, so its arcs are examined."};
constexpr StepType kTighten{
    Action::TightenLambda, 7, 3,
    "At {node}, the way by {arc} costs {offer} and the known way {known}. The two lines cross at λ = {next}, where the "
    "choice could change, so this round holds only up to there."};
constexpr StepType kFirstLabel{
    Action::RelaxArc, 8, 3, "{way} reaches {node} for the first time. It gets the label {label} and joins the list."};
constexpr StepType kBetterLabel{
    Action::RelaxArc, 8, 3,
    "{way} offers {node} the label {label}, better than its {known}. It takes it and is listed."};
constexpr StepType kNoBetter{Action::RelaxArc, 8, 3,
                             "{way} offers {node} the label {label}, no better than its {known}."};
constexpr StepType kPath{Action::FindPath, 9, 1,
                         "The list is empty. The predecessors give the shortest path {path}, at {change} a unit."};
constexpr StepType kAugment{Action::Augment, 10, 1,
                            "The path, its supply and its demand allow {amount}, which is sent. Supply left: {left}."};
constexpr StepType kNewPoint{
    Action::NewPoint, 11, 0,
    "All supply has arrived, for {point}: an extreme point, optimal from λ = {lambda} to at least {next}."};
constexpr StepType kKnownPoint{Action::KnownPoint, 11, 0,
                               "All supply has arrived, again for {point}: the crossing changed a label, but not the "
                               "costs. This holds up to λ = {next}."};
constexpr StepType kFinish{Action::Finish, 1, 0,
                           "λ has reached 1, so the frontier is complete. Extreme points: {count}."};

void clearLabels(Tracer& tracer) {
    for (const VertexId vertex : Ids<VertexId>(tracer.stage().vertexCount())) {
        if (tracer.state()[vertex].value) {
            VertexState& state = tracer.edit(vertex);
            state = {{}, {}, {}, 0, state.imbalance, false};
        }
    }
}

} // namespace

Walk Story::onStage(Walk walk) const {
    for (Edge& edge : walk)
        edge = onStage(edge);
    return walk;
}

std::string Story::label(CostPair cost) const {
    return describeLabel(tracer_.stage(), cost, *tracer_.plane().lambda);
}

void Story::showFlow(const Walk& walk, std::span<const Amount> excess) {
    for (const Edge edge : walk) {
        tracer_.edit(onStage(edge).link()).flow = network_.graph()[edge.link()].flow;
        for (const VertexId end : {network_.graph().tail(edge), network_.graph().head(edge)})
            tracer_.edit(onStage(end)).imbalance = excess[end.index()];
    }
}

void Story::startRound(const Fraction& lambda) {
    clearLabels(tracer_);
    const Problem& whole = tracer_.stage().expansion().problem;
    for (const LinkId link : whole.linkIds())
        tracer_.edit(link).flow = 0;
    for (const VertexId vertex : whole.vertexIds())
        tracer_.edit(vertex).imbalance = whole.supply[vertex.index()];
    tracer_.plane() = {std::nullopt, lambda, LambdaRange{lambda, 1}, std::nullopt, std::nullopt};
    tracer_.step(kRound, {{"lambda", lambda}});
}

void Story::cancelled(const Walk& cycle, Amount amount, std::span<const Amount> excess) {
    showFlow(cycle, excess);
    tracer_.step(kCancel,
                 {{"cycle", onStage(cycle)}, {"change", network_.graph().cost(cycle)}, {"amount", Units{amount}}},
                 {.walk = onStage(cycle)});
}

void Story::startLabels(std::span<const Amount> excess) {
    clearLabels(tracer_);
    std::vector<VertexId> sources;
    for (const VertexId vertex : Ids<VertexId>(excess.size())) {
        if (excess[vertex.index()] > 0) {
            sources.push_back(onStage(vertex));
            tracer_.edit(sources.back()).value = CostPair{};
            tracer_.edit(sources.back()).marked = true;
        }
    }
    tracer_.step(kLabels, {{"sources", sources}});
}

void Story::selected(VertexId vertex, CostPair cost) {
    tracer_.edit(onStage(vertex)).marked = false;
    tracer_.step(kSelect, {{"node", onStage(vertex)}, {"label", label(cost)}}, {.vertex = onStage(vertex)});
}

void Story::tightened(Edge edge, CostPair offer, CostPair known, const Fraction& next) {
    const Edge shown = onStage(edge);
    tracer_.plane().interval->to = next;
    tracer_.step(kTighten,
                 {{"node", tracer_.stage().head(shown)},
                  {"arc", Walk{shown}},
                  {"offer", CostLine{offer}},
                  {"known", CostLine{known}},
                  {"next", next}},
                 {.edge = shown, .vertex = tracer_.stage().tail(shown), .lines = {offer, known}});
}

void Story::relaxed(Edge edge, CostPair offer, std::optional<CostPair> before, bool improved) {
    const Edge shown = onStage(edge);
    const VertexId head = tracer_.stage().head(shown);
    if (improved) {
        VertexState& state = tracer_.edit(head);
        state.value = offer;
        state.predecessor = shown;
        state.marked = true;
    }
    const std::string way =
        (edge.forward() ? "The arc " : "Taking flow back along ") + tracer_.stage().name(shown.link());
    std::vector<Fact> facts{{"arc", shown.link()}, {"way", way}, {"node", head}, {"label", label(offer)}};
    Focus focus{.edge = shown, .vertex = tracer_.stage().tail(shown)};
    if (before) {
        facts.push_back({"known", label(*before)});
        focus.lines = {offer, *before};
    }
    const StepType& compared = improved ? kBetterLabel : kNoBetter;
    tracer_.step(before ? compared : kFirstLabel, std::move(facts), std::move(focus));
}

void Story::augmented(const Walk& path, Amount amount, std::span<const Amount> excess) {
    const Walk shown = onStage(path);
    tracer_.step(kPath, {{"path", shown}, {"change", network_.graph().cost(path)}}, {.walk = shown});
    showFlow(path, excess);
    Amount left = 0;
    for (const Amount atVertex : excess)
        left += std::max<Amount>(atVertex, 0);
    tracer_.step(kAugment, {{"amount", Units{amount}}, {"left", Units{left}}, {"path", shown}}, {.walk = shown});
}

void Story::finishRound(const Totals& totals) {
    const bool known = tracer_.knows(totals);
    if (!known)
        tracer_.addPoint(totals, PointKind::Extreme);
    tracer_.plane().current = totals;
    const LambdaRange range = *tracer_.plane().interval;
    tracer_.step(known ? kKnownPoint : kNewPoint, {{"point", totals}, {"lambda", range.from}, {"next", range.to}});
}

void Story::finish() {
    clearLabels(tracer_);
    tracer_.plane().lambda = 1;
    tracer_.plane().interval.reset();
    tracer_.step(kFinish, {{"count", std::ssize(tracer_.state().points)}});
}

} // namespace flowfront::paths
