#pragma once

#include "solver/flow/basis.h"
#include "solver/methods/simplex/script.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront::simplex {

/// Tells the steps of a sweep. Each choose… returns what was chosen in place of the sweep's own choice, or that.
class Story {
public:
    Story(GraphTracer& tracer, const SweepScript& script);

    void givenBasis(const Basis& basis, const Totals& totals);
    void seekFirstOptimum() { tracer_.step(script_.firstOptimum); }
    void artificialBasis(const Basis& basis);
    LinkId chooseImproving(const Basis& basis, LinkId own);
    /// Each pivot that is told takes time in proportion to the network.
    bool tellsMoreStartingPivots() const;
    void untoldPivots(const Basis& basis, std::int64_t count, const std::optional<Totals>& totals);
    void rooted(const Basis& basis, VertexId root);
    void optimal(const Totals& totals);

    void point(const Totals& totals, const LambdaRange& range);
    /// The first of S, which it tells with S_L and S_U.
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
    /// By link. The thread visits children in the order in which their links joined the tree.
    std::vector<std::size_t> joinedAt_;
    std::size_t joins_ = 0;
    std::int64_t iteration_ = 0;
    std::int64_t startingPivots_ = 0;
    std::optional<CostPair> edgeCost_; ///< The entering cost that the arcs of S are in proportion to.
};

} // namespace flowfront::simplex
