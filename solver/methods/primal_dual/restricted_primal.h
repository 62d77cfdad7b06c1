#pragma once

// The restricted primal (11) and its dual, for duals that are linear in λ.
//
// Invariant: for every λ of the interval at hand, no edge with residual capacity has a negative reduced cost. So the
// flow is optimal on the whole interval as soon as it is balanced.
//
// A vertex's imbalance is the flow on its artificial arc to or from the root, vertex 0. The flow is kept from one dual
// step to the next. Of the optimal restricted duals the greatest is taken, as in the paper's examples.
//
// Duals are held doubled. That is exact: modulo whole numbers, a dual is π̂ times the sum of all θ so far, and each θ
// makes twice that sum whole.

#include "solver/flow/residual.h"
#include "solver/methods/primal_dual/envelope.h"

#include <optional>
#include <stop_token>

namespace flowfront::primal_dual {

class RestrictedPrimal {
public:
    static constexpr VertexId kRoot{0};

    /// All that is needed to come back to a state.
    struct Saved {
        std::vector<CostPair> twiceDuals;
        std::vector<LinkAmount> flow;
    };
    struct Augmentation {
        Walk path;
        Amount amount = 0;
    };

    /// Starts from these duals, or from zero, moved so that no unlimited link has a negative reduced cost.
    RestrictedPrimal(Problem problem, std::vector<CostPair> duals, std::stop_token stop);

    const Residual& graph() const { return graph_; }
    CostPair twiceDual(VertexId vertex) const { return twiceDuals_[vertex.index()]; }
    CostPair twiceReduced(Edge edge) const {
        return graph_.cost(edge) * 2 + (twiceDual(graph_.head(edge)) - twiceDual(graph_.tail(edge)));
    }
    Amount imbalance(VertexId vertex) const { return excess_[vertex.index()]; }
    /// The paper's z: the total flow on artificial arcs.
    Wide artificialFlow() const;
    /// The vertex's restricted dual π̂. Valid once augment() has found no path.
    std::int8_t restrictedDual(VertexId vertex) const { return restrictedDuals_[vertex.index()]; }

    Saved save() const { return {twiceDuals_, graph_.sparseFlows()}; }
    void restore(const Saved& saved);
    /// Fills the links whose reduced cost is negative just past this λ.
    void fillCheaperLinks(const Fraction& lambda);

    /// Sends flow along one admissible path that lowers z. Empty if z is least. Throws Stopped.
    std::optional<Augmentation> augment();
    /// The edges with residual capacity towards a lower π̂. Valid until the next call.
    std::span<const Offer> findOffers();
    /// Makes the dual step π ← π + θ·π̂. Throws InputError if a dual passes its limit.
    void raiseDuals(CostPair twiceTheta);

private:
    void findImbalances();
    std::optional<VertexId> reachBackwards(std::int8_t dual);

    Problem problem_;
    std::stop_token stop_;
    Residual graph_;
    std::vector<CostPair> twiceDuals_;
    std::vector<Amount> excess_;
    std::vector<std::int8_t> restrictedDuals_;
    std::vector<VertexId> reached_;
    std::vector<std::optional<Edge>> onward_;
    std::vector<Offer> offers_;
};

} // namespace flowfront::primal_dual
