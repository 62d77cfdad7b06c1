#include "solver/io/syntax/json_value.h"

#include "solver/io/text.h"
#include "solver/model/error.h"
#include "solver/system/memory.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <deque>
#include <utility>

namespace flowfront {
namespace {

/// What one quick pass tells of a text, before anything is stored.
struct JsonSurvey {
    /// A number that JSON lacks and programs write all the same: Infinity, NaN, or one too large for a double.
    struct Oddity {
        std::size_t ordinal; ///< Among the numbers.
        std::string_view literal;
    };

    std::size_t values = 1;
    std::deque<Oddity> oddities;
};

bool isOddNumber(std::string_view word) {
    constexpr int kLargestExponent = 308;
    const std::size_t mark = word.find_first_of("eE");
    if (mark == std::string_view::npos || !isDigit(word.back()))
        return isOneOf(word, "Infinity -Infinity NaN");
    const std::optional<Decimal> exponent = Decimal::parse(word.substr(mark + 1));
    return exponent && *exponent >= kLargestExponent && Decimal::parse(word.substr(0, mark));
}

JsonSurvey surveyJson(std::string_view text, std::size_t mostValues) {
    JsonSurvey survey;
    std::size_t numbers = 0;
    for (std::size_t at = 0; at < text.size() && survey.values <= mostValues; ++at) {
        const char letter = text[at];
        if (letter == '"') {
            for (++at; at < text.size() && text[at] != '"'; ++at)
                at += text[at] == '\\' ? 1 : 0;
        } else if (letter == ',' || letter == '[' || letter == '{') {
            ++survey.values;
        } else if (isDigit(letter) || letter == '-' || letter == 'I' || letter == 'N') {
            const std::size_t start = at;
            while (at + 1 < text.size() && text[at + 1] > '"' && text[at + 1] != ',' && text[at + 1] != ']' &&
                   text[at + 1] != '}')
                ++at;
            if (const std::string_view word = text.substr(start, at + 1 - start); word.size() > 2 && isOddNumber(word))
                survey.oddities.push_back({numbers, word});
            ++numbers;
        }
    }
    return survey;
}

class TreeBuilder final : public nlohmann::json::json_sax_t {
public:
    using Kind = JsonValue::Kind;

    TreeBuilder(std::string_view text, std::deque<JsonSurvey::Oddity> oddities)
        : text_(text), oddities_(std::move(oddities)), open_(1) {}

    JsonValue take() { return std::move(open_.front().items.front()); }

    bool null() override { return add(Kind::Null, "null"); }
    bool boolean(bool value) override { return add(Kind::Boolean, value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override { return add(Kind::Number, std::to_string(value)); }
    bool number_unsigned(number_unsigned_t value) override { return add(Kind::Number, std::to_string(value)); }
    bool number_float(number_float_t /*rounded*/, const string_t& digits) override {
        // The lexer writes the C locale's decimal mark into the digits.
        std::string literal = digits;
        std::replace(literal.begin(), literal.end(), ',', '.');
        return add(Kind::Number, std::move(literal));
    }
    bool string(string_t& value) override { return add(Kind::String, value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool key(string_t& name) override {
        key_ = name;
        return true;
    }
    bool start_object(std::size_t /*size*/) override { return start(Kind::Object); }
    bool start_array(std::size_t /*size*/) override { return start(Kind::Array); }
    bool end_object() override { return end(); }
    bool end_array() override { return end(); }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        const std::string_view before = text_.substr(0, position > 0 ? position - 1 : 0);
        constexpr std::size_t kLongestCause = 120;
        std::string_view cause = error.what();
        for (const std::string_view prefix : {"] ", " - "})
            if (const std::size_t at = cause.find(prefix); at != std::string_view::npos)
                cause.remove_prefix(at + prefix.size());
        throw InputError(fmt::format(
            "line {}, column {}: not valid JSON: {}", 1 + std::count(before.begin(), before.end(), '\n'),
            before.size() - before.rfind('\n'), cause.substr(0, std::min(cause.find("; last read"), kLongestCause))));
    }

private:
    JsonValue make(Kind kind, std::string text) {
        if (kind == Kind::Number && !oddities_.empty() && oddities_.front().ordinal == numbers_++) {
            text = oddities_.front().literal;
            oddities_.pop_front();
        }
        return {kind, std::move(text), std::exchange(key_, {})};
    }
    bool add(Kind kind, std::string text) {
        open_.back().items.push_back(make(kind, std::move(text)));
        return true;
    }
    bool start(Kind kind) {
        if (open_.size() > kMaxNesting)
            throw InputError(fmt::format("lists and objects are nested deeper than the limit of {}", kMaxNesting));
        open_.push_back(make(kind, {}));
        return true;
    }
    bool end() {
        open_[open_.size() - 2].items.push_back(std::move(open_.back()));
        open_.pop_back();
        return true;
    }

    std::string_view text_;
    std::deque<JsonSurvey::Oddity> oddities_;
    std::size_t numbers_ = 0;
    std::string key_;
    std::vector<JsonValue> open_;
};

} // namespace

JsonValue parseJson(std::string_view text, std::size_t mostValues) {
    constexpr std::size_t kBytesPerValue = 200; // In the tree, and in what is made from it.
    JsonSurvey survey = surveyJson(text, mostValues);
    if (survey.values > mostValues)
        throw InputError(fmt::format("it holds more values than the limit of {}", mostValues));
    requireMemory(survey.values * kBytesPerValue + 2 * text.size(), fmt::format("a file of {} values", survey.values));
    // The parser sees a 0 of the same length in place of each odd number, so its columns stay right.
    std::string strict(survey.oddities.empty() ? std::string_view() : text);
    for (const JsonSurvey::Oddity& oddity : survey.oddities) {
        const std::size_t at = oddity.literal.data() - text.data();
        strict.replace(at, oddity.literal.size(), oddity.literal.size(), ' ')[at] = '0';
    }
    TreeBuilder builder(text, std::move(survey.oddities));
    nlohmann::json::sax_parse(strict.empty() ? text : strict, &builder);
    return builder.take();
}

std::string jsonString(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

const JsonValue* JsonValue::find(std::string_view name) const {
    const auto found =
        std::find_if(items.begin(), items.end(), [name](const JsonValue& item) { return item.key == name; });
    return is(Kind::Object) && found != items.end() ? &*found : nullptr;
}

std::string JsonValue::describe() const {
    if (is(Kind::Array) || is(Kind::Object))
        return is(Kind::Array) ? "a list" : "an object";
    return is(Kind::String) ? "the text " + inQuotes(text) : text.substr(0, kLongestQuote);
}

std::string JsonValue::dump() const {
    if (!is(Kind::Array) && !is(Kind::Object))
        return is(Kind::String) ? jsonString(text) : text;
    std::string result;
    for (const JsonValue& item : items)
        result += (result.empty() ? "" : ", ") + (is(Kind::Object) ? jsonString(item.key) + ": " : "") + item.dump();
    return is(Kind::Array) ? "[" + result + "]" : "{" + result + "}";
}

} // namespace flowfront
