#include "solver/methods/dichotomic/story.h"

#include "solver/flow/cycle_list.h"
#include "solver/methods/dichotomic/script.h"

#include <utility>

namespace flowfront::dichotomic {
namespace {

enum Column : std::size_t { CycleColumn = 2, AmountColumn = 4 };
/// Past these, only the negative cycle that was found is offered.
constexpr std::size_t kMostCyclesOffered = 30;
constexpr std::size_t kMostLinksListed = 60;

} // namespace

void Story::start() {
    tracer_.show(graph_);
    tracer_.plane().current = totals_;
    tracer_.step(tracer_.start().flow.empty() ? kStart : kGiven, {{"point", totals_}});
}

void Story::beginOptimising(const Fraction& lambda) {
    tracer_.show(graph_);
    tracer_.plane().current = totals_;
    tracer_.plane().lambda = lambda;
    tracer_.addRow(table_, {text(lambda), text(totals_), "none"});
    rowHasCycle_ = false;
}

void Story::seekEnd(Objective objective) {
    const bool first = objective == Objective::First;
    const Fraction lambda = first ? 0 : 1;
    beginOptimising(lambda);
    tracer_.step(first ? kFirstEnd : kSecondEnd,
                 {{"lambda", lambda}, {"objective", tracer_.graph().network().objectiveName(objective)}});
}

void Story::listed(OpenPair& pair, std::optional<std::size_t> parent) {
    tracer_.edit(parent).phase = Interval::Phase::Split;
    tracer_.edit(parent).point = totals_;
    pair.node =
        tracer_.addSearchNode({parent, text(pair.left->solution.totals) + " to " + text(pair.right->solution.totals)});
}

void Story::seekBetween(std::span<const OpenPair> open, std::size_t taken, const Fraction& lambda) {
    Focus focus{.taken = OptionId(taken)};
    for (const OpenPair& other : open)
        focus.options.push_back({text(other.left->solution.totals) + " and " + text(other.right->solution.totals),
                                 true,
                                 "The open pairs may be taken in any order.",
                                 {},
                                 other.node});
    std::reverse(focus.options.begin(), focus.options.end());
    const OpenPair& pair = open[open.size() - 1 - taken];
    const Totals left = pair.left->solution.totals, right = pair.right->solution.totals;
    beginOptimising(lambda);
    tracer_.plane().edge = {left, right};
    tracer_.edit(pair.node).phase = Interval::Phase::Active;
    tracer_.edit(pair.node).note = "tie at λ = " + text(lambda);
    tracer_.step(kBetween, {{"left", left}, {"right", right}, {"lambda", lambda}}, std::move(focus));
}

Walk Story::chooseCycle(const Walk& found, const Weights& weights, TieBreak tie) {
    const auto all = graph_.linkCount() <= kMostLinksListed ? listCycles(graph_, kMostCyclesOffered) : std::nullopt;
    const auto weigh = [&](const Walk& cycle) { return WeightedCost{times(graph_.cost(cycle), 1), weights.lambda()}; };
    Focus focus;
    for (const Walk& cycle : all.value_or(std::vector<Walk>(1, found))) {
        const bool gains = weights.isGain(graph_.cost(cycle), tie);
        if (gains && !focus.taken)
            focus.taken = OptionId(focus.options.size());
        focus.options.push_back({text(cycle), gains,
                                 "That cycle changes the costs by " + text(graph_.cost(cycle)) +
                                     " a unit, which weighs " + text(weigh(cycle)) +
                                     (gains ? ": a gain." : ": no gain."),
                                 cycle});
    }
    focus.taken = tracer_.choose(*focus.taken);
    Walk cycle = focus.walk = focus.options[focus.taken->index()].walk;
    if (std::exchange(rowHasCycle_, true))
        tracer_.addRow(table_, {"", text(totals_)});
    tracer_.fillRow(table_, CycleColumn, {text(cycle), text(weigh(cycle))});
    tracer_.step(weights.sign(graph_.cost(cycle)) < 0 ? kCycle : kTieCycle,
                 {{"cycle", cycle}, {"change", graph_.cost(cycle)}, {"weighted", weigh(cycle)}}, std::move(focus));
    return cycle;
}

void Story::pushed(const Walk& cycle, Amount amount) {
    const std::string residuals = describeRooms(tracer_.graph(), tracer_.state(), cycle);
    tracer_.show(graph_, cycle);
    tracer_.plane().current = totals_;
    tracer_.fillRow(table_, AmountColumn, {text(Units{amount}), text(totals_)});
    tracer_.step(kPush, {{"amount", Units{amount}}, {"point", totals_}, {"rooms", residuals}}, {.walk = cycle});
}

void Story::point(const StepType& step) {
    const bool isNew = tracer_.addExtremeIfNew(totals_);
    tracer_.step(isNew ? step : kSamePoint, {{"point", totals_}, {"lambda", *tracer_.plane().lambda}});
}

void Story::joined(const OpenPair& pair) {
    tracer_.edit(pair.node).phase = Interval::Phase::Solved;
    tracer_.step(kEdge, {{"left", pair.left->solution.totals}, {"right", pair.right->solution.totals}});
}

void Story::finish() {
    tracer_.plane().edge.reset();
    tracer_.plane().lambda.reset();
    tracer_.step(kFinish, {{"count", std::ssize(tracer_.state().points)}});
}

} // namespace flowfront::dichotomic
