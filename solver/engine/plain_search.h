#pragma once

#include "solver/engine/found_points.h"
#include "solver/engine/rising_search.h"
#include "solver/engine/strategy.h"

namespace flowfront::engine {

/// Enumerates the flows themselves. It closes most stretches of a static network at once, and ends on any, but it
/// meets each point once for every way of shifting its routes in time.
template <class Number>
class PlainSearch final : public Strategy {
public:
    /// `near` and `found` must outlive this.
    PlainSearch(const Neighbourhood& near, const Weights& weights, FoundPoints<Number>& found, VariableOrder order,
                std::stop_token stop)
        : search_(near, weights, found.mostHeight(), order), found_(found), stop_(std::move(stop)) {}

    bool advance(std::int64_t budget) override {
        const auto keep = [&](Pair<Number> offset, const Enumeration<Number>& at) {
            found_.add(pairOf<Wide>(offset), at.changes());
        };
        search_.lowerMostHeight(found_.mostHeight());
        const bool isComplete =
            inSlices(budget, stop_, [&](std::int64_t slice) { return search_.run(slice, found_.staircase(), keep); });
        found_.ruleOutUpTo(search_.searchedTo());
        return isComplete;
    }

private:
    RisingSearch<Number> search_;
    FoundPoints<Number>& found_;
    std::stop_token stop_;
};

} // namespace flowfront::engine
