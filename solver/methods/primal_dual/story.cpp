#include "solver/methods/primal_dual/story.h"

#include "solver/methods/primal_dual/script.h"

#include <cmath>

namespace flowfront::primal_dual {
namespace {

constexpr std::size_t kIterationTable = 0;
enum Column : std::size_t { Shortfall = 4, Theta = 6, Result };
constexpr std::size_t kMostLinesCompared = 6;
constexpr std::size_t kMostIntervalsOffered = 30;

/// Points at every arc that has a ratio, and compares the lowest ratios in the middle of the range.
Focus comparing(std::span<const Offer> offers, const LambdaRange& range) {
    Focus focus{.linesAreHalved = true};
    for (const Offer& offer : offers) {
        focus.candidates.push_back(offer.edge.link());
        focus.lines.push_back(offer.line);
    }
    const double middle = (range.from.toDouble() + range.to.toDouble()) / 2;
    const auto value = [middle](CostPair line) {
        return std::lerp(static_cast<double>(line.first), static_cast<double>(line.second), middle);
    };
    std::stable_sort(focus.lines.begin(), focus.lines.end(),
                     [&](CostPair a, CostPair b) { return value(a) < value(b); });
    focus.lines.resize(std::min(focus.lines.size(), kMostLinesCompared));
    focus.lines.shrink_to_fit();
    return focus;
}

} // namespace

CostLine halfOf(CostPair twice) {
    if (twice.first % 2 != 0 || twice.second % 2 != 0)
        return {twice, true};
    return {{twice.first / 2, twice.second / 2}};
}

std::string Story::artificialFlow() const {
    return tracer_.graph().scaled().scale.amount(primal_.artificialFlow()).toString();
}

void Story::showDual(VertexId vertex, CostPair twice) {
    VertexState& state = tracer_.edit(vertex);
    state.value = CostPair{floorDivide<Cost>(twice.first, 2), floorDivide<Cost>(twice.second, 2)};
    state.half = twice - *state.value * 2;
}

void Story::showFlow() {
    const Residual& graph = primal_.graph();
    const Weights start = Weights::at(tracer_.plane().interval.value_or(LambdaRange{}).from);
    std::vector<Amount> supply = tracer_.graph().problem().supply;
    tracer_.show(graph);
    for (const LinkId link : graph.linkIds()) {
        const Edge edge(link, true);
        const CostPair reduced = primal_.twiceReduced(edge);
        tracer_.edit(link).role = reduced == CostPair{}                    ? LinkRole::Admissible
                                  : start.isGain(reduced, TieBreak::Cost2) ? LinkRole::Cheaper
                                                                           : LinkRole::Dearer;
        if (reduced != CostPair{}) {
            supply[graph.tail(edge).index()] -= graph[link].flow;
            supply[graph.head(edge).index()] += graph[link].flow;
        }
    }
    for (const VertexId vertex : graph.vertexIds()) {
        showDual(vertex, primal_.twiceDual(vertex));
        tracer_.edit(vertex).imbalance = primal_.imbalance(vertex);
        tracer_.edit(vertex).restrictedSupply = supply[vertex.index()];
    }
    for (const auto& [name, role] :
         {std::pair{"A=", LinkRole::Admissible}, {"A>", LinkRole::Cheaper}, {"A<", LinkRole::Dearer}})
        tracer_.set(name, describeSet(tracer_.graph(), linksIn(role)));
}

std::vector<LinkId> Story::linksIn(LinkRole set) {
    std::vector<LinkId> links;
    for (const LinkId link : primal_.graph().linkIds())
        if (tracer_.edit(link).role == set)
            links.push_back(link);
    return links;
}

void Story::showRestrictedDuals(bool areKnown) {
    for (const VertexId vertex : primal_.graph().vertexIds()) {
        VertexState& state = tracer_.edit(vertex);
        state.restrictedDual = areKnown ? std::optional(primal_.restrictedDual(vertex)) : std::nullopt;
        state.marked = state.restrictedDual == 1;
    }
}

void Story::start(std::span<Branch> branches) {
    for (Branch& branch : branches)
        branch.node = tracer_.addInterval(std::nullopt, branch.range);
    for (const VertexId vertex : primal_.graph().vertexIds())
        showDual(vertex, primal_.twiceDual(vertex));
    const bool first = tracer_.plane().lambdaWeighsFirst = tracer_.start().lambdaWeighsFirst;
    tracer_.step(kStart,
                 {{"objective", tracer_.graph().network().objectiveName(first ? Objective::First : Objective::Second)},
                  {"duals", tracer_.start().duals.empty() ? "0" : "the given values"},
                  {"count", std::ssize(branches)}});
}

void Story::skipped(const Branch& branch, const Fraction& covered) {
    tracer_.setPhase(branch.node, Interval::Phase::Skipped);
    tracer_.step(kSkip, {{"interval", branch.range}, {"lambda", covered}});
}

void Story::opened(std::span<const Branch> waiting, std::size_t taken, const LambdaRange& range,
                   std::span<const Offer> offers, bool anyOrder) {
    Focus focus = comparing(offers, range);
    focus.taken = OptionId(taken);
    for (auto branch = waiting.rbegin(); branch != waiting.rend() && focus.options.size() < kMostIntervalsOffered;
         ++branch) {
        const bool isNext = focus.options.empty();
        focus.options.push_back({text(branch->range),
                                 anyOrder || isNext,
                                 anyOrder ? "The basic version may take the intervals in any order."
                                 : isNext ? "It has the least λ, so all that lies before it is known."
                                          : "To skip what a point covers, the intervals are taken by rising λ.",
                                 {},
                                 branch->node});
    }
    const Branch& branch = waiting[waiting.size() - 1 - taken];
    Plane& plane = tracer_.plane();
    plane = {.interval = range, .lambdaWeighsFirst = plane.lambdaWeighsFirst};
    tracer_.clearVariables();
    tracer_.set("Λ", text(range));
    showFlow();
    showRestrictedDuals(branch.step.has_value());
    tracer_.setPhase(branch.node, Interval::Phase::Active);
    tracer_.step(kOpen, {{"interval", range}}, std::move(focus));
}

void Story::restricted() {
    showRestrictedDuals(false);
    const std::vector<LinkId> admissible = linksIn(LinkRole::Admissible);
    const LambdaRange range = *tracer_.plane().interval;
    const std::string duals = describeList(
        primal_.graph().vertexCount(),
        [&](std::size_t vertex) { return text(halfOf(primal_.twiceDual(VertexId(vertex)))); }, "()");
    tracer_.addRow(kIterationTable, {text(++iteration_), text(range), duals, describeSet(tracer_.graph(), admissible)});
    tracer_.step(kAdmissible, {{"arcs", admissible}, {"interval", range}});
    if (primal_.graph().vertexCount() > 0)
        tracer_.step(kRestricted, {{"root", RestrictedPrimal::kRoot}, {"z", artificialFlow()}},
                     {.vertex = RestrictedPrimal::kRoot});
}

void Story::augmented(const RestrictedPrimal::Augmentation& augmentation) {
    const Walk& path = augmentation.path;
    tracer_.show(primal_.graph(), path);
    for (const VertexId end : {primal_.graph().tail(path.front()), primal_.graph().head(path.back())})
        tracer_.edit(end).imbalance = primal_.imbalance(end);
    tracer_.step(kAugment, {{"path", path}, {"amount", Units{augmentation.amount}}, {"z", artificialFlow()}},
                 {.walk = path});
}

void Story::ratios(std::span<const Offer> offers) {
    showRestrictedDuals(true);
    std::vector<VertexId> highest;
    for (const VertexId vertex : primal_.graph().vertexIds())
        if (primal_.restrictedDual(vertex) == 1)
            highest.push_back(vertex);
    const std::string duals = describeList(
        primal_.graph().vertexCount(),
        [&](std::size_t vertex) { return std::to_string(primal_.restrictedDual(VertexId(vertex))); }, "()");
    tracer_.fillRow(kIterationTable, Shortfall, {artificialFlow(), duals});
    const Units shortfall{static_cast<Amount>(std::min<Wide>(primal_.artificialFlow(), kUnlimited))};
    tracer_.step(kRestrictedDual, {{"surplus", shortfall}, {"nodes", highest}});

    const std::string ratios = describeList(offers.size(), [&](std::size_t index) {
        return text(offers[index].edge.link()) + ": " + text(halfOf(offers[index].line));
    });
    tracer_.step(offers.empty() ? kNoRatio : kRatios, {{"ratios", ratios}},
                 comparing(offers, *tracer_.plane().interval));
}

void Story::split(const Branch& branch, std::span<Branch> parts) {
    Focus focus{.linesAreHalved = true};
    for (Branch& part : parts) {
        part.node = tracer_.addInterval(branch.node, part.range, part.step->edge.link());
        focus.candidates.push_back(part.step->edge.link());
        focus.lines.push_back(part.step->line);
    }
    tracer_.setPhase(branch.node, Interval::Phase::Split);
    tracer_.fillRow(kIterationTable, Theta, {describeList(parts.size(), [&](std::size_t index) {
                        return text(halfOf(parts[index].step->line)) + " on " + text(parts[index].range);
                    })});
    tracer_.step(kSplit,
                 {{"interval", *tracer_.plane().interval},
                  {"arcs", focus.candidates},
                  {"count", std::ssize(parts)},
                  {"lambda", parts.front().range.to}},
                 focus);
}

void Story::dualStep(const Offer& own, std::span<const Offer> offers) {
    const LinkId chosen = tracer_.choose(own.edge.link());
    Focus focus{.lines = {own.line}, .linesAreHalved = true};
    for (const Offer& offer : offers) {
        if (offer.edge.link() == chosen) {
            focus.edge = offer.edge;
        } else if (focus.lines.size() < kMostLinesCompared) {
            focus.candidates.push_back(offer.edge.link());
            focus.lines.push_back(offer.line);
        }
    }
    if (tracer_.state().iterations.tables[kIterationTable].kept.back().size() == Theta) // Else it was split.
        tracer_.fillRow(kIterationTable, Theta, {text(halfOf(own.line))});
    showFlow();
    tracer_.step(kDualStep,
                 {{"interval", *tracer_.plane().interval}, {"arc", Walk{*focus.edge}}, {"theta", halfOf(own.line)}},
                 focus);
}

void Story::point(const Branch& branch, const Totals& totals) {
    const bool isNew = tracer_.addExtremeIfNew(totals);
    Plane& plane = tracer_.plane();
    plane.current = totals;
    plane.lambda = plane.interval->to;
    tracer_.setPhase(branch.node, Interval::Phase::Solved, totals);
    tracer_.fillRow(kIterationTable, Shortfall, {"0"});
    tracer_.fillRow(kIterationTable, Result, {text(totals)});
    tracer_.step(isNew ? kNewPoint : kKnownPoint, {{"interval", *plane.interval}, {"point", totals}});
}

void Story::extended(const SpanningTree& tree, std::optional<Edge> first, const Fraction& lambda) {
    const Residual& graph = primal_.graph();
    Plane& plane = tracer_.plane();
    for (const VertexId vertex : graph.vertexIds())
        showDual(vertex, tree.potential[vertex.index()] * 2);
    for (const LinkId link : graph.linkIds())
        tracer_.edit(link).role = tree.holds[link.index()] ? LinkRole::Admissible
                                  : graph[link].flow == 0  ? LinkRole::Dearer
                                                           : LinkRole::Cheaper;
    plane.lambda = plane.interval->to = lambda;
    tracer_.clearVariables();
    tracer_.set("λ′", text(lambda));
    tracer_.fillRow(kIterationTable, Result, {text(*plane.current) + " up to λ′ = " + text(lambda)});
    if (!first)
        return tracer_.step(kExtendToEnd, {{"lambda", lambda}});
    const CostPair reduced = reducedCostIn(tree, graph, {first->link(), true});
    tracer_.step(
        kExtend,
        {{"arc", first->link()}, {"reduced", inRunOrder(plane.lambdaWeighsFirst, reduced)}, {"lambda", lambda}},
        {.edge = first, .lines = {reduced, {}}});
}

void Story::finish() {
    tracer_.step(kFinish, {{"count", std::ssize(tracer_.state().points)}});
}

} // namespace flowfront::primal_dual
