#include "solver/methods/paths/story.h"

#include "solver/methods/paths/script.h"

#include <utility>

namespace flowfront::paths {
namespace {

constexpr std::size_t kRoundTable = 0;
constexpr std::size_t kPathColumn = 2;
constexpr std::size_t kPointColumn = 4;

} // namespace

Story::Story(GraphTracer& tracer, const LazyExpansion& network, const Labels& labels, const std::vector<Amount>& excess)
    : tracer_(tracer), network_(network), labels_(labels), excess_(excess) {
    for (const VertexId vertex : tracer.graph().problem().vertexIds())
        tracer.edit(vertex).imbalance = tracer.graph().problem().supply[vertex.index()];
    tracer.plane().lambda = 0;
    tracer.step(kStart);
}

Walk Story::onStage(Walk walk) const {
    for (Edge& edge : walk)
        edge = onStage(edge);
    return walk;
}

std::string Story::label(CostPair cost) const {
    return describeLabel(tracer_.graph(), cost, *tracer_.plane().lambda);
}

std::string Story::wayAlong(Edge shown) const {
    return (shown.forward() ? "The arc " : "Taking flow back along ") + text(shown.link());
}

Units Story::supplyLeft() const {
    Amount left = 0;
    for (const Amount atVertex : excess_)
        left += std::max<Amount>(atVertex, 0);
    return {left};
}

void Story::showFlow(const Walk& walk) {
    for (const Edge edge : walk) {
        tracer_.edit(onStage(edge).link()).flow = network_.graph()[edge.link()].flow;
        for (const VertexId end : {network_.graph().tail(edge), network_.graph().head(edge)})
            tracer_.edit(onStage(end)).imbalance = excess_[end.index()];
    }
}

void Story::showLabel(VertexId vertex, bool isListed) {
    VertexState& state = tracer_.edit(onStage(vertex));
    state.value = labels_.cost(vertex);
    state.predecessor = labels_.via(vertex) ? std::optional(onStage(*labels_.via(vertex))) : std::nullopt;
    state.marked = isListed;
}

void Story::showList() {
    auto entry = labels_.list().begin();
    tracer_.set("L",
                describeList(labels_.list().size(), [&](std::size_t) { return text(onStage((entry++)->vertex)); }));
}

void Story::clearLabels() {
    for (const VertexId vertex : Ids<VertexId>(tracer_.graph().vertexCount()))
        if (tracer_.state()[vertex].value)
            tracer_.edit(vertex) = {.imbalance = tracer_.state()[vertex].imbalance};
}

void Story::startRound(const Fraction& lambda, bool fromGivenFlow) {
    clearLabels();
    for (const LinkId link : network_.graph().linkIds())
        showFlow({Edge(link, true)});
    tracer_.plane() = {std::nullopt, lambda, LambdaRange{lambda, 1}, std::nullopt, std::nullopt};
    tracer_.clearVariables();
    tracer_.set("k", text(round_));
    tracer_.set("λₖ", text(lambda));
    tracer_.set("λₖ₊₁", "1");
    tracer_.set("v′", text(supplyLeft()));
    tracer_.addRow(kRoundTable, {text(round_++), text(lambda)});
    roundHasPath_ = false;
    tracer_.step(kRound, {{"lambda", lambda}, {"flow", fromGivenFlow ? "the given flow" : "no flow"}});
}

void Story::cancelled(const Walk& cycle, Amount amount) {
    showFlow(cycle);
    tracer_.step(kCancel,
                 {{"cycle", onStage(cycle)}, {"change", network_.graph().cost(cycle)}, {"amount", Units{amount}}},
                 {.walk = onStage(cycle)});
}

void Story::startLabels() {
    clearLabels();
    tracer_.step(kSeek, {{"left", supplyLeft()}});
    for (const VertexId vertex : network_.graph().vertexIds())
        if (labels_.cost(vertex))
            showLabel(vertex, false);
    std::vector<VertexId> sources;
    for (const Labels::Entry& entry : labels_.list()) {
        sources.push_back(onStage(entry.vertex));
        showLabel(entry.vertex, true);
    }
    showList();
    tracer_.step(kLabels, {{"sources", sources}}, {.vertices = sources});
}

VertexId Story::chooseFromList() const {
    const VertexId chosen = tracer_.choose(onStage(labels_.list().begin()->vertex));
    return std::find_if(labels_.list().begin(), labels_.list().end(),
                        [&](const Labels::Entry& entry) { return onStage(entry.vertex) == chosen; })
        ->vertex;
}

void Story::selected(VertexId vertex) {
    showLabel(vertex, false);
    showList();
    tracer_.step(kSelect, {{"node", onStage(vertex)}, {"label", label(*labels_.cost(vertex))}},
                 {.vertex = onStage(vertex)});
}

void Story::tellCrossing(const StepType& tightens, const StepType& passes, std::vector<Fact> facts, Focus focus,
                         const Fraction& next) {
    const CostPair offer = focus.lines[0], known = focus.lines[1], difference = offer - known;
    if (difference.first == difference.second) // Parallel lines.
        return;
    LambdaRange& range = *tracer_.plane().interval;
    const bool falls = next < range.to;
    range.to = next;
    tracer_.set("λₖ₊₁", text(next));
    facts.insert(facts.end(), {{"offer", CostLine{offer}},
                               {"known", CostLine{known}},
                               {falls ? "next" : "crossing", zeroOf(difference)},
                               {"interval", range}});
    tracer_.step(falls ? tightens : passes, std::move(facts), std::move(focus));
}

void Story::compared(Edge edge, CostPair offer, CostPair known, const Fraction& next) {
    const Edge shown = onStage(edge);
    tellCrossing(kTighten, kCrossing, {{"node", tracer_.graph().head(shown)}, {"arc", Walk{shown}}},
                 {.edge = shown, .vertex = tracer_.graph().tail(shown), .lines = {offer, known}}, next);
}

void Story::relaxed(Edge edge, CostPair offer, std::optional<CostPair> before, bool improved) {
    const Edge shown = onStage(edge);
    if (!improved && !tracer_.graph().expansion().origin(shown.link())) // The paper has no such arcs.
        return;
    if (improved) {
        showLabel(network_.graph().head(edge), true);
        showList();
    }
    std::vector<Fact> facts{{"arc", shown.link()},
                            {"way", wayAlong(shown)},
                            {"node", tracer_.graph().head(shown)},
                            {"label", label(offer)}};
    Focus focus{.edge = shown, .vertex = tracer_.graph().tail(shown)};
    if (before) {
        facts.push_back({"known", label(*before)});
        focus.lines = {offer, *before};
    }
    const OfferSteps& steps = edge.forward() ? kForward : kBackward;
    const StepType& compared = improved ? steps.better : steps.noBetter;
    tracer_.step(before ? compared : steps.first, std::move(facts), std::move(focus));
}

void Story::tooLate(Edge edge) {
    const Edge shown = onStage(edge);
    tracer_.step(kTooLate, {{"arc", shown.link()}, {"way", wayAlong(shown)}, {"node", tracer_.graph().head(shown)}},
                 {.edge = shown, .vertex = tracer_.graph().tail(shown)});
}

const Ending& Story::chooseEnding(std::span<const Ending> endings, const Ending& own) {
    const VertexId chosen = tracer_.choose(onStage(own.vertex));
    const Ending& best = *std::find_if(endings.begin(), endings.end(),
                                       [&](const Ending& ending) { return onStage(ending.vertex) == chosen; });
    Focus focus{.vertex = chosen, .lines = {best.cost}};
    for (const Ending& ending : endings) {
        focus.vertices.push_back(onStage(ending.vertex));
        if (&ending != &best)
            focus.lines.push_back(ending.cost);
    }
    const std::vector<VertexId> sinks = focus.vertices;
    tracer_.step(kBestSink, {{"sinks", sinks}, {"node", chosen}, {"label", label(best.cost)}}, std::move(focus));
    return best;
}

void Story::compared(const Ending& other, const Ending& best, const Fraction& next) {
    tellCrossing(
        kSinkTightens, kSinkCrossing, {{"node", onStage(other.vertex)}},
        {.vertex = onStage(other.vertex), .lines = {other.cost, best.cost}, .vertices = {onStage(best.vertex)}}, next);
}

void Story::noPath() {
    tracer_.step(kNoPath);
}

void Story::augmented(const Walk& path, Amount amount) {
    const Walk shown = onStage(path);
    const auto isArc = [&](Edge edge) { return tracer_.graph().expansion().origin(edge.link()).has_value(); };
    const auto first = std::find_if(shown.begin(), shown.end(), isArc);
    const Walk named =
        first == shown.end() ? shown : Walk(first, std::find_if(shown.rbegin(), shown.rend(), isArc).base());
    if (std::exchange(roundHasPath_, true))
        tracer_.addRow(kRoundTable, {});
    tracer_.fillRow(kRoundTable, kPathColumn, {text(named)});
    tracer_.step(kPath, {{"path", named}, {"change", network_.graph().cost(path)}}, {.walk = shown});
    showFlow(path);
    tracer_.set("v′", text(supplyLeft()));
    tracer_.fillRow(kRoundTable, kPathColumn + 1, {text(Units{amount})});
    tracer_.step(kAugment, {{"amount", Units{amount}}, {"left", supplyLeft()}, {"path", named}}, {.walk = shown});
}

void Story::finishRound(const Totals& totals) {
    const bool isNew = tracer_.addExtremeIfNew(totals);
    tracer_.plane().current = totals;
    const LambdaRange range = *tracer_.plane().interval;
    tracer_.fillRow(kRoundTable, kPointColumn, {text(totals), text(range.to)});
    tracer_.step(isNew ? kNewPoint : kKnownPoint, {{"point", totals}, {"lambda", range.from}, {"next", range.to}});
}

void Story::finish() {
    clearLabels();
    tracer_.clearVariables();
    tracer_.plane().lambda = 1;
    tracer_.plane().interval.reset();
    tracer_.step(kFinish, {{"count", std::ssize(tracer_.state().points)}});
}

} // namespace flowfront::paths
