#pragma once

#include "solver/engine/enumeration.h"

namespace flowfront::engine {

enum class VariableOrder {
    ByExcess, ///< Wastes the fewest steps.
    ByScale   ///< Largest costs first, so that branches of small, useless moves are seen to be dominated.
};

/// Enumerations with a rising cap on the excess, so that near points bring the gap down before far ones are tried.
/// It can be paused and resumed.
template <class Number>
class Search {
public:
    /// `near` must outlive this. No point beyond `mostExcess` is wanted.
    Search(const Neighbourhood& near, const Weights& weights, Number mostExcess,
           VariableOrder order = VariableOrder::ByExcess, std::optional<Sampling<Number>> sampling = {})
        : near_(&near), weights_(weights), mostExcess_(mostExcess), order_(order), sampling_(std::move(sampling)) {}

    /// True once it is complete. Calls found(offset, enumeration) at each open point, which that must insert.
    template <class Found>
    bool run(std::int64_t budget, const Staircase<Number>& known, Found found) {
        while (searchedTo_ < std::min(mostExcess_, known.gap())) {
            if (!round_)
                startRound(std::min(mostExcess_, known.gap()));
            if (!round_->run(budget, known, [&](Pair<Number> offset) { found(offset, *round_); }))
                return false;
            round_.reset();
            searchedTo_ = cap_;
        }
        return true;
    }

    /// Every point up to this excess has been found, unless this is a sample.
    Number searchedTo() const { return searchedTo_; }

private:
    void startRound(Number gap) {
        cap_ = searchedTo_ < 0 ? 0 : std::min(gap, std::max(gap / 8, searchedTo_ + searchedTo_ / 2) + 1);
        Neighbourhood near = near_->within(cap_);
        if (order_ == VariableOrder::ByScale) {
            const auto scale = [&](const NearLink& link) {
                return weights_.of({std::abs(link.cost.first), std::abs(link.cost.second)});
            };
            std::stable_sort(near.links.begin(), near.links.end(),
                             [&](const NearLink& a, const NearLink& b) { return scale(a) > scale(b); });
        }
        round_.emplace(std::move(near), cap_, order_ == VariableOrder::ByExcess, sampling_ ? &*sampling_ : nullptr);
    }

    const Neighbourhood* near_;
    Weights weights_;
    Number mostExcess_;
    VariableOrder order_;
    std::optional<Sampling<Number>> sampling_;
    Number cap_ = 0;
    Number searchedTo_ = -1;
    std::optional<Enumeration<Number>> round_;
};

} // namespace flowfront::engine
