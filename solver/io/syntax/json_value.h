#pragma once

#include "solver/model/numbers.h"

#include <vector>

namespace flowfront {

inline constexpr std::size_t kMaxNesting = 100;
inline constexpr std::size_t kMaxJsonValues = 40'000'000;

/// A JSON value that keeps the order of keys and the digits of numbers.
struct JsonValue {
    enum class Kind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

    Kind kind = Kind::Null;
    std::string text{}; ///< A string's content, or a scalar's literal.
    std::string key{};  ///< The value's key, if it is a member of an object.
    std::vector<JsonValue> items{};

    bool is(Kind other) const { return kind == other; }
    /// The member with this key; null if there is none, or if this value is not an object.
    const JsonValue* find(std::string_view name) const;
    /// The value as a Decimal; empty for anything but a number of up to 38 digits.
    std::optional<Decimal> number() const { return is(Kind::Number) ? Decimal::parse(text) : std::nullopt; }
    /// Describes the value for a message: "a list", "the text \"x\"".
    std::string describe() const;
    /// The value as JSON, on one line.
    std::string dump() const;
};

/// Parses JSON text. Python's Infinity and NaN are accepted too, as numbers with that text. Throws InputError with line
/// and column.
JsonValue parseJson(std::string_view text, std::size_t mostValues = kMaxJsonValues);
/// The text as a JSON string literal. Bytes that are not UTF-8 become U+FFFD.
std::string jsonString(std::string_view text);

} // namespace flowfront
