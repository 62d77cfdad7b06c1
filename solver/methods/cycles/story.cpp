#include "solver/methods/cycles/story.h"

#include "solver/flow/spanning_tree.h"
#include "solver/methods/cycles/face_flows.h"
#include "solver/methods/cycles/script.h"
#include "solver/methods/residual_steps.h"

#include <boost/range/adaptor/reversed.hpp>

#include <cmath>
#include <numbers>
#include <utility>

namespace flowfront::cycles {
namespace {

enum Column : std::size_t { CycleColumn = 2, IntermediateColumn = 4, AdjacentColumn };
/// Past these, solutions are numbered as they are found.
constexpr std::size_t kMostFlowsNumbered = 1000;
constexpr std::size_t kMostLinksNumbered = 40;

/// The links outside a spanning tree fix a flow. Each gets its own direction and length, so that the picture of the
/// solutions is a projection of them, in which every cycle is a straight line.
std::vector<std::array<double, 2>> directionsOf(const Residual& graph) {
    const SpanningTree tree = spanningTree(graph, {}, std::vector<TreeClaim>(graph.linkCount()));
    const auto count = static_cast<double>(std::count(tree.holds.begin(), tree.holds.end(), false));
    std::vector<std::array<double, 2>> directions(graph.linkCount());
    double index = 0;
    for (const LinkId link : graph.linkIds()) {
        if (tree.holds[link.index()])
            continue;
        const double angle = std::numbers::pi * index / count, length = 1 / std::sqrt(++index);
        directions[link.index()] = {length * std::cos(angle), length * std::sin(angle)};
    }
    return directions;
}

/// The face's current flow in the whole graph's links, given the one that it was made from.
std::vector<Amount> flowInWhole(const Face& face, std::vector<Amount> flow) {
    for (const LinkAmount& change : face.flowChange())
        flow[change.link.index()] += change.amount;
    return flow;
}

} // namespace

std::vector<std::vector<Amount>> allFlowsInOrder(const Problem& problem, std::span<const LinkAmount> feasible,
                                                 const std::stop_token& stop) {
    if (problem.links.size() > kMostLinksNumbered)
        return {};
    Residual whole(problem);
    whole.setFlows(feasible);
    Face face(whole, {}, stop);
    std::vector<std::vector<Amount>> flows;
    const auto keep = [&](const Totals&) {
        flows.push_back(flowInWhole(face, whole.flows()));
        return flows.size() <= kMostFlowsNumbered;
    };
    if (!forEachFlow(face, problem.links.size(), keep, stop))
        return {};
    std::sort(flows.begin(), flows.end());
    return flows;
}

Story::Story(GraphTracer& tracer, const FrontierEdge& edge, const CornerFlow& left,
             std::span<const std::vector<Amount>> allFlows)
    : tracer_(tracer), edge_(edge), allFlows_(allFlows), leftFlow_(edge.expansion.problem.links.size()),
      directions_(directionsOf(edge.face.graph)) {
    for (const LinkAmount& entry : left.flow)
        leftFlow_[entry.link.index()] = entry.amount;
    for (const LinkId link : edge.expansion.problem.linkIds())
        tracer.edit(link) = {leftFlow_[link.index()], 0, edge.expansion.problem.link(link).capacity, LinkRole::Plain};
    for (const LinkId link : edge.face.origin)
        tracer.edit(link).role = LinkRole::Admissible;
    tracer.plane() = {edge.totals, edge.weights.lambda(), std::nullopt, std::pair(edge.left.totals, edge.right)};
    tracer.clearSearch(false);
    addSolution();
    tracer.step(kOpen, {{"left", edge.left.totals},
                        {"right", edge.right},
                        {"lambda", edge.weights.lambda()},
                        {"arcs", edge.face.origin},
                        {"numbering", allFlows.empty() ? "as they are found"
                                                       : "among all " + text(std::ssize(allFlows)) +
                                                             " feasible flows, sorted by their amounts"}});
}

Walk Story::inWhole(Walk cycle) const {
    for (Edge& edge : cycle)
        edge = edge_.face.inWhole(edge);
    return cycle;
}

std::vector<Amount> Story::wholeFlow() const {
    return flowInWhole(edge_.face, leftFlow_);
}

void Story::showFace() {
    for (const LinkId link : edge_.face.graph.linkIds())
        tracer_.show(edge_.face.origin[link.index()], edge_.face.graph[link]);
    tracer_.plane().current = edge_.totals;
}

void Story::addSolution() {
    const std::int64_t number =
        1 + (allFlows_.empty() ? std::ssize(shown_)
                               : std::lower_bound(allFlows_.begin(), allFlows_.end(), wholeFlow()) - allFlows_.begin());
    SearchNode node{.name = text(number), .note = text(edge_.totals), .point = edge_.totals};
    for (const LinkId link : edge_.face.graph.linkIds())
        for (const std::size_t axis : {0, 1})
            node.place[axis] +=
                directions_[link.index()][axis] *
                static_cast<double>(edge_.face.graph[link].flow - edge_.face.startingFlow[link.index()]);
    shown_.push_back({number, tracer_.addSearchNode(std::move(node))});
}

void Story::leaveSolution() {
    if (!run_.empty())
        tracer_.edit(shown_[run_.front()].node).phase =
            isPastThePaper_ ? Interval::Phase::Split : Interval::Phase::Solved;
    run_.clear();
}

std::size_t Story::chooseSolution(std::span<const KnownSolution> known, std::size_t own) const {
    for (const std::int64_t number : boost::adaptors::reverse(tracer_.start().order))
        for (std::size_t solution = 0; solution < known.size(); ++solution)
            if (shown_[solution].number == number && known[solution].waitsAs(true))
                own = solution;
    return tracer_.choose(OptionId(own)).index();
}

void Story::examined(std::span<const KnownSolution> known, std::size_t solution) {
    leaveSolution();
    if (!known[solution].isAdjacent && !std::exchange(isPastThePaper_, true))
        tracer_.step(kIntermediates);
    Focus focus;
    for (std::size_t other = 0; other < known.size() && !isPastThePaper_; ++other) {
        const char* reason = known[other].isExamined   ? "Its cycles have been listed already."
                             : known[other].isAdjacent ? "It is cycle-adjacent to one that was examined, and waits."
                                                       : "So far it is only an intermediate solution.";
        focus.options.push_back(
            {"solution " + text(shown_[other].number), known[other].waitsAs(true), reason, {}, shown_[other].node});
        focus.taken = OptionId(solution);
    }
    const std::vector<Amount> flow = wholeFlow();
    const std::string amounts = describeList(
        edge_.expansion.arcCopies.size(),
        [&](std::size_t link) { return describeFlow(tracer_.graph(), LinkId(link), flow[link]); }, "()");
    showFace();
    run_ = {solution};
    tracer_.edit(shown_[solution].node).phase = Interval::Phase::Active;
    tracer_.addRow(Iterations, {text(shown_[solution].number), amounts});
    rowHasCycle_ = false;
    tracer_.step(isPastThePaper_ ? kExamineIntermediate : kExamine,
                 {{"solution", shown_[solution].number}, {"x", amounts}, {"point", edge_.totals}}, std::move(focus));
}

void Story::listed(std::span<const Walk> cycles) {
    std::vector<LinkId> used;
    for (const Walk& cycle : cycles)
        for (const Edge edge : inWhole(cycle))
            used.push_back(edge.link());
    tracer_.step(
        kList,
        {{"solution", shown_[run_.front()].number},
         {"cycles", describeList(cycles.size(), [&](std::size_t index) { return text(inWhole(cycles[index])); })}},
        {.candidates = used});
}

void Story::tookCycle(const Walk& cycle) {
    const Residual& graph = edge_.face.graph;
    const Walk shown = inWhole(cycle);
    const Units residual{graph.residualCapacity(cycle)};
    const auto tightest = std::find_if(cycle.begin(), cycle.end(),
                                       [&](Edge edge) { return graph.residualCapacity(edge) == residual.amount; });
    showFace();
    run_.resize(1);
    if (std::exchange(rowHasCycle_, true))
        tracer_.addRow(Iterations, {});
    tracer_.fillRow(Iterations, CycleColumn, {text(shown)});
    tracer_.step(kZeroCycle,
                 {{"solution", shown_[run_.front()].number}, {"cycle", shown}, {"change", graph.cost(cycle)}},
                 {.walk = shown});
    tracer_.fillRow(Iterations, CycleColumn + 1, {text(residual)});
    const std::string residuals = describeRooms(tracer_.graph(), tracer_.state(), shown);
    tracer_.step(kResiduals, {{"rooms", residuals}, {"amount", residual}},
                 {.leaving = tracer_.choose(edge_.face.inWhole(*tightest).link()), .walk = shown});
}

void Story::reached(std::span<const KnownSolution> known, std::size_t solution, const Walk& cycle, bool isNewPoint) {
    if (solution == shown_.size())
        addSolution();
    const bool fills = edge_.face.graph.residualCapacity(cycle) == 0;
    const Shown& own = shown_[solution];
    if (!known[solution].isExamined)
        tracer_.edit(own.node).phase = known[solution].isAdjacent ? Interval::Phase::Waiting : Interval::Phase::Skipped;
    if (moves_.emplace(run_.back(), solution, fills).second)
        tracer_.addSearchMove(shown_[run_.back()].node, own.node, fills, inWhole(cycle));
    run_.push_back(solution);

    Focus focus{.walk = inWhole(cycle)};
    std::string passed;
    for (const std::size_t on : run_) {
        focus.searchNodes.push_back(shown_[on].node.value());
        if (on != run_.front())
            passed += (passed.empty() ? "" : ", ") + text(shown_[on].number);
    }
    tracer_.fillRow(Iterations, fills ? AdjacentColumn : IntermediateColumn, {fills ? text(own.number) : passed});
    showFace();
    if (isNewPoint)
        tracer_.addPoint(edge_.totals, PointKind::Supported);
    const std::string from = text(shown_[run_.front()].number);
    tracer_.step(isNewPoint ? kNewSolution : kKnownSolution,
                 {{"units", std::ssize(run_) - 1},
                  {"solution", own.number},
                  {"relation", fills ? "cycle-adjacent to " + from : "cycle-intermediate"},
                  {"point", edge_.totals}},
                 std::move(focus));
}

void Story::tooMany() {
    leaveSolution();
    showFace();
    tracer_.step(kTooMany);
}

void Story::advanced(const Walk& cycle, bool isNewPoint) {
    const Residual& graph = edge_.face.graph;
    const Walk shown = inWhole(cycle);
    tracer_.addRow(Iterations, {"", "", text(shown), "1", text(edge_.totals)});
    tracer_.step(kCycle, {{"cycle", shown}, {"change", graph.cost(cycle)}}, {.walk = shown});
    for (const Edge edge : cycle)
        tracer_.edit(edge_.face.inWhole(edge).link()).flow = graph[edge.link()].flow;
    tracer_.plane().current = edge_.totals;
    if (isNewPoint)
        tracer_.addPoint(edge_.totals, PointKind::Supported);
    tracer_.step(isNewPoint ? kNewPoint : kKnownPoint, {{"point", edge_.totals}}, {.walk = shown});
    showFace();
    tellPartition(tracer_, kPartition, shown.front(), graph[cycle.front().link()].flow);
}

void Story::wentBack(Edge split) {
    showFace();
    const Edge edge = edge_.face.inWhole(split);
    tracer_.step(kBack, {{"point", edge_.totals}, {"arc", edge.link()}}, {.edge = edge});
}

void Story::close() {
    leaveSolution();
    tracer_.step(kClose, {{"count", static_cast<std::int64_t>(edge_.points.count())}});
}

} // namespace flowfront::cycles
