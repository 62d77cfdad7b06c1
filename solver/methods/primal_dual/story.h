#pragma once

#include "solver/flow/spanning_tree.h"
#include "solver/methods/primal_dual/restricted_primal.h"
#include "solver/steps/describe.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront::primal_dual {

/// An interval of λ that is yet to be searched.
struct Branch {
    LambdaRange range;
    std::shared_ptr<const RestrictedPrimal::Saved> fork; ///< Shared by the parts of one interval.
    std::optional<Offer> step{};                         ///< The dual step still to be made; empty for a first one.
    std::optional<std::size_t> node{};                   ///< The interval's position in the traced tree.
};

/// Half of a doubled line, in its lowest terms.
CostLine halfOf(CostPair twice);

/// Tells the method's steps. Every λ is in the direction of the run.
class Story {
public:
    Story(GraphTracer& tracer, const RestrictedPrimal& primal) : tracer_(tracer), primal_(primal) {}

    void start(std::span<Branch> branches);
    void skipped(const Branch& branch, const Fraction& covered);
    /// Which of the waiting branches is taken, counting from the last.
    std::size_t chooseBranch() const { return tracer_.choose(OptionId()).index(); }
    /// Tells that a branch was taken. `waiting` is the list that still holds it, and `offers` are those of the dual
    /// step that the branch waits for.
    void opened(std::span<const Branch> waiting, std::size_t taken, const LambdaRange& range,
                std::span<const Offer> offers, bool anyOrder);
    void restricted();
    void augmented(const RestrictedPrimal::Augmentation& augmentation);
    void ratios(std::span<const Offer> offers);
    void split(const Branch& branch, std::span<Branch> parts);
    void dualStep(const Offer& own, std::span<const Offer> offers);
    void point(const Branch& branch, const Totals& totals);
    /// `first` is the edge whose reduced cost turns negative at `lambda`, if one does.
    void extended(const SpanningTree& tree, std::optional<Edge> first, const Fraction& lambda);
    void finish();

private:
    std::string text(const FactValue& value) const { return describe(tracer_.graph(), value); }
    std::string artificialFlow() const;
    void showDual(VertexId vertex, CostPair twice);
    void showFlow();
    std::vector<LinkId> linksIn(LinkRole set);
    void showRestrictedDuals(bool areKnown);

    GraphTracer& tracer_;
    const RestrictedPrimal& primal_;
    std::int64_t iteration_ = 0;
};

} // namespace flowfront::primal_dual
