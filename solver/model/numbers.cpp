#include "solver/model/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace flowfront {
namespace {

constexpr int kMaxDigits = 38;

Wide checkedProduct(Wide a, Wide b) {
    Wide product = 0;
    if (__builtin_mul_overflow(a, b, &product))
        throw std::overflow_error("a number needs more than 38 digits");
    return product;
}

Wide checkedSum(Wide a, Wide b) {
    Wide sum = 0;
    if (__builtin_add_overflow(a, b, &sum))
        throw std::overflow_error("a number needs more than 38 digits");
    return sum;
}

bool fitsInWord(Wide value) {
    return magnitude(value) <= std::numeric_limits<std::int64_t>::max();
}

/// Compares a/b with c/d for positive b and d. Continued fractions avoid products that would overflow.
std::strong_ordering compareQuotients(Wide a, Wide b, Wide c, Wide d) {
    while (!(fitsInWord(a) && fitsInWord(b) && fitsInWord(c) && fitsInWord(d))) {
        if (a / b != c / d)
            return a / b <=> c / d;
        a %= b;
        c %= d;
        if (a == 0 || c == 0 || (a < 0) != (c < 0))
            return a <=> c;
        const std::array next = a > 0 ? std::array{d, c, b, a} : std::array{-d, -c, -b, -a};
        a = next[0], b = next[1], c = next[2], d = next[3];
    }
    return a * d <=> c * b;
}

bool takeSign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+'))
        text.remove_prefix(1);
    return negative;
}

std::optional<int> parseExponent(std::string_view text) {
    const bool negative = takeSign(text);
    std::uint16_t size = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size);
    if (error != std::errc() || end != text.data() + text.size())
        return std::nullopt;
    return negative ? -size : size;
}

} // namespace

Wide greatestCommonDivisor(Wide a, Wide b) {
    a = magnitude(a);
    b = magnitude(b);
    while (!(fitsInWord(a) && fitsInWord(b))) {
        if (b == 0)
            return a;
        a %= b;
        std::swap(a, b);
    }
    return std::gcd(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b));
}

Wide powerOfTen(int exponent) {
    static constexpr auto powers = [] {
        std::array<Wide, kMaxDigits + 1> table{1};
        for (std::size_t i = 1; i < table.size(); ++i)
            table[i] = table[i - 1] * 10;
        return table;
    }();
    return powers.at(exponent);
}

std::string toString(Wide value) {
    if (fitsInWord(value))
        return std::to_string(static_cast<std::int64_t>(value));
    const Wide split = powerOfTen(18);
    const std::string low = toString(magnitude(value % split));
    return toString(value / split) + std::string(18 - low.size(), '0') + low;
}

Decimal Decimal::scaled(Wide units, int places) {
    for (; places > 0 && units % 10 == 0; --places)
        units /= 10;
    if (places > kMaxPlaces || places < -kMaxDigits)
        throw std::overflow_error("a number needs more than 38 digits");
    Decimal result;
    result.units_ = places < 0 ? checkedProduct(units, powerOfTen(-places)) : units;
    result.places_ = std::max(places, 0);
    return result;
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
    const bool negative = takeSign(text);
    const std::size_t mark = std::min(text.find('e'), text.find('E'));
    const std::optional<int> exponent = mark == std::string_view::npos ? 0 : parseExponent(text.substr(mark + 1));
    if (!exponent)
        return std::nullopt;

    // Zeros wait in `zeros` until a later digit needs them, so 1.000…0 of any length fits.
    Wide units = 0;
    std::int64_t digits = 0, zeros = 0, places = -*exponent;
    bool afterPoint = false, anyDigit = false;
    for (const char letter : text.substr(0, mark)) {
        if (letter == '.' && !afterPoint) {
            afterPoint = true;
            continue;
        }
        if (letter < '0' || letter > '9')
            return std::nullopt;
        anyDigit = true;
        places += afterPoint ? 1 : 0;
        if (letter == '0') {
            zeros += units != 0 ? 1 : 0;
            continue;
        }
        digits += zeros + 1;
        if (digits > kMaxDigits)
            return std::nullopt;
        units = units * powerOfTen(static_cast<int>(zeros) + 1) + (letter - '0');
        zeros = 0;
    }
    places = units == 0 ? 0 : places - zeros;
    if (!anyDigit || places > kMaxPlaces || digits - places > kMaxDigits)
        return std::nullopt;
    return scaled(negative ? -units : units, static_cast<int>(places));
}

std::optional<Wide> Decimal::unitsAt(int places) const {
    if (places == places_)
        return units_;
    Wide result = 0;
    if (places < places_ || places - places_ > kMaxDigits ||
        __builtin_mul_overflow(units_, powerOfTen(places - places_), &result))
        return std::nullopt;
    return result;
}

Decimal Decimal::rounded(int places) const {
    if (places >= places_)
        return *this;
    const Wide divisor = powerOfTen(places_ - places);
    const Wide size = magnitude(units_) / divisor + (magnitude(units_) % divisor >= divisor / 2 ? 1 : 0);
    return scaled(units_ < 0 ? -size : size, places);
}

double Decimal::toDouble() const {
    return static_cast<double>(units_) / static_cast<double>(powerOfTen(places_));
}

std::string Decimal::toString() const {
    if (places_ == 0)
        return flowfront::toString(units_);
    std::string text = flowfront::toString(magnitude(units_));
    const auto places = static_cast<std::size_t>(places_);
    if (text.size() <= places)
        text.insert(0, places + 1 - text.size(), '0');
    text.insert(text.size() - places, 1, '.');
    return units_ < 0 ? "-" + text : text;
}

Decimal operator+(const Decimal& a, const Decimal& b) {
    const int places = std::max(a.places_, b.places_);
    return Decimal::scaled(checkedSum(checkedProduct(a.units_, powerOfTen(places - a.places_)),
                                      checkedProduct(b.units_, powerOfTen(places - b.places_))),
                           places);
}

Decimal operator*(const Decimal& a, const Decimal& b) {
    return Decimal::scaled(checkedProduct(a.units_, b.units_), a.places_ + b.places_);
}

std::strong_ordering operator<=>(const Decimal& a, const Decimal& b) {
    if (a.places_ == b.places_)
        return a.units_ <=> b.units_;
    return compareQuotients(a.units_, powerOfTen(a.places_), b.units_, powerOfTen(b.places_));
}

Fraction::Fraction(Wide numerator, Wide denominator) {
    if (denominator == 0)
        throw std::domain_error("a fraction cannot have the denominator 0");
    numerator_ = numerator;
    denominator_ = denominator;
    if (denominator == 1) // Nearly all amounts of a plan are whole, and dividing wide numbers is slow.
        return;
    const Wide divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator_ /= divisor;
    denominator_ /= divisor;
}

std::optional<Fraction> Fraction::parse(std::string_view text) {
    const std::size_t slash = text.find('/');
    const auto top = Decimal::parse(text.substr(0, slash));
    const auto bottom = slash == std::string_view::npos ? Decimal(1) : Decimal::parse(text.substr(slash + 1));
    if (!top || !bottom || *bottom == 0)
        return std::nullopt;
    const int places = std::max(top->places(), bottom->places());
    const auto numerator = top->unitsAt(places), denominator = bottom->unitsAt(places);
    if (!numerator || !denominator)
        return std::nullopt;
    return Fraction(*numerator, *denominator);
}

double Fraction::toDouble() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

std::string Fraction::toString() const {
    const std::string top = flowfront::toString(numerator_);
    return denominator_ == 1 ? top : top + "/" + flowfront::toString(denominator_);
}

Fraction operator+(const Fraction& a, const Fraction& b) {
    if (a.denominator_ == b.denominator_)
        return {checkedSum(a.numerator_, b.numerator_), a.denominator_};
    const Wide shared = greatestCommonDivisor(a.denominator_, b.denominator_);
    return {checkedSum(checkedProduct(a.numerator_, b.denominator_ / shared),
                       checkedProduct(b.numerator_, a.denominator_ / shared)),
            checkedProduct(a.denominator_ / shared, b.denominator_)};
}

Fraction operator*(const Fraction& a, const Fraction& b) {
    const Fraction left(a.numerator_, b.denominator_), right(b.numerator_, a.denominator_);
    return {checkedProduct(left.numerator_, right.numerator_), checkedProduct(left.denominator_, right.denominator_)};
}

std::strong_ordering operator<=>(const Fraction& a, const Fraction& b) {
    if (a.denominator_ == b.denominator_)
        return a.numerator_ <=> b.numerator_;
    return compareQuotients(a.numerator_, a.denominator_, b.numerator_, b.denominator_);
}

} // namespace flowfront
