#pragma once

// The bi-criteria parametric network simplex: to the lexicographic optimum, then pivot by pivot as λ rises to 1.
// The published method and the first phase of the two-phase method both drive this class.

#include "solver/flow/pivot_rules.h"
#include "solver/flow/weights.h"
#include "solver/methods/simplex/script.h"
#include "solver/model/stop.h"
#include "solver/result/collector.h"
#include "solver/result/flow_trail.h"

#include <utility>

namespace flowfront {

/// An extreme point as the sweep meets it. The sweep's basis is then optimal for it at range.to.
struct SweptCorner {
    Totals totals;
    LambdaRange range;
};

template <class Observer>
class Sweep {
public:
    /// `neighbours` must outlive this, and so must `trail`, which is told of every move after the first optimum.
    Sweep(Basis basis, const Neighbours& neighbours, const Totals& fixedCost, FlowTrail& trail, std::stop_token stop,
          Observer observer = {})
        : basis_(std::move(basis)), neighbours_(&neighbours), totals_(fixedCost), trail_(&trail),
          stop_(std::move(stop)), observer_(observer) {}

    const Basis& basis() const { return basis_; }

    /// The initial network simplex. False if there is no feasible flow.
    bool optimise(BlockSearch rule) {
        observer_([&](Tracer& tracer) { simplex::tellStart(tracer, basis_); });
        while (const std::optional<LinkId> entering = rule.next(basis_)) {
            observer_([&](Tracer& tracer) { simplex::tellImproving(tracer, basis_, *entering); });
            pivot(basis_.plan(*entering));
        }
        if (!basis_.isFeasible())
            return false;
        for (const LinkId link : Ids<LinkId>(basis_.linkCount()))
            totals_ += times(basis_.link(link).cost, basis_.flow(link));
        ratios_.emplace(basis_, *neighbours_);
        observer_([&](Tracer& tracer) { simplex::tellOptimal(tracer, totals_); });
        return true;
    }

    /// Pivots until the flow is about to leave the next extreme point. Empty after the last.
    std::optional<SweptCorner> nextCorner() {
        while (!finished_) {
            const std::optional<LinkId> entering = ratios_->next(basis_);
            const CostPair cost = entering ? basis_.enteringCost(*entering) : kAtOne;
            // A flow is a corner only if it stays optimal past the λ at which it was reached.
            const bool atCorner = turnsSooner(reachedAt_, cost);
            observer_([&](Tracer& tracer) { simplex::tellIfNew(tracer, atCorner, totals_, zeroOf(reachedAt_)); });
            finished_ = !entering;
            const Basis::Pivot plan = entering ? basis_.plan(*entering) : Basis::Pivot{};
            if (atCorner && (finished_ || plan.amount > 0))
                return leaveCorner(cost);
            observer_([&](Tracer& tracer) { simplex::tellSteepest(tracer, basis_, *entering); });
            if (plan.amount > 0)
                noteMove(plan, cost);
            ratios_->update(basis_, plan, pivot(plan));
        }
        return std::nullopt;
    }

private:
    // A λ is held as an entering cost that is zero there.
    static constexpr CostPair kAtZero{0, -1};
    static constexpr CostPair kAtOne{1, 0};

    std::span<const VertexId> pivot(const Basis::Pivot& plan) {
        throwIfStopped(stop_);
        observer_([&](Tracer& tracer) { simplex::tellCycle(tracer, basis_, plan); });
        basis_.pushFlow(plan);
        observer_([&](Tracer& tracer) { simplex::tellPush(tracer, basis_, plan, ratios_ ? &totals_ : nullptr); });
        const auto moved = basis_.exchange(plan);
        observer_([&](Tracer& tracer) { simplex::tellExchange(tracer, basis_, plan); });
        return moved;
    }

    void noteMove(const Basis::Pivot& plan, CostPair cost) {
        totals_ += times(cost, plan.amount);
        trail_->note(basis_, plan);
    }

    SweptCorner leaveCorner(CostPair cost) {
        return {totals_, {zeroOf(std::exchange(reachedAt_, cost)), zeroOf(cost)}};
    }

    Basis basis_;
    const Neighbours* neighbours_;
    std::optional<RatioTournament> ratios_;
    Totals totals_;
    CostPair reachedAt_ = kAtZero;
    FlowTrail* trail_;
    bool finished_ = false;
    std::stop_token stop_;
    [[no_unique_address]] Observer observer_;
};

} // namespace flowfront
