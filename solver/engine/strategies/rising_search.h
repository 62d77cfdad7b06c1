#pragma once

#include "solver/engine/strategies/enumeration.h"

namespace flowfront::engine {

/// Enumerations with a rising cap on the height, so that near points bring the upper bound down before far ones are
/// tried. It can be paused and resumed.
template <class Number>
class RisingSearch {
public:
    /// `near` must outlive this. No point beyond `mostHeight` is wanted.
    RisingSearch(const Neighbourhood& near, const Weights& weights, Number mostHeight,
                 std::optional<Sampling<Number>> sampling = {})
        : near_(&near), weights_(weights), mostHeight_(mostHeight), sampling_(std::move(sampling)) {}

    /// Continues the search for about `budget` units of work, and returns true once it is complete. Calls found(offset,
    /// enumeration) at each open point; `found` must insert the point into `known`.
    template <class Found>
    bool run(std::int64_t budget, const Staircase<Number>& known, Found found) {
        while (searchedTo_ < std::min(mostHeight_, known.upperBound())) {
            if (!round_)
                startRound(std::min(mostHeight_, known.upperBound()));
            if (!round_->run(budget, known, [&](Pair<Number> offset) { found(offset, *round_); }))
                return false;
            round_.reset();
            searchedTo_ = cap_;
        }
        return true;
    }

    void lowerMostHeight(Number height) {
        mostHeight_ = std::min(mostHeight_, height);
        cap_ = std::min(cap_, height);
        if (round_)
            round_->lowerCap(height);
    }

    /// Every point up to this height has been found, unless this is a sample.
    Number searchedTo() const { return searchedTo_; }

private:
    /// After the edge itself, the first cap is this part of the upper bound, and each later one is half as much again.
    /// The work grows so steeply with the cap that the earlier rounds then add little to the last.
    static constexpr Number kFirstCapDivisor = 8;

    void startRound(Number bound) {
        cap_ = searchedTo_ < 0 ? 0
                               : std::min(bound, std::max(bound / kFirstCapDivisor, searchedTo_ + searchedTo_ / 2) + 1);
        round_.emplace(near_->within(cap_), cap_, sampling_ ? &*sampling_ : nullptr);
    }

    const Neighbourhood* near_;
    Weights weights_;
    Number mostHeight_;
    std::optional<Sampling<Number>> sampling_;
    Number cap_ = 0;
    Number searchedTo_ = -1;
    std::optional<Enumeration<Number>> round_;
};

} // namespace flowfront::engine
