#pragma once

// Among the flows that have a point's two costs, one with the least travel.
//
// Travel is the time on arcs other than loops, before rounding where that is known; in a static network, the number of
// arcs. Ties go to the fewest arc copies, so no flow goes round a cycle that takes no time, or waits for no reason. The
// inner arcs of a lowering count nothing.
//
// The flows of an extreme point differ by circulations on its free links: those on cycles of the residual graph that
// cost nothing in either objective. These links are the same whichever of its flows one starts from, so minimising
// travel over them is exact, and gives a flow that depends only on the network and the point.
//
// For any other point the problem is NP-hard. A circulation on a corner's free links keeps the costs of every flow,
// though, so travel is minimised over those of the two neighbouring corners in turn.

#include "solver/engine/analysis/subproblem.h"
#include "solver/engine/extreme/expanded_network.h"
#include "solver/result/flow_selector.h"

#include <deque>

namespace flowfront {

/// Selects the flow with the least travel. All work is put off until a flow is read.
class LeastTravel final : public FlowSelector {
public:
    LeastTravel(const Network& network, std::shared_ptr<const ScaledNetwork> scaled,
                std::shared_ptr<engine::SharedExpansions> expansions);

    const ScaledNetwork& network() const override { return *scaled_; }
    Amounts ofCorner(const Point& corner, const FlowStore& flows, const std::stop_token& stop) const override;
    Amounts nearEdge(const Point& point, const Point& anchor, const FlowStore& flows,
                     const std::stop_token& stop) const override;
    std::optional<Totals> costsIfFeasible(const Amounts& amounts, const std::stop_token& stop) const override;

private:
    using LinkFlow = std::vector<Amount>;
    using EdgeEnds = std::array<engine::Subproblem, 2>;
    /// A cache of the latest results, the oldest first.
    template <class Key, class Value>
    using Cache = std::deque<std::pair<Key, std::shared_ptr<const Value>>>;

    template <class Key, class Value, class Make>
    std::shared_ptr<const Value> cached(Cache<Key, Value>& cache, const Key& key, Make make) const;
    const engine::ExpandedNetwork& expanded(const std::stop_token& stop) const;
    engine::Subproblem freeLinksAt(const LinkFlow& optimum, const Fraction& lambda, const std::stop_token& stop) const;
    EdgeEnds freeLinksAtEnds(const LinkFlow& optimum, const Fraction& lambda, const std::stop_token& stop) const;
    engine::Subproblem::LinkCosts travelCosts() const;

    std::shared_ptr<const ScaledNetwork> scaled_;
    std::shared_ptr<engine::SharedExpansions> expansions_;
    std::size_t ownArcs_;
    /// By own arc: its transit times before rounding, where known. Empty if none is.
    std::vector<std::optional<Profile<double>>> trueTransits_;
    mutable std::mutex mutex_;
    mutable std::shared_ptr<const engine::ExpandedNetwork> expanded_; // Set once.
    mutable Cache<Pair<Decimal>, Amounts> corners_;
    mutable Cache<Fraction, EdgeEnds> edges_;
};

} // namespace flowfront
