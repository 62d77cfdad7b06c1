#pragma once

#include "solver/engine/integer/found_points.h"
#include "solver/engine/integer/strategy.h"
#include "solver/engine/strategies/rising_search.h"

namespace flowfront::engine {

/// Enumerates the flows of the network with its time copies merged. Every real flow is one of those, with the same
/// costs, so their non-dominated points are a lower bound set: each real point is, or is dominated by, one of them.
/// A zone holds whatever dominates a point in it, so a zone without a point of that set has no real point either.
template <class Number>
class MergedSearch final : public Strategy {
public:
    using Offset = Pair<Number>;

    /// `found` must outlive this.
    MergedSearch(Neighbourhood merged, const Weights& weights, FoundPoints<Number>& found, std::stop_token stop)
        : merged_(std::move(merged)), found_(found), lowerBounds_(found.exactStaircase()),
          search_(merged_, weights, found.mostHeight()), stop_(std::move(stop)) {}

    bool advance(std::int64_t budget) override {
        for (const Offset point : listed_ ? std::vector<Offset>() : found_.staircase().points())
            if (lowerBounds_.isOpen(point))
                lowerBounds_.insert(point);
        const auto keep = [&](Offset offset, const Enumeration<Number>& at) {
            lowerBounds_.insert(offset);
            costsInUse_[offset] = at.costsInUse();
        };
        search_.lowerMostHeight(found_.mostHeight());
        listed_ = listed_ ||
                  inSlices(budget, stop_, [&](std::int64_t slice) { return search_.run(slice, lowerBounds_, keep); });

        const std::vector<Offset> open = unmatched();
        bool isComplete = true;
        for (const Zone& zone : found_.openZones()) {
            if ((listed_ || zone.height <= search_.searchedTo()) && !holdsOneOf(open, zone))
                found_.ruleOut(zone.corner);
            else
                isComplete = false;
        }
        return isComplete;
    }

    /// Whether the lower bound set is complete.
    bool isListed() const { return listed_; }
    /// The points of the lower bound set that no real flow has reached, by rising first coordinate.
    std::vector<Offset> unmatched() const {
        std::vector<Offset> points = lowerBounds_.points();
        std::erase_if(points, [&](Offset point) { return !found_.staircase().isOpen(point); });
        return points;
    }
    /// The reduced costs of the variables with which the merged network reached a point of unmatched().
    const std::vector<CostPair>& costsInUse(Offset point) const { return costsInUse_.at(point); }

private:
    static bool holdsOneOf(const std::vector<Offset>& points, const Zone& zone) {
        const auto beyond = std::partition_point(points.begin(), points.end(),
                                                 [&](Offset point) { return point.first <= zone.corner.first; });
        return beyond != points.begin() && std::prev(beyond)->second <= zone.corner.second;
    }

    Neighbourhood merged_;
    FoundPoints<Number>& found_;
    Staircase<Number> lowerBounds_;
    RisingSearch<Number> search_;
    std::map<Offset, std::vector<CostPair>> costsInUse_;
    bool listed_ = false;
    std::stop_token stop_;
};

} // namespace flowfront::engine
