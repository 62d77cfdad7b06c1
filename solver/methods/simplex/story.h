#pragma once

#include "solver/flow/basis.h"
#include "solver/methods/simplex/script.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront::simplex {

/// Tells the steps of a sweep. Each choose… function returns the user's choice for the step if there is one, and else
/// the sweep's own.
class Story {
public:
    Story(GraphTracer& tracer, const SweepScript& script);

    void givenBasis(const Basis& basis, const Totals& totals);
    void seekFirstOptimum() { tracer_.step(script_.firstOptimum); }
    void artificialBasis(const Basis& basis);
    LinkId chooseImproving(const Basis& basis, LinkId own);
    /// Whether the next pivot towards the first optimum is still told as a step. Their number is limited, since telling
    /// one takes time in proportion to the network.
    bool tellsMoreStartingPivots() const;
    void untoldPivots(const Basis& basis, std::int64_t count, const std::optional<Totals>& totals);
    void rooted(const Basis& basis, VertexId root);
    void optimal(const Totals& totals);

    void point(const Totals& totals, const LambdaRange& range);
    /// Tells the sets S_L, S_U and S, and returns the first arc of S to enter.
    LinkId chooseFirst(const Basis& basis, LinkId own);
    LinkId chooseNext(const Basis& basis, LinkId own);
    void edgeEnds();
    void noneEligible();

    Basis::Pivot chooseLeaving(const Basis& basis, const Basis::Pivot& own);
    /// `totals` is null while the flow is not yet feasible.
    void pushed(const Basis& basis, const Basis::Pivot& pivot, const Totals* totals);
    void exchanged(const Basis& basis, const Basis::Pivot& pivot);

private:
    std::string text(const FactValue& value) const { return describe(tracer_.graph(), value); }
    std::string ratiosText(const Basis& basis, const std::vector<LinkId>& links) const;
    void showLink(const Basis& basis, LinkId link);
    void showBasis(const Basis& basis);
    /// Returns the vertices whose potentials differ from those shown.
    std::vector<VertexId> showTree(const Basis& basis);
    std::vector<LinkId> showTies(const Basis& basis, CostPair cost);
    void tellEntering(const Basis& basis, LinkId link, const std::vector<LinkId>& ties, bool isFirst);

    GraphTracer& tracer_;
    const SweepScript& script_;
    bool hasArtificialRoot_ = false;
    bool isSweeping_ = false;
    /// By link: when it joined the tree. The thread visits children in the order in which their links joined the tree.
    std::vector<std::size_t> joinedAt_;
    std::size_t joins_ = 0;
    std::int64_t iteration_ = 0;
    std::int64_t startingPivots_ = 0;
    std::optional<CostPair> edgeCost_; ///< The entering cost that the arcs of S are in proportion to.
};

} // namespace flowfront::simplex
