#include "solver/methods/simplex/script.h"

#include "solver/flow/pivot_rules.h"
#include "solver/flow/weights.h"

namespace flowfront::simplex {
namespace {

constexpr StepType kExpand{
    Action::Expand, 1, 0,
    "Only copies on some route from a supply to a demand within the horizon are kept. With a super node for each "
    "supply window, that makes {nodes} nodes and {arcs} arcs."};
constexpr StepType kStatic{Action::Expand, 1, 0,
                           "The network is static, so there is nothing to expand: {nodes} nodes and {arcs} arcs."};
constexpr StepType kStart{
    Action::Start, 2, 0,
    "Every node hangs from an artificial root, and all supply passes through it at a prohibitive cost M. The real arcs "
    "are empty, in L."};
constexpr StepType kImproving{
    Action::ChooseEntering, 4, 1,
    "{arc} is in {set} with reduced costs {reduced}. Moving it off its bound changes the costs by {change} a unit, the "
    "best gain among the arcs priced ({cost1} first, then {cost2}), so it enters."};
constexpr StepType kOptimal{
    Action::Optimal, 3, 0,
    "No arc lowers {cost1}, or {cost2} at equal {cost1}, and no artificial arc carries flow: {point} is the "
    "lexicographic optimum."};
constexpr StepType kFirstPoint{Action::NewPoint, 5, 0,
                               "{point} is the first extreme point, optimal from λ = {lambda}."};
constexpr StepType kNextPoint{Action::NewPoint, 8, 0,
                              "No arc is left with that ratio, so the frontier bends here: {point} is an extreme "
                              "point, optimal from λ = {lambda}."};
constexpr StepType kSteepest{
    Action::ChooseEntering, 7, 1,
    "{arc} is in {set} with reduced costs {reduced}. Its ratio {ratio} is the least of all: it saves the most {cost2} "
    "for each unit of {cost1}. It enters at λ = {lambda}. S holds {S}."};
constexpr StepType kCycle{Action::FindCycle, 9, 2, "With the tree, {arc} closes the cycle {cycle}."};
constexpr StepType kLeaving{
    Action::FindLeaving, 10, 2,
    "{arc} has the least room on the cycle, {amount}, so it leaves. Among ties the last after the apex {apex} is "
    "taken, which rules out cycling."};
constexpr StepType kDegenerate{Action::PushFlow, 11, 2, "The cycle has no room, so no flow moves: a degenerate pivot."};
constexpr StepType kPush{Action::PushFlow, 11, 2, "An amount of {amount} goes round the cycle, at {change} a unit."};
constexpr StepType kPushAlong{
    Action::PushFlow, 11, 2,
    "An amount of {amount} goes round the cycle, at {change} a unit. The flow now costs {point}."};
constexpr StepType kFlip{Action::UpdatePotentials, 12, 2,
                         "{arc} blocked its own cycle and moves to {set}. The tree and the potentials stay."};
constexpr StepType kExchange{
    Action::UpdatePotentials, 12, 2,
    "{entering} joins B and {leaving} goes to {set}. The potentials of {nodes} shift, so that every tree arc has "
    "reduced costs (0, 0) again."};
constexpr StepType kFinish{Action::Finish, 6, 0,
                           "No arc can lower {cost2}, so the frontier is complete. Extreme points: {count}."};

std::string setOf(const Basis& basis, LinkId link) {
    if (link.index() >= basis.linkCount())
        return "the discarded artificial arcs";
    return basis.status(link) == Basis::Status::Lower ? "L" : "U";
}

void showLink(Tracer& tracer, const Basis& basis, LinkId link) {
    LinkState& state = tracer.edit(link);
    state.flow = basis.flow(link);
    if (basis.status(link) == Basis::Status::Tree)
        state.role = LinkRole::Tree;
    else if (link.index() >= basis.linkCount())
        state.role = LinkRole::Absent;
    else
        state.role = basis.status(link) == Basis::Status::Lower ? LinkRole::Lower : LinkRole::Upper;
}

/// Returns the vertices whose potentials differ from those shown.
std::vector<VertexId> showTree(Tracer& tracer, const Basis& basis) {
    std::vector<VertexId> shifted;
    const std::vector<VertexId> order = basis.preorder();
    std::vector<int> depth(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        const VertexId vertex = order[place];
        VertexState& state = tracer.edit(vertex);
        if (state.value != basis.potential(vertex))
            shifted.push_back(vertex);
        state.value = basis.potential(vertex);
        state.thread = order[(place + 1) % order.size()];
        if (place > 0) {
            state.predecessor = basis.edgeToParent(vertex).reversed();
            state.depth = depth[vertex.index()] = depth[basis.parent(vertex).index()] + 1;
        }
    }
    return shifted;
}

Edge enteringEdge(const Basis& basis, LinkId link) {
    return {link, basis.status(link) == Basis::Status::Lower};
}

} // namespace

void tellExpansion(Tracer& tracer) {
    const Problem& problem = tracer.stage().expansion().problem;
    tracer.step(tracer.stage().scaled().overTime ? kExpand : kStatic,
                {{"nodes", std::ssize(problem.supply)}, {"arcs", std::ssize(problem.links)}});
}

void tellStart(Tracer& tracer, const Basis& basis) {
    for (const LinkId link : Ids<LinkId>(tracer.stage().linkCount()))
        showLink(tracer, basis, link);
    showTree(tracer, basis);
    tracer.step(kStart);
}

void tellImproving(Tracer& tracer, const Basis& basis, LinkId entering) {
    tracer.step(kImproving,
                {{"arc", entering},
                 {"set", setOf(basis, entering)},
                 {"reduced", basis.reducedCost(entering)},
                 {"change", basis.enteringCost(entering)}},
                {.edge = enteringEdge(basis, entering)});
}

void tellOptimal(Tracer& tracer, const Totals& totals) {
    tracer.plane().current = totals;
    tracer.plane().lambda = 0;
    tracer.step(kOptimal, {{"point", totals}});
}

void tellIfNew(Tracer& tracer, bool atCorner, const Totals& totals, const Fraction& lambda) {
    const auto& points = tracer.state().points;
    if (!atCorner || (!points.empty() && points.back().totals == totals))
        return;
    tracer.addPoint(totals, PointKind::Extreme);
    tracer.step(points.empty() ? kFirstPoint : kNextPoint, {{"point", totals}, {"lambda", lambda}});
}

void tellSteepest(Tracer& tracer, const Basis& basis, LinkId entering) {
    const CostPair cost = basis.enteringCost(entering);
    std::vector<LinkId> tied;
    for (const LinkId link : Ids<LinkId>(basis.linkCount()))
        if (const CostPair other = basis.enteringCost(link); other.second < 0 && !turnsSooner(cost, other))
            tied.push_back(link);
    tracer.plane().lambda = zeroOf(cost);
    tracer.step(kSteepest,
                {{"arc", entering},
                 {"set", setOf(basis, entering)},
                 {"reduced", basis.reducedCost(entering)},
                 {"ratio", Fraction(cost.second, cost.first)},
                 {"lambda", zeroOf(cost)},
                 {"S", tied}},
                {.edge = enteringEdge(basis, entering), .candidates = tied});
}

void tellCycle(Tracer& tracer, const Basis& basis, const Basis::Pivot& pivot) {
    const Walk cycle = basis.cycle(pivot);
    tracer.step(kCycle, {{"arc", pivot.entering.link()}, {"cycle", cycle}}, {.edge = pivot.entering, .walk = cycle});
    tracer.step(kLeaving, {{"arc", pivot.leaving.link()}, {"amount", Units{pivot.amount}}, {"apex", pivot.apex}},
                {.edge = pivot.entering, .leaving = pivot.leaving.link(), .walk = cycle});
}

void tellPush(Tracer& tracer, const Basis& basis, const Basis::Pivot& pivot, const Totals* totals) {
    const Walk cycle = basis.cycle(pivot);
    for (const Edge edge : cycle)
        showLink(tracer, basis, edge.link());
    std::vector<Fact> facts{{"amount", Units{pivot.amount}}, {"change", basis.enteringCost(pivot.entering.link())}};
    if (totals) {
        tracer.plane().current = *totals;
        facts.push_back({"point", *totals});
    }
    const StepType& moving = totals ? kPushAlong : kPush;
    tracer.step(pivot.amount == 0 ? kDegenerate : moving, std::move(facts),
                {.edge = pivot.entering, .leaving = pivot.leaving.link(), .walk = cycle});
}

void tellExchange(Tracer& tracer, const Basis& basis, const Basis::Pivot& pivot) {
    const LinkId entering = pivot.entering.link(), leaving = pivot.leaving.link();
    showLink(tracer, basis, entering);
    showLink(tracer, basis, leaving);
    if (entering == leaving)
        tracer.step(kFlip, {{"arc", entering}, {"set", setOf(basis, entering)}}, {.leaving = leaving});
    else
        tracer.step(kExchange,
                    {{"entering", entering},
                     {"leaving", leaving},
                     {"set", setOf(basis, leaving)},
                     {"nodes", showTree(tracer, basis)}},
                    {.edge = pivot.entering, .leaving = leaving});
}

void tellFinish(Tracer& tracer) {
    tracer.plane().lambda = 1;
    tracer.step(kFinish, {{"count", std::ssize(tracer.state().points)}});
}

} // namespace flowfront::simplex
