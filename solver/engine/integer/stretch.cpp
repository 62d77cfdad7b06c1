#include "solver/engine/integer/stretch.h"

namespace flowfront::engine {
namespace {

Weights weightsOf(const Totals& step) {
    return Weights::at(lambdaBetween({}, step));
}

/// The limits as offsets, cut down to the two ends so that they are no larger numbers than those.
Staircase<Wide>::Goal goalBetween(const Totals& origin, const Totals& left, const Totals& right,
                                  Staircase<Wide>::Goal goal) {
    if (goal.most)
        goal.most = {std::min(goal.most->first - origin.first, right.first),
                     std::min(goal.most->second - origin.second, left.second)};
    goal.slack = {std::min(goal.slack.first, right.first - left.first),
                  std::min(goal.slack.second, left.second - right.second)};
    return goal;
}

} // namespace

std::vector<FlowChange> changesOf(const Walk& cycle, Amount units, const Expansion& expansion) {
    std::vector<LinkAmount> changes;
    changes.reserve(cycle.size());
    for (const Edge edge : cycle)
        changes.push_back({edge.link(), edge.forward() ? units : -units});
    return expansion.networkChanges(changes);
}

Wide upperBoundOfTriangle(const Totals& start, const Totals& step, const CostPair& lattice, const Question& question) {
    const Totals left = std::min(Totals{}, step), right = std::max(Totals{}, step);
    const Weights weights = weightsOf(step);
    const Wide bound = Staircase<Wide>(left, right, {weights.first, weights.second}, pairOf<Wide>(lattice),
                                       goalBetween(start, left, right, question.goal))
                           .upperBound();
    return question.supportedOnly ? std::min<Wide>(bound, 0) : bound;
}

Stretch stretchBehind(const BaseFlow& flow, const Solution& base, std::vector<Leg> legs, const Question& question,
                      const SolvedExpansion& solved, FlowStore& flows) {
    Stretch stretch;
    stretch.base = base;
    stretch.isOverTime = solved.network.horizon > 0;
    stretch.weights = weightsOf(times(legs.front().step, 1));
    std::reverse(legs.begin(), legs.end());
    Solution at = base;
    for (Leg& leg : legs) {
        for (Edge& edge : leg.cycle)
            edge = edge.reversed();
        leg.step = -leg.step;
        const auto count = static_cast<std::uint32_t>(leg.count);
        const FlowId first = flows.addRun(at.flow, changesOf(leg.cycle, 1, solved.expansion), count + 1);
        // Each step is listed by its right end.
        const Totals step = times(leg.step, 1);
        stretch.unitSteps.push_back(PointRun::along(step.first > 0 ? Solution{at.totals + step, flowAfter(first, 1)}
                                                                   : Solution{at.totals, first},
                                                    step, count));
        at = {at.totals + step * count, flowAfter(first, count)};
        // No point lies higher than the corner of the triangle over its unit step.
        stretch.mostHeight = std::max(stretch.mostHeight, stretch.weights.first * magnitude(step.first));
    }
    stretch.legs = std::move(legs);
    stretch.left = std::min(Totals{}, at.totals - base.totals);
    stretch.right = std::max(Totals{}, at.totals - base.totals);
    stretch.goal = goalBetween(base.totals, stretch.left, stretch.right, question.goal);
    if (stretch.legs.size() == 1 && stretch.legs[0].count == 1)
        stretch.mostHeight = upperBoundOfTriangle(base.totals, at.totals - base.totals, {1, 1}, question);
    if (question.supportedOnly || stretch.mostHeight < 0)
        stretch.mostHeight = 0;
    // Every efficient point has a flow within the network's bound, and the legs must be open to walk as well.
    stretch.near = neighbourhoodOf(flow, solved.expansion, stretch.weights, stretch.mostHeight,
                                   solved.network.flowBound + kMostStepsInAStretch);
    return stretch;
}

} // namespace flowfront::engine
