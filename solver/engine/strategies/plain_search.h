#pragma once

#include "solver/engine/integer/found_points.h"
#include "solver/engine/integer/strategy.h"
#include "solver/engine/strategies/rising_search.h"

namespace flowfront::engine {

/// Goes on with a search over real flows for about this much work, and adds the points that it meets. True once it is
/// complete. Throws Stopped.
template <class Number>
bool searchInto(FoundPoints<Number>& found, RisingSearch<Number>& search, std::int64_t budget,
                const std::stop_token& stop) {
    const auto keep = [&](Pair<Number> offset, const Enumeration<Number>& at) {
        found.add(pairOf<Wide>(offset), at.changes());
    };
    search.lowerMostHeight(found.mostHeight());
    return inSlices(budget, stop, [&](std::int64_t slice) { return search.run(slice, found.staircase(), keep); });
}

/// Enumerates the flows themselves. It closes most stretches of a static network at once, and ends on any, but it
/// meets each point once for every way of shifting its routes in time.
template <class Number>
class PlainSearch final : public Strategy {
public:
    /// `near` and `found` must outlive this.
    PlainSearch(const Neighbourhood& near, const Weights& weights, FoundPoints<Number>& found, std::stop_token stop)
        : search_(near, weights, found.mostHeight()), found_(found), stop_(std::move(stop)) {}

    bool advance(std::int64_t budget) override {
        const bool isComplete = searchInto(found_, search_, budget, stop_);
        found_.ruleOutUpTo(search_.searchedTo());
        return isComplete;
    }

private:
    RisingSearch<Number> search_;
    FoundPoints<Number>& found_;
    std::stop_token stop_;
};

} // namespace flowfront::engine
