#pragma once

#include "solver/flow/weights.h"
#include "solver/methods/job.h"
#include "solver/steps/describe.h"

namespace flowfront::dichotomic {

/// Two points that are neighbours among those found so far.
struct OpenPair {
    std::shared_ptr<const CornerFlow> left;
    std::shared_ptr<const CornerFlow> right;
    std::optional<std::size_t> node{}; ///< The pair's position in the traced search tree.
};

/// Tells the steps of the search. Each choose… function returns the user's choice for the step if there is one, and
/// else the search's own.
class Story {
public:
    Story(GraphTracer& tracer, const Residual& graph, const Totals& totals, std::size_t table)
        : tracer_(tracer), graph_(graph), totals_(totals), table_(table) {}

    void start();
    void seekEnd(Objective objective);
    void listed(OpenPair& pair, std::optional<std::size_t> parent);
    /// Which of the open pairs is taken, counting from the last.
    std::size_t choosePair() const { return tracer_.choose(OptionId()).index(); }
    void seekBetween(std::span<const OpenPair> open, std::size_t taken, const Fraction& lambda);
    /// The negative cycle to cancel. In a small network the default is the first in the order of the nodes, as in the
    /// paper.
    Walk chooseCycle(const Walk& found, const Weights& weights, TieBreak tie);
    void pushed(const Walk& cycle, Amount amount);
    void point(const StepType& step);
    void joined(const OpenPair& pair);
    void finish();

private:
    std::string text(const FactValue& value) const { return describe(tracer_.graph(), value); }
    void beginOptimising(const Fraction& lambda);

    GraphTracer& tracer_;
    const Residual& graph_;
    const Totals& totals_;
    std::size_t table_;
    bool rowHasCycle_ = false;
};

} // namespace flowfront::dichotomic
