#include "solver/methods/simplex/story.h"

#include "solver/flow/pivot_rules.h"
#include "solver/flow/weights.h"

#include <numeric>

namespace flowfront::simplex {
namespace {

// Columns of the two tables of pivots. Both end in: enters, W, the amount, leaves.
constexpr std::size_t kEligibleColumn = 2;
constexpr std::size_t kRatioColumn = 4;
constexpr std::size_t kPivotColumns = 4;
// How many pivots to the first optimum are told one by one: about a second's worth.
constexpr std::int64_t kLeastPivotsTold = 10;
constexpr std::int64_t kMostNodeUpdatesTold = 1'000'000;

std::string setOf(const Basis& basis, LinkId link) {
    if (link.index() >= basis.linkCount())
        return "the discarded artificial arcs";
    return basis.status(link) == Basis::Status::Lower ? "L" : "U";
}

Edge enteringEdge(const Basis& basis, LinkId link) {
    return {link, basis.status(link) == Basis::Status::Lower};
}

Fraction ratioOf(CostPair cost) {
    return {cost.second, cost.first};
}

template <class Test>
std::vector<LinkId> linksWhere(const Basis& basis, Test test) {
    std::vector<LinkId> links;
    for (const LinkId link : Ids<LinkId>(basis.linkCount()))
        if (test(link))
            links.push_back(link);
    return links;
}

} // namespace

Story::Story(GraphTracer& tracer, const SweepScript& script)
    : tracer_(tracer), script_(script), joinedAt_(tracer.graph().linkCount()), joins_(joinedAt_.size()) {
    std::iota(joinedAt_.begin(), joinedAt_.end(), 0);
    for (const LinkId link : tracer.start().tree)
        joinedAt_[link.index()] = ++joins_;
}

void Story::showLink(const Basis& basis, LinkId link) {
    LinkState& state = tracer_.edit(link);
    const Basis::Status status = basis.status(link);
    state.flow = basis.flow(link);
    if (link.index() >= basis.linkCount() && (status != Basis::Status::Tree || !hasArtificialRoot_))
        state.role = LinkRole::Absent;
    else if (status == Basis::Status::Tree)
        state.role = LinkRole::Tree;
    else
        state.role = status == Basis::Status::Lower ? LinkRole::Lower : LinkRole::Upper;
}

void Story::showBasis(const Basis& basis) {
    for (const LinkId link : Ids<LinkId>(tracer_.graph().linkCount()))
        showLink(basis, link);
    showTree(basis);
}

std::vector<VertexId> Story::showTree(const Basis& basis) {
    const VertexId top = basis.root();
    std::vector<VertexId> latestFirst;
    for (const VertexId vertex : Ids<VertexId>(top.index()))
        latestFirst.push_back(vertex);
    std::sort(latestFirst.begin(), latestFirst.end(), [&](VertexId a, VertexId b) {
        return joinedAt_[basis.edgeToParent(a).link().index()] > joinedAt_[basis.edgeToParent(b).link().index()];
    });
    const Adjacency<VertexId> children(top.index() + 1, [&](auto add) {
        for (const VertexId vertex : latestFirst)
            add(basis.parent(vertex).index(), vertex);
    });

    std::vector<VertexId> shifted;
    tracer_.edit(top) = {};
    for (const VertexId root : hasArtificialRoot_ ? std::span(&top, 1) : children[top.index()]) {
        for (std::vector<VertexId> open{root}; !open.empty();) {
            const VertexId vertex = open.back();
            open.pop_back();
            open.insert(open.end(), children[vertex.index()].begin(), children[vertex.index()].end());
            if (tracer_.state()[vertex].value != basis.potential(vertex))
                shifted.push_back(vertex);
            VertexState state{basis.potential(vertex), std::nullopt, open.empty() ? root : open.back()};
            if (vertex != root) {
                state.predecessor = basis.edgeToParent(vertex).reversed();
                state.depth = tracer_.edit(basis.parent(vertex)).depth + 1;
            }
            tracer_.edit(vertex) = state;
        }
    }
    return shifted;
}

void Story::givenBasis(const Basis& basis, const Totals& totals) {
    showBasis(basis);
    const auto setWith = [&](Basis::Status status) {
        return describeSet(tracer_.graph(),
                           linksWhere(basis, [&](LinkId link) { return basis.status(link) == status; }));
    };
    VertexId root;
    while (basis.parent(root) != basis.root())
        root = basis.parent(root);
    tracer_.plane().current = totals;
    tracer_.step(script_.givenBasis, {{"root", root},
                                      {"L", setWith(Basis::Status::Lower)},
                                      {"U", setWith(Basis::Status::Upper)},
                                      {"point", totals}});
}

void Story::artificialBasis(const Basis& basis) {
    hasArtificialRoot_ = true;
    showBasis(basis);
    tracer_.step(script_.artificialBasis);
}

LinkId Story::chooseImproving(const Basis& basis, LinkId own) {
    const LinkId link = tracer_.choose(own);
    tracer_.addRow(script_.startTable, {text(++startingPivots_), text(basis.reducedCost(link)), text(link)});
    tracer_.step(script_.improving,
                 {{"arc", link},
                  {"set", setOf(basis, link)},
                  {"reduced", basis.reducedCost(link)},
                  {"change", basis.enteringCost(link)}},
                 {.edge = enteringEdge(basis, link)});
    return link;
}

bool Story::tellsMoreStartingPivots() const {
    return startingPivots_ < kLeastPivotsTold ||
           startingPivots_ * static_cast<std::int64_t>(tracer_.graph().vertexCount()) < kMostNodeUpdatesTold;
}

void Story::untoldPivots(const Basis& basis, std::int64_t count, const std::optional<Totals>& totals) {
    showBasis(basis);
    tracer_.plane().current = totals;
    tracer_.addRow(script_.startTable, {text(startingPivots_ + 1) + " to " + text(startingPivots_ + count)});
    startingPivots_ += count;
    tracer_.step(script_.untold, {{"count", count}});
}

void Story::rooted(const Basis& basis, VertexId root) {
    const std::vector<LinkId> joining = linksWhere(basis, [&](LinkId link) {
        return basis.status(link) == Basis::Status::Tree && tracer_.state()[link].role != LinkRole::Tree;
    });
    hasArtificialRoot_ = false;
    showBasis(basis);
    tracer_.step(script_.rooted, {{"root", root}, {"arcs", joining}}, {.vertex = root, .candidates = joining});
}

void Story::optimal(const Totals& totals) {
    isSweeping_ = true;
    tracer_.plane().current = totals;
    tracer_.plane().lambda = 0;
    tracer_.step(script_.optimal, {{"point", totals}});
    if (script_.keepsList) {
        tracer_.set("R", "{B⁰}");
        tracer_.step(kKeepFirst);
    }
}

void Story::point(const Totals& totals, const LambdaRange& range) {
    const bool isNew = tracer_.addExtremeIfNew(totals);
    tracer_.clearVariables();
    if (script_.keepsList) {
        tracer_.set("R", "∅");
        tracer_.set("Q", "0");
    }
    edgeCost_.reset();
    tracer_.addRow(script_.iterationTable, {text(++iteration_), text(totals)});
    const StepType& found = tracer_.state().points.empty() ? script_.firstPoint : script_.nextPoint;
    tracer_.step(isNew ? found : script_.samePoint, {{"point", totals}, {"lambda", range.from}, {"interval", range}});
}

std::string Story::ratiosText(const Basis& basis, const std::vector<LinkId>& links) const {
    return describeList(links.size(), [&](std::size_t index) {
        return text(links[index]) + ": " + text(ratioOf(basis.enteringCost(links[index])));
    });
}

std::vector<LinkId> Story::showTies(const Basis& basis, CostPair cost) {
    std::vector<LinkId> ties = linksWhere(basis, [&](LinkId link) {
        return basis.enteringCost(link).second < 0 && !turnsSooner(cost, basis.enteringCost(link));
    });
    tracer_.set(script_.keepsList ? "S" : "candidates", describeSet(tracer_.graph(), ties));
    return ties;
}

LinkId Story::chooseFirst(const Basis& basis, LinkId own) {
    const auto eligibleIn = [&](Basis::Status status) {
        return linksWhere(
            basis, [&](LinkId link) { return basis.status(link) == status && basis.enteringCost(link).second < 0; });
    };
    const std::vector<LinkId> lower = eligibleIn(Basis::Status::Lower), upper = eligibleIn(Basis::Status::Upper);
    if (script_.keepsList) {
        tracer_.set("S_L", describeSet(tracer_.graph(), lower));
        tracer_.set("S_U", describeSet(tracer_.graph(), upper));
        Focus focus{.candidates = lower};
        focus.candidates.insert(focus.candidates.end(), upper.begin(), upper.end());
        tracer_.step(kEligible, {{"S_L", lower}, {"S_U", upper}}, std::move(focus));
        tracer_.set("Q", "1");
    }

    const LinkId link = tracer_.choose(own);
    const CostPair cost = edgeCost_.emplace(basis.enteringCost(link));
    const std::vector<LinkId> ties = showTies(basis, cost);
    tracer_.plane().lambda = zeroOf(cost);
    tracer_.fillRow(script_.iterationTable, kEligibleColumn,
                    {ratiosText(basis, lower), ratiosText(basis, upper), text(ratioOf(cost))});
    tracer_.step(script_.leastRatio, {{"least", ratioOf(cost)}, {"lambda", zeroOf(cost)}, {"S", ties}},
                 {.edge = enteringEdge(basis, link), .candidates = ties});
    tellEntering(basis, link, ties, true);
    return link;
}

LinkId Story::chooseNext(const Basis& basis, LinkId own) {
    const LinkId link = tracer_.choose(own);
    tracer_.addRow(script_.iterationTable, {});
    tellEntering(basis, link, showTies(basis, basis.enteringCost(link)), false);
    return link;
}

void Story::tellEntering(const Basis& basis, LinkId link, const std::vector<LinkId>& ties, bool isFirst) {
    const CostPair cost = basis.enteringCost(link);
    tracer_.fillRow(script_.iterationTable, kRatioColumn + 1, {text(link)});
    std::vector<Fact> facts{{"arc", link},
                            {"set", setOf(basis, link)},
                            {"reduced", basis.reducedCost(link)},
                            {"ratio", ratioOf(cost)},
                            {"lambda", zeroOf(cost)},
                            {"S", ties}};
    if (isFirst)
        facts.push_back({"first", link});
    tracer_.step(script_.entering, std::move(facts), {.edge = enteringEdge(basis, link), .candidates = ties});
}

void Story::edgeEnds() {
    if (!script_.keepsList)
        return;
    tracer_.set("R", "{the new basis}");
    tracer_.step(kKeepNext);
}

void Story::noneEligible() {
    for (const std::string_view set : {"S_L", "S_U", "S"})
        tracer_.set(script_.keepsList ? set : "candidates", "∅");
    tracer_.plane().lambda = 1;
    tracer_.fillRow(script_.iterationTable, kEligibleColumn, {"∅", "∅"});
    tracer_.step(script_.noneEligible);
}

Basis::Pivot Story::chooseLeaving(const Basis& basis, const Basis::Pivot& own) {
    const std::size_t table = isSweeping_ ? script_.iterationTable : script_.startTable;
    const std::size_t column = (isSweeping_ ? kIterationHeaders.size() : kStartHeaders.size()) - kPivotColumns;
    const Walk cycle = basis.cycle(own);
    tracer_.fillRow(table, column + 1, {text(cycle)});
    tracer_.step(script_.cycle, {{"arc", own.entering.link()}, {"cycle", cycle}},
                 {.edge = own.entering, .walk = cycle});

    const Basis::Pivot pivot = basis.withLeaving(own, tracer_.choose(own.leaving.link()));
    const std::string residuals = describeRooms(tracer_.graph(), tracer_.state(), cycle);
    tracer_.fillRow(table, column + 2, {text(Units{pivot.amount}), text(pivot.leaving.link())});
    tracer_.step(
        script_.leaving,
        {{"arc", pivot.leaving.link()}, {"amount", Units{pivot.amount}}, {"apex", pivot.apex}, {"rooms", residuals}},
        {.edge = pivot.entering, .leaving = pivot.leaving.link(), .walk = cycle});
    return pivot;
}

void Story::pushed(const Basis& basis, const Basis::Pivot& pivot, const Totals* totals) {
    const Walk cycle = basis.cycle(pivot);
    for (const Edge edge : cycle)
        showLink(basis, edge.link());
    std::vector<Fact> facts{{"amount", Units{pivot.amount}}, {"change", basis.enteringCost(pivot.entering.link())}};
    if (totals) {
        tracer_.plane().current = *totals;
        facts.push_back({"point", *totals});
    }
    const StepType& moving = totals ? script_.pushAlong : script_.push;
    tracer_.step(pivot.amount == 0 ? script_.degenerate : moving, std::move(facts),
                 {.edge = pivot.entering, .leaving = pivot.leaving.link(), .walk = cycle});
}

void Story::exchanged(const Basis& basis, const Basis::Pivot& pivot) {
    const LinkId entering = pivot.entering.link(), leaving = pivot.leaving.link();
    showLink(basis, entering);
    showLink(basis, leaving);
    if (edgeCost_)
        showTies(basis, *edgeCost_);
    if (entering == leaving)
        return tracer_.step(script_.flip, {{"arc", entering}, {"set", setOf(basis, entering)}}, {.leaving = leaving});
    joinedAt_[entering.index()] = ++joins_;
    const std::vector<VertexId> shifted = showTree(basis);
    tracer_.step(script_.exchange,
                 {{"entering", entering}, {"leaving", leaving}, {"set", setOf(basis, leaving)}, {"nodes", shifted}},
                 {.edge = pivot.entering, .leaving = leaving, .vertices = shifted});
}

} // namespace flowfront::simplex
