#include "solver/trace/quiz.h"

#include "solver/flow/pivot_rules.h"
#include "solver/flow/weights.h"
#include "solver/trace/narration.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

struct Examiner {
    const Stage& stage;
    const TraceState& state;
    const Event& next;

    template <class... Values>
    Verdict say(bool right, std::string_view text, const Values&... values) const {
        return {right, fmt::format(fmt::runtime(text), describe(stage, values)...)};
    }
    Verdict right(bool sameAsMethod, Verdict verdict, const FactValue& chosen) const {
        if (!sameAsMethod)
            verdict.reason += " It ties with " + describe(stage, chosen) + ", which this run takes.";
        return verdict;
    }
    CostPair enteringCost(LinkId link) const {
        const CostPair cost = stage.reducedCost(state, link).value_or(CostPair{});
        return state[link].role == LinkRole::Upper ? -cost : cost;
    }

    Verdict entering(LinkId link) const {
        if (state[link].role != LinkRole::Lower && state[link].role != LinkRole::Upper)
            return say(false, "{} is not in L or U, so it cannot enter.", link);
        const LinkId chosen = next.focus.edge->link();
        const CostPair cost = enteringCost(link), best = enteringCost(chosen);
        if (!next.fact<Fraction>("ratio")) {
            if (cost >= CostPair{})
                return say(false, "Moving {} off its bound changes the costs by {} a unit, which is no gain.", link,
                           cost);
            if (cost > best)
                return say(false, "{} would gain, at {} a unit, but another arc gains more.", link, cost);
            return right(link == chosen,
                         say(true, "{} changes the costs by {} a unit, and no arc priced does better.", link, cost),
                         chosen);
        }
        if (cost.second >= 0)
            return say(false, "Moving {} off its bound changes the costs by {} a unit, so the second would not fall.",
                       link, cost);
        if (turnsSooner(best, cost))
            return say(false, "{} has the ratio {}, but another arc's is lower. This one would leave the frontier.",
                       link, Fraction(cost.second, cost.first));
        return right(link == chosen, say(true, "{} has the least ratio, {}.", link, Fraction(cost.second, cost.first)),
                     chosen);
    }

    Verdict leaving(LinkId link) const {
        const Walk& cycle = next.focus.walk;
        const auto edge = std::find_if(cycle.begin(), cycle.end(), [link](Edge on) { return on.link() == link; });
        if (edge == cycle.end())
            return say(false, "{} is not on the cycle, so its flow does not change.", link);
        const Units room{state.room(*edge)};
        const std::string way = edge->forward() ? "rise" : "fall";
        if (room.amount > next.fact<Units>("amount")->amount)
            return say(false, "The flow on {} can {} by {}, but another arc blocks sooner.", link, way, room);
        return right(link == next.focus.leaving,
                     say(true, "The flow on {} can {} by only {}, the least on the cycle.", link, way, room),
                     *next.focus.leaving);
    }

    Verdict label(VertexId vertex) const {
        if (!state[vertex].marked)
            return say(false,
                       state[vertex].value ? "{} has been examined and is not on the list."
                                           : "{} has no label yet, so it is not on the list.",
                       vertex);
        const Fraction lambda = state.plane.lambda.value_or(0);
        const CostPair cost = *state[vertex].value, best = *state[*next.focus.vertex].value;
        if (Weights::at(lambda).isGain(best - cost, TieBreak::Cost2))
            return say(false, "{} has the label {}, but a listed node has a lower one: π first, then τ.", vertex,
                       describeLabel(stage, cost, lambda));
        return right(vertex == next.focus.vertex,
                     say(true, "{} has the least label, {}.", vertex, describeLabel(stage, cost, lambda)),
                     *next.focus.vertex);
    }

    Verdict dualStep(LinkId link) const {
        const Edge edge(link, state[stage.link(link).tail].marked);
        if (!state[stage.tail(edge)].marked || state[stage.head(edge)].marked || state.room(edge) == 0)
            return say(false, "{} has no room in a direction that leaves the reached nodes.", link);
        const CostPair reduced = stage.reducedCost(state, link).value_or(CostPair{}),
                       cost = edge.forward() ? reduced : -reduced;
        if (cost != next.fact<CostLine>("theta")->cost)
            return say(false, "Leaving by {} costs {}, but another arc is cheaper within this interval.", link,
                       CostLine{cost});
        return right(edge == next.focus.edge,
                     say(true, "Leaving by {} costs {}, the least throughout this interval.", link, CostLine{cost}),
                     next.focus.edge->link());
    }
};

} // namespace

std::optional<Question> questionBefore(const Stage& stage, const Event& next) {
    switch (next.action()) {
    case Action::ChooseEntering:
        return Question{
            next.fact<Fraction>("ratio")
                ? "Which arc enters? Look for the least ratio of reduced costs among the arcs that would lower " +
                      stage.network().objectiveName(Objective::Second) + "."
                : "Which arc enters? Look for the reduced costs that gain most: negative in L, positive in U."};
    case Action::FindLeaving:
        return Question{"Which arc leaves? Look for the least room in the direction of the cycle."};
    case Action::SelectLabel:
        return Question{"Which listed node is examined next? Look for the least label.", true};
    case Action::DualStep:
        return Question{"Which arc becomes admissible? Look for the least reduced cost out of the reached nodes."};
    default:
        return std::nullopt;
    }
}

Verdict judge(const Stage& stage, const TraceState& state, const Event& next, const Answer& answer) {
    const Examiner examiner{stage, state, next};
    const bool wantsNode = next.action() == Action::SelectLabel;
    if (wantsNode != std::holds_alternative<VertexId>(answer))
        return {false, wantsNode ? "That is an arc; the answer is a node." : "That is a node; the answer is an arc."};
    if (wantsNode)
        return examiner.label(std::get<VertexId>(answer));
    const LinkId link = std::get<LinkId>(answer);
    if (next.action() == Action::ChooseEntering)
        return examiner.entering(link);
    return next.action() == Action::FindLeaving ? examiner.leaving(link) : examiner.dualStep(link);
}

} // namespace flowfront
