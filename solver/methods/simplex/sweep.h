#pragma once

// The bi-criteria parametric network simplex: to the lexicographic optimum, then pivot by pivot as λ rises to 1.
// The published method, the first phase of the two-phase method and the tuned engine all drive this one class.

#include "solver/expand/expansion.h"
#include "solver/flow/pivot_rules.h"
#include "solver/flow/weights.h"
#include "solver/methods/simplex/script.h"
#include "solver/model/stop.h"
#include "solver/result/collector.h"

#include <utility>

namespace flowfront {

/// An extreme point as the sweep meets it. The sweep's basis is then optimal for it at range.to.
struct SweptCorner {
    Totals totals;
    LambdaRange range;
    std::vector<LinkAmount> changes; ///< Since the corner before; empty for the first.
};

template <class Observer>
class Sweep {
public:
    /// `fixedCost` is in the basis's order of objectives, as are the corners. `neighbours` must outlive this.
    Sweep(Basis basis, const Neighbours& neighbours, const Totals& fixedCost, std::stop_token stop,
          Observer observer = {})
        : basis_(std::move(basis)), neighbours_(&neighbours), totals_(fixedCost), stop_(std::move(stop)),
          observer_(observer) {}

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
        change_.resize(basis_.linkCount());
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
        basis_.forEachCycleEdge(plan, [&](Edge edge) {
            Amount& change = change_[edge.link().index()];
            if (change == 0)
                changed_.push_back(edge.link());
            change += edge.forward() ? plan.amount : -plan.amount;
        });
    }

    SweptCorner leaveCorner(CostPair cost) {
        SweptCorner corner{totals_, {zeroOf(reachedAt_), zeroOf(cost)}, {}};
        for (const LinkId link : changed_)
            if (const Amount change = std::exchange(change_[link.index()], 0); change != 0)
                corner.changes.push_back({link, change});
        changed_.clear();
        reachedAt_ = cost;
        return corner;
    }

    Basis basis_;
    const Neighbours* neighbours_;
    std::optional<RatioTournament> ratios_;
    Totals totals_;
    CostPair reachedAt_ = kAtZero;
    std::vector<Amount> change_;
    std::vector<LinkId> changed_;
    bool finished_ = false;
    std::stop_token stop_;
    [[no_unique_address]] Observer observer_;
};

/// Stores the flows of a sweep's corners as differences, with a whole flow often enough that reading one stays cheap.
class CornerFlows {
public:
    CornerFlows(const Expansion& expansion, FlowStore& store) : expansion_(expansion), store_(store) {}

    FlowId add(const SweptCorner& corner, const Basis& basis) {
        sinceWhole_ += corner.changes.size();
        if (last_ && sinceWhole_ < 4 * wholeSize_ + basis.linkCount() / 8) {
            last_ = store_.add(last_, expansion_.networkChanges(corner.changes));
        } else {
            std::vector<FlowChange> whole = expansion_.networkFlow(basis.flows());
            whole.shrink_to_fit();
            wholeSize_ = whole.size();
            sinceWhole_ = 0;
            last_ = store_.add(std::nullopt, std::move(whole));
        }
        return *last_;
    }

private:
    const Expansion& expansion_;
    FlowStore& store_;
    std::optional<FlowId> last_;
    std::size_t wholeSize_ = 0;
    std::size_t sinceWhole_ = 0;
};

} // namespace flowfront
