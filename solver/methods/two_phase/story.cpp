#include "solver/methods/two_phase/story.h"

#include "solver/methods/residual_steps.h"
#include "solver/methods/two_phase/script.h"

namespace flowfront::two_phase {
namespace {

using Phase = Interval::Phase;

enum Column : std::size_t { SplitColumn = 6, OutcomeColumn, BoundColumn };
constexpr std::size_t kRankedColumn = 7;
/// Up to here every arc is tried, and every partition listed, as in the paper. That takes a search for each arc.
constexpr std::size_t kMostLinksSearchedInFull = 60;
constexpr std::size_t kMostPartitionsOffered = 30;

std::string nameOf(std::size_t partition) {
    return "P" + std::to_string(partition);
}

/// The same cycle, from its least edge on.
Walk normalised(Walk cycle) {
    std::rotate(cycle.begin(),
                std::min_element(cycle.begin(), cycle.end(), [](Edge a, Edge b) { return a.index() < b.index(); }),
                cycle.end());
    return cycle;
}

} // namespace

Story::Story(GraphTracer& tracer, const Triangle& triangle)
    : tracer_(tracer), triangle_(triangle), ranking_(triangle.ranking) {
    for (const VertexId vertex : Ids<VertexId>(tracer.graph().vertexCount()))
        tracer.edit(vertex) = {};
    for (const LinkId link : ranking_.graph().linkIds())
        tracer.edit(link).role = LinkRole::Plain;
    const WeightedCost weight = weighed(triangle.right);
    tracer.plane() = {.lambda = triangle.lambda,
                      .edge = std::pair(triangle.left, triangle.right),
                      .wholeWeights = weight.wholeWeights};
    showFlow();
    tracer.clearSearch(true);
    tracer.addSearchNode({.name = nameOf(1), .note = text(triangle.right), .point = triangle.right});
    const std::string first = toString(weight.wholeWeights->first), second = toString(weight.wholeWeights->second);
    tracer.clearVariables();
    tracer.set("λ₁", first);
    tracer.set("λ₂", second);
    showBound();
    tracer.addRow(Triangles, {text(triangle.number), text(triangle.left), text(triangle.right), first, second,
                              text(weight), triangle.hasRoom() ? text(weighed(triangle.worstPlace())) : "no room"});
    std::vector<Fact> facts{{"left", triangle.left}, {"right", triangle.right}, {"lambda", triangle.lambda},
                            {"first", first},        {"second", second},        {"weighted", weight}};
    if (triangle.hasRoom())
        facts.insert(facts.end(), {{"bound", weighed(triangle.worstPlace())}, {"corner", triangle.worstPlace()}});
    else
        facts.push_back({"step", tracer.graph().problem().costStep()});
    tracer.step(triangle.hasRoom() ? kOpen : kNoRoom, std::move(facts));
}

WeightedCost Story::weighed(const Totals& costs, bool perUnit) const {
    return {costs, triangle_.lambda, perUnit,
            Totals{triangle_.left.second - triangle_.right.second, triangle_.right.first - triangle_.left.first}};
}

WeightedCost Story::secondBestOf(const FlowRanking::Partition& partition) const {
    return weighed(triangle_.right + partition.costChange + times(ranking_.graph().cost(partition.cycle), 1));
}

/// Partitions get their boxes in the order of their numbers, until the picture is full.
std::optional<std::size_t> Story::nodeOf(std::size_t partition) const {
    return partition <= Search::kMostNodes ? std::optional(partition - 1) : std::nullopt;
}

void Story::showFlow() {
    tracer_.show(ranking_.graph());
    tracer_.plane().current = triangle_.totals();
}

void Story::showBound() {
    tracer_.plane().bound = triangle_.hasRoom() ? std::optional(triangle_.worstPlace()) : std::nullopt;
    tracer_.set("uλ", triangle_.hasRoom() ? text(weighed(triangle_.worstPlace())) : "no room");
}

/// `joining` is about to be inserted, under this excess.
void Story::showQueue(const std::optional<std::pair<Wide, std::string>>& joining) {
    const FlowRanking::Queue& queue = ranking_.queue();
    auto next = queue.begin();
    bool hasJoined = !joining;
    tracer_.set("Partitions", describeList(
                                  queue.size() + (joining ? 1 : 0),
                                  [&](std::size_t) {
                                      if (!hasJoined && (next == queue.end() || next->first > joining->first)) {
                                          hasJoined = true;
                                          return joining->second;
                                      }
                                      const FlowRanking::Partition& partition = (next++)->second;
                                      return nameOf(partition.number) + ": " + text(secondBestOf(partition));
                                  },
                                  "[]"));
}

void Story::tried(Edge edge, const std::optional<FlowRanking::Cycle>& cycle, bool inFull) {
    std::vector<Fact> facts{
        {"way", (edge.forward() ? "Raising " : "Lowering ") + text(edge.link())},
        {"kind", ranking_.graph().residualCapacity(edge.reversed()) > 0
                     ? "symmetric: the arc can also change the other way, which the cycle may not use"
                     : "not symmetric: the arc cannot change the other way"}};
    if (!cycle) {
        facts.push_back({"fails", inFull ? "exists" : "is within uλ and cheaper than those found"});
        return tracer_.step(kTryInVain, std::move(facts), {.edge = edge});
    }
    facts.insert(facts.end(),
                 {{"cycle", cycle->walk}, {"weighted", weighed(times(ranking_.graph().cost(cycle->walk), 1), true)}});
    tracer_.step(kTry, std::move(facts), {.edge = edge, .walk = cycle->walk});
}

std::optional<FlowRanking::Cycle> Story::chooseMinimalCycle() {
    FlowRanking::Partition partition = ranking_.partition();
    const std::string name = nameOf(partition.number);
    const std::optional<std::size_t> node = nodeOf(partition.number);
    const bool inFull = ranking_.graph().linkCount() <= kMostLinksSearchedInFull;
    showFlow();
    tracer_.edit(node).phase = Phase::Active;
    tracer_.step(kSearch, {{"partition", name}, {"point", triangle_.totals()}});
    std::vector<FlowRanking::Cycle> found;
    const auto report = [&](Edge edge, const std::optional<FlowRanking::Cycle>& cycle) {
        tried(edge, cycle, inFull);
        const auto isSame = [&](const auto& other) { return normalised(other.walk) == normalised(cycle->walk); };
        if (cycle && std::none_of(found.begin(), found.end(), isSame))
            found.push_back(*cycle);
    };
    const std::optional<FlowRanking::Cycle> own = ranking_.properMinimalCycle(report, inFull);
    if (!own) {
        tracer_.edit(node).phase = Phase::Skipped;
        tracer_.step(kDrop, {{"partition", name}, {"within", inFull ? "" : " within uλ"}});
        return std::nullopt;
    }

    Focus focus;
    for (const FlowRanking::Cycle& cycle : found) {
        const bool isLeast = cycle.cost == own->cost;
        if (cycle.walk == own->walk)
            focus.taken = tracer_.choose(OptionId(focus.options.size()));
        focus.options.push_back({text(cycle.walk), isLeast,
                                 "That cycle weighs " +
                                     text(weighed(times(ranking_.graph().cost(cycle.walk), 1), true)) +
                                     (isLeast ? ", and none weighs less." : ", but another weighs less."),
                                 cycle.walk});
    }
    const FlowRanking::Cycle& cycle = found[focus.taken.value().index()];
    partition.cycle = focus.walk = cycle.walk;
    const std::string weight = text(secondBestOf(partition));
    showQueue(std::pair(partition.excess + cycle.cost, name + ": " + weight));
    SearchNode& box = tracer_.edit(node);
    box.phase = Phase::Waiting, box.name += ": " + weight, box.walk = cycle.walk;
    tracer_.step(kQueue,
                 {{"cycle", cycle.walk},
                  {"point", triangle_.totals()},
                  {"change", ranking_.graph().cost(cycle.walk)},
                  {"count", std::ssize(ranking_.queue())},
                  {"partition", name},
                  {"weighted", secondBestOf(partition)}},
                 std::move(focus));
    return cycle;
}

std::size_t Story::choosePartition() {
    choice_ = {.taken = tracer_.choose(OptionId())};
    for (const auto& [excess, partition] : ranking_.queue()) {
        const bool isLeast = excess == ranking_.queue().begin()->first;
        choice_.options.push_back({nameOf(partition.number),
                                   isLeast,
                                   "Its second best flow weighs " + text(secondBestOf(partition)) +
                                       (isLeast ? ", and no other weighs less." : ", but another weighs less."),
                                   {},
                                   nodeOf(partition.number)});
        if (choice_.options.size() == kMostPartitionsOffered)
            break;
    }
    return choice_.taken->index();
}

void Story::took() {
    const FlowRanking::Partition& partition = ranking_.partition();
    const Walk& cycle = choice_.walk = partition.cycle;
    const std::string name = nameOf(partition.number);
    showFlow();
    showQueue();
    tracer_.edit(nodeOf(partition.number)).phase = Phase::Active;
    tracer_.step(
        kTake,
        {{"partition", name}, {"point", triangle_.totals()}, {"cycle", cycle}, {"count", std::ssize(ranking_.queue())}},
        choice_);

    const WeightedCost next = secondBestOf(partition);
    for (const Edge edge : cycle)
        tracer_.edit(edge.link()).flow += edge.forward() ? 1 : -1;
    tracer_.plane().current = next.cost;
    tracer_.addRankedFlow(next.cost);
    tracer_.addRow(Iterations, {text(triangle_.number), text(++rank_), name, text(cycle), text(next.cost), text(next)});
    tracer_.step(kRank, {{"rank", rank_}, {"point", next.cost}, {"weighted", next}}, {.walk = cycle});
}

Edge Story::chooseSplit() {
    const FlowRanking::Partition& partition = ranking_.partition();
    const Walk allowed = ranking_.splittingEdges();
    const LinkId link = tracer_.choose(allowed.front().link());
    const Edge split = *std::find_if(allowed.begin(), allowed.end(), [link](Edge edge) { return edge.link() == link; });
    const std::optional<std::size_t> parent = nodeOf(partition.number);
    tracer_.edit(parent).phase = Phase::Split;
    LinkState& bounds = tracer_.edit(link);
    (split.forward() ? bounds.lower : bounds.upper) = bounds.flow;
    for (const bool isNew : {false, true}) {
        const Totals best = isNew ? secondBestOf(partition).cost : triangle_.totals();
        const Amount amount = isNew ? bounds.flow : ranking_.graph()[link].flow;
        tracer_.addSearchNode({.parent = parent,
                               .name = nameOf(2 * (rank_ - 1) + (isNew ? 1 : 0)),
                               .note = text(link) + (isNew == split.forward() ? " ≥ " : " ≤ ") +
                                       describeFlow(tracer_.graph(), link, amount) + "\n" + text(best),
                               .point = best});
    }
    tracer_.fillRow(Iterations, SplitColumn, {text(link)});
    tellPartition(tracer_, kPartition, split, bounds.flow, {.walk = partition.cycle, .candidates = linksOf(allowed)});
    return split;
}

void Story::judged(bool isNew) {
    const Totals point = triangle_.totals(), &left = triangle_.left, &right = triangle_.right;
    if (!isNew) {
        const bool isInside =
            weaklyDominates({left.first, right.second}, point) && weaklyDominates(point, {right.first, left.second});
        const char* why = !isInside ? "outside the triangle" : tracer_.knows(point) ? "known" : "dominated";
        tracer_.fillRow(Iterations, OutcomeColumn, {why});
        return tracer_.step(kNoPoint, {{"point", point}, {"why", why}});
    }
    const PointKind kind =
        triangle_.found.height(ranking_.costChange()) == 0 ? PointKind::Supported : PointKind::Unsupported;
    tracer_.addPoint(point, kind);
    tracer_.fillRow(Iterations, OutcomeColumn, {"new, " + std::string(toString(kind))});
    tracer_.step(kNewPoint, {{"point", point}, {"kind", std::string(toString(kind))}});
}

void Story::boundFell() {
    showBound();
    if (!triangle_.hasRoom()) {
        tracer_.fillRow(Iterations, BoundColumn, {"no room"});
        return tracer_.step(kFilled);
    }
    const Totals corner = triangle_.worstPlace();
    tracer_.fillRow(Iterations, BoundColumn, {text(weighed(corner))});
    tracer_.step(kTighten, {{"corner", corner}, {"bound", weighed(corner)}});
}

void Story::close() {
    tracer_.fillRow(Triangles, kRankedColumn, {text(rank_)});
    if (triangle_.hasRoom())
        tracer_.step(kClose, {{"bound", weighed(triangle_.worstPlace())}, {"rank", rank_}});
    else if (rank_ > 1)
        tracer_.step(kCloseFilled, {{"rank", rank_}});
}

} // namespace flowfront::two_phase
