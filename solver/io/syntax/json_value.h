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
    std::string key{};  ///< Within an object.
    std::vector<JsonValue> items{};

    bool is(Kind other) const { return kind == other; }
    /// Null if this is no object, or has no such key.
    const JsonValue* find(std::string_view name) const;
    /// Empty for anything but a number of up to 38 digits.
    std::optional<Decimal> number() const { return is(Kind::Number) ? Decimal::parse(text) : std::nullopt; }
    /// For a message: "a list", "the text \"x\"".
    std::string describe() const;
    /// As JSON, on one line.
    std::string dump() const;
};

/// Also reads Python's Infinity and NaN, as numbers with that text. Throws InputError with line and column.
JsonValue parseJson(std::string_view text, std::size_t mostValues = kMaxJsonValues);
/// A string literal. Bytes that are not UTF-8 become U+FFFD.
std::string jsonString(std::string_view text);

} // namespace flowfront
