#pragma once

// The whole numbers that algorithms compute with: the user's decimals times a power of ten.

#include "solver/model/numbers.h"

namespace flowfront {

/// An amount of flow, and a cost for one unit of it, both scaled; see Scale.
using Amount = std::int64_t;
using Cost = std::int64_t;

/// The capacity of an unlimited arc. Real flows stay below 2^60, so its residual capacity never looks limited.
inline constexpr Amount kUnlimited = Amount{1} << 62;
/// Whether a capacity, or a residual capacity, stands for unlimited.
constexpr bool isUnlimited(Amount residual) {
    return residual > kUnlimited / 2;
}

/// A value in both objectives. Ordered lexicographically.
template <class Number>
struct Pair {
    Number first = 0;
    Number second = 0;

    /// Arithmetic works on each objective separately, and is not checked for overflow.
    constexpr Pair& operator+=(const Pair& other) { return *this = *this + other; }
    constexpr Pair& operator-=(const Pair& other) { return *this = *this - other; }
    constexpr Pair operator-() const { return {-first, -second}; }
    friend constexpr Pair operator+(const Pair& a, const Pair& b) { return {a.first + b.first, a.second + b.second}; }
    friend constexpr Pair operator-(const Pair& a, const Pair& b) { return {a.first - b.first, a.second - b.second}; }
    friend constexpr Pair operator*(const Pair& a, Number factor) { return {a.first * factor, a.second * factor}; }
    friend auto operator<=>(const Pair&, const Pair&) = default;
};

/// Whether `a` is no larger than `b` in either objective.
template <class Number>
constexpr bool weaklyDominates(const Pair<Number>& a, const Pair<Number>& b) {
    return a.first <= b.first && a.second <= b.second;
}

/// Converts a pair to another number type, which must be able to hold its values.
template <class To, class From>
constexpr Pair<To> pairOf(const Pair<From>& pair) {
    return {static_cast<To>(pair.first), static_cast<To>(pair.second)};
}

/// The costs of one unit on an arc, a path or a cycle.
using CostPair = Pair<Cost>;
/// The costs of a whole flow.
using Totals = Pair<Wide>;

/// The total costs of `amount` units at `cost` each. The product cannot overflow.
constexpr Totals times(CostPair cost, Amount amount) {
    return {Wide{cost.first} * amount, Wide{cost.second} * amount};
}

/// Turns whole numbers back into the user's decimals. Both objectives share one scale, so λ needs no conversion.
struct Scale {
    int amountPlaces = 0;
    int costPlaces = 0;

    /// amount() converts an Amount, cost() a Cost, and total() one value of Totals.
    Decimal amount(Wide units) const { return Decimal::scaled(units, amountPlaces); }
    Decimal cost(Wide units) const { return Decimal::scaled(units, costPlaces); }
    Decimal total(Wide units) const { return Decimal::scaled(units, amountPlaces + costPlaces); }
    friend bool operator==(const Scale&, const Scale&) = default;
};

} // namespace flowfront
