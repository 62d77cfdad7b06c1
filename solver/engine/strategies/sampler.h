#pragma once

#include "solver/engine/strategies/merged_search.h"
#include "solver/engine/strategies/plain_search.h"

namespace flowfront::engine {

/// Follows only a few of the flows that share their variables' costs. That finds most points quickly and proves
/// nothing. Once the merged search has its lower bound set, this looks for real flows with just those costs.
template <class Number>
class Sampler final : public Strategy {
public:
    /// `near`, `found` and `merged` must outlive this. `merged` may be null.
    Sampler(const Neighbourhood& near, const Weights& weights, FoundPoints<Number>& found,
            const MergedSearch<Number>* merged, std::stop_token stop)
        : near_(near), weights_(weights), found_(found), merged_(merged), stop_(std::move(stop)) {}

    bool advance(std::int64_t budget) override {
        if (!search_ || isGuided_ != hasGuide())
            startSearch();
        if (searchInto(found_, *search_, budget, stop_)) {
            search_.reset();
            visits_ = std::min(2 * visits_, VisitLimit::kMostVisits);
        }
        return false;
    }

private:
    bool hasGuide() const { return merged_ && merged_->isListed(); }

    void startSearch() {
        isGuided_ = hasGuide();
        Sampling<Number> sampling{visits_};
        std::set<CostPair> costs;
        for (const Pair<Number> point : isGuided_ ? merged_->unmatched() : std::vector<Pair<Number>>()) {
            sampling.heights.insert(found_.staircase().height(point));
            costs.insert(merged_->costsInUse(point).begin(), merged_->costsInUse(point).end());
        }
        // Real flows usually exist with the very variables that the merged network used, but not always.
        isNarrow_ = !isNarrow_ && !costs.empty();
        sampled_ = isNarrow_ ? near_.withOnly(costs) : near_;
        const Number most = sampling.heights.empty() ? found_.mostHeight() : *sampling.heights.rbegin();
        search_.emplace(sampled_, weights_, most, std::move(sampling));
    }

    const Neighbourhood& near_;
    Weights weights_;
    FoundPoints<Number>& found_;
    const MergedSearch<Number>* merged_;
    Neighbourhood sampled_;
    std::optional<RisingSearch<Number>> search_;
    bool isGuided_ = false;
    bool isNarrow_ = false;
    int visits_ = 1;
    std::stop_token stop_;
};

} // namespace flowfront::engine
