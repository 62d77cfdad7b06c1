#pragma once

#include "solver/expand/lazy_expansion.h"
#include "solver/methods/paths/label_list.h"
#include "solver/steps/describe.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront::paths {

/// Tells the method's steps, turning its own vertex and link numbers into those of the stage. Each choose… function
/// returns the user's choice for the step if there is one, and else the method's own.
class Story {
public:
    Story(GraphTracer& tracer, const LazyExpansion& network, const Labels& labels, const std::vector<Amount>& excess);

    void startRound(const Fraction& lambda, bool fromGivenFlow);
    void cancelled(const Walk& cycle, Amount amount);
    void startLabels();
    VertexId chooseFromList() const;
    void selected(VertexId vertex);
    /// `next` is λₖ₊₁ after the comparison.
    void compared(Edge edge, CostPair offer, CostPair known, const Fraction& next);
    /// `before` is the head's label, if it had one.
    void relaxed(Edge edge, CostPair offer, std::optional<CostPair> before, bool improved);
    void tooLate(Edge edge);
    const Ending& chooseEnding(std::span<const Ending> endings, const Ending& own);
    void compared(const Ending& other, const Ending& best, const Fraction& next);
    void noPath();
    void augmented(const Walk& path, Amount amount);
    void finishRound(const Totals& totals);
    void finish();

private:
    VertexId onStage(VertexId vertex) const { return network_.locate(vertex, tracer_.graph().expansion()); }
    Edge onStage(Edge edge) const {
        return {network_.locate(edge.link(), tracer_.graph().expansion()), edge.forward()};
    }
    Walk onStage(Walk walk) const;
    std::string text(const FactValue& value) const { return describe(tracer_.graph(), value); }
    std::string label(CostPair cost) const;
    std::string wayAlong(Edge shown) const;
    Units supplyLeft() const;
    void showFlow(const Walk& walk);
    void showLabel(VertexId vertex, bool isListed);
    void showList();
    void clearLabels();
    void tellCrossing(const StepType& tightens, const StepType& passes, std::vector<Fact> facts, Focus focus,
                      const Fraction& next);

    GraphTracer& tracer_;
    const LazyExpansion& network_;
    const Labels& labels_;
    const std::vector<Amount>& excess_;
    std::int64_t round_ = 0;
    bool roundHasPath_ = false;
};

} // namespace flowfront::paths
