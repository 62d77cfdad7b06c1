#pragma once

#include "solver/model/units.h"

#include <limits>

namespace flowfront {

/// The objective that decides between equal weighted sums. With a tie-break by an objective that is not the whole
/// weighted sum, every optimum is an extreme point.
enum class TieBreak { None, Cost1, Cost2 };

/// The weighted sum of a cost, for weights that fit in 64 bits. In a loop over all links, such products are quicker
/// than those of wide numbers.
constexpr Wide weightedCost(CostPair weights, CostPair cost) {
    return Wide{weights.first} * cost.first + Wide{weights.second} * cost.second;
}

/// The weighted sum first·cost1 + second·cost2, in non-negative whole numbers without a common factor.
struct Weights {
    Wide first = 1;
    Wide second = 0;

    static Weights at(const Fraction& lambda) {
        return {lambda.denominator() - lambda.numerator(), lambda.numerator()};
    }
    Fraction lambda() const { return {second, first + second}; }
    /// The weights as 64-bit numbers. Both must fit.
    CostPair inWords() const { return {static_cast<Cost>(first), static_cast<Cost>(second)}; }

    /// The weighted sum of a cost, for weights of up to 63 bits. Those of an edge of the frontier are that small, since
    /// its slope is that of a cycle.
    Wide of(CostPair cost) const { return first * cost.first + second * cost.second; }

    /// The sign of the weighted sum, for weights of any size.
    std::strong_ordering sign(CostPair cost) const {
        if (first + second <= std::numeric_limits<Cost>::max() || cost == CostPair{})
            return weightedCost(inWords(), cost) <=> 0;
        return Fraction(cost.first, second) <=> Fraction(-cost.second, first);
    }

    /// Compares the weighted sums of two costs, whose difference need not fit in a Cost.
    std::strong_ordering compare(CostPair a, CostPair b) const {
        const Totals difference = pairOf<Wide>(a) - pairOf<Wide>(b);
        if (const CostPair narrow = pairOf<Cost>(difference); pairOf<Wide>(narrow) == difference)
            return sign(narrow);
        if (first == 0 || second == 0)
            return (first == 0 ? difference.second : difference.first) <=> 0;
        return Fraction(difference.first, second) <=> Fraction(-difference.second, first);
    }

    /// Whether two flows have the same weighted sum. The sums themselves need not fit a Wide.
    bool ties(const Totals& a, const Totals& b) const {
        const Totals difference = a - b;
        if (first == 0 || second == 0)
            return (first == 0 ? difference.second : difference.first) == 0;
        return Fraction(difference.first, second) == Fraction(-difference.second, first);
    }

    /// Whether the weighted sum is negative or, where it is zero, the tie-breaking objective is.
    bool isGain(CostPair cost, TieBreak tie) const {
        const auto order = sign(cost);
        if (order != 0 || tie == TieBreak::None)
            return order < 0;
        return (tie == TieBreak::Cost1 ? cost.first : cost.second) < 0;
    }
};

/// The λ at which (1−λ)·first + λ·second is zero; the two must differ.
inline Fraction zeroOf(CostPair cost) {
    return {cost.first, Wide{cost.first} - cost.second};
}

} // namespace flowfront
