#pragma once

// Exact numbers. No result of the library rests on rounding; doubles appear only where something is drawn.

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flowfront {

/// A signed integer of 128 bits.
__extension__ using Wide = __int128;

/// The absolute value.
constexpr Wide magnitude(Wide value) {
    return value < 0 ? -value : value;
}
/// Rounds towards minus infinity. The divisor is positive.
template <class Number>
constexpr Number floorDivide(Number value, Number divisor) {
    return value / divisor - (value % divisor < 0 ? 1 : 0);
}
/// Rounds towards plus infinity. The divisor is positive.
template <class Number>
constexpr Number ceilDivide(Number value, Number divisor) {
    return -floorDivide<Number>(-value, divisor);
}
/// The greatest common divisor is never negative, and is 0 only if both arguments are.
Wide greatestCommonDivisor(Wide a, Wide b);
/// 10^exponent for exponents 0..38; others throw std::out_of_range.
Wide powerOfTen(int exponent);
/// The value in decimal digits.
std::string toString(Wide value);

/// An exact decimal number, units / 10^places, held without trailing zeros so that equal values have equal
/// representations. Arithmetic throws std::overflow_error past 38 digits.
class Decimal {
public:
    static constexpr int kMaxPlaces = 38;

    /// Constructs zero, or a whole number. For any other value, use scaled() or parse().
    constexpr Decimal() = default;
    constexpr Decimal(std::int64_t whole) : units_(whole) {}
    /// units / 10^places, where the places may be negative. Throws std::overflow_error.
    static Decimal scaled(Wide units, int places);
    /// Reads "-12", "+0.50", ".5" or "1e-3". Empty for anything else, and past 38 digits or places.
    static std::optional<Decimal> parse(std::string_view text);

    /// The value is units() / 10^places(), with as few places as it needs.
    Wide units() const { return units_; }
    int places() const { return places_; }
    bool isWhole() const { return places_ == 0; }
    /// The value times 10^places; empty where that is not whole or passes 128 bits.
    std::optional<Wide> unitsAt(int places) const;
    /// The nearest value with at most that many places; halves round away from zero.
    Decimal rounded(int places) const;
    /// The value as a double, which may be inexact.
    double toDouble() const;
    /// The value as a plain literal, valid in JSON: no exponent, no trailing zeros.
    std::string toString() const;

    /// All operators are exact, and comparison never overflows. To divide, use Fraction.
    Decimal operator-() const { return scaled(-units_, places_); }
    friend Decimal operator+(const Decimal& a, const Decimal& b);
    friend Decimal operator-(const Decimal& a, const Decimal& b) { return a + -b; }
    friend Decimal operator*(const Decimal& a, const Decimal& b);
    friend bool operator==(const Decimal&, const Decimal&) = default;
    friend std::strong_ordering operator<=>(const Decimal& a, const Decimal& b);

private:
    Wide units_ = 0;
    int places_ = 0;
};

/// A fraction in lowest terms with a positive denominator. Comparison never overflows; arithmetic throws
/// std::overflow_error where a term passes 128 bits.
class Fraction {
public:
    /// Constructs zero, or a whole number.
    constexpr Fraction() = default;
    constexpr Fraction(std::int64_t whole) : numerator_(whole) {}
    /// Reduces to lowest terms. Throws std::domain_error for a zero denominator.
    Fraction(Wide numerator, Wide denominator);
    explicit Fraction(const Decimal& value) : Fraction(value.units(), powerOfTen(value.places())) {}
    /// Reads "1/6" or a decimal. Empty for anything else, and for a zero denominator.
    static std::optional<Fraction> parse(std::string_view text);

    /// The numerator and denominator are in lowest terms, and the numerator carries the sign.
    Wide numerator() const { return numerator_; }
    Wide denominator() const { return denominator_; }
    /// The value as a double, which may be inexact.
    double toDouble() const;
    /// The fraction as text: "1/6", or "3" for a whole number.
    std::string toString() const;

    /// All operators are exact. Division by zero throws std::domain_error.
    Fraction operator-() const { return {-numerator_, denominator_}; }
    friend Fraction operator+(const Fraction& a, const Fraction& b);
    friend Fraction operator-(const Fraction& a, const Fraction& b) { return a + -b; }
    friend Fraction operator*(const Fraction& a, const Fraction& b);
    friend Fraction operator/(const Fraction& a, const Fraction& b) {
        return a * Fraction(b.denominator_, b.numerator_);
    }
    friend bool operator==(const Fraction&, const Fraction&) = default;
    friend std::strong_ordering operator<=>(const Fraction& a, const Fraction& b);

private:
    Wide numerator_ = 0;
    Wide denominator_ = 1;
};

} // namespace flowfront
