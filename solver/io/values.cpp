#include "solver/io/values.h"

#include "solver/io/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <cmath>

namespace flowfront {
namespace {

std::string withReplaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos; text.remove_prefix(at + from.size()))
        result.append(text.substr(0, at)).append(to);
    return result.append(text);
}

/// The number with that decimal mark, if any other marks stand between groups of three digits.
std::optional<Decimal> readWithMark(std::string_view written, DecimalMark mark) {
    const bool point = mark == DecimalMark::Point;
    std::string text(trimmed(written));
    if (const std::string_view currency = currencyOf(text); !currency.empty()) {
        const std::size_t at = text.find(currency);
        text = std::string(trimmed(text.substr(0, at))) + std::string(trimmed(text.substr(at + currency.size())));
        if (text.starts_with('(') && text.ends_with(')')) // An accountant's minus.
            text = "-" + text.substr(1, text.size() - 2);
    }
    for (const std::string_view minus : {"−", "–"})
        text = withReplaced(text, minus, "-");
    for (const std::string_view space : {point ? "," : ".", "\u00A0", "\u202F", "\u2009", "’", "'"})
        text = withReplaced(text, space, " ");
    std::replace(text.begin(), text.end(), ',', '.');
    const std::size_t start = std::min(text.find_first_not_of("+-"), text.size()),
                      end = std::min(text.find_first_of(".eE"), text.size());
    const std::vector<std::string_view> groups =
        splitAt(std::string_view(text).substr(start, end - std::min(start, end)), ' ');
    if (groups.size() > 1 &&
        (groups[0].empty() || groups[0].size() > 3 || groups[0][0] == '0' ||
         std::any_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() != 3; })))
        return std::nullopt;
    return parseLiteral(withReplaced(text.substr(0, end), " ", "") + text.substr(end));
}

/// More than can ever be solved exactly, and few enough for a Decimal.
constexpr int kKeptDigits = 30;

/// The size of a literal of any length, as 0.digits × 10^exponent.
struct Scientific {
    std::string digits;
    std::int64_t exponent = 0;
};

/// Empty for 0, and for what is no literal.
std::optional<Scientific> scientificOf(std::string_view text) {
    text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
    const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
    int exponent = 0;
    if (mark < text.size()) {
        const std::string_view power = text.substr(mark + (text.substr(mark + 1).starts_with('+') ? 2 : 1));
        const auto parsed = std::from_chars(power.data(), power.data() + power.size(), exponent);
        if (parsed.ec != std::errc() || parsed.ptr != power.data() + power.size())
            return std::nullopt;
    }
    std::string digits(text.substr(0, mark));
    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    const std::size_t first = digits.find_first_not_of('0');
    if (first == std::string::npos || !std::all_of(digits.begin(), digits.end(), isDigit))
        return std::nullopt;
    return Scientific{digits.substr(first),
                      exponent + static_cast<std::int64_t>(point) - static_cast<std::int64_t>(first)};
}

bool isUnlimitedIn(ArcField field, std::string_view text) {
    text = trimmed(text);
    if (field != ArcField::Capacity)
        return isOneOf(lowerCased(text), "unlimited ∞ inf +inf infinity");
    return isInfinite(text) || isOneOf(lowerCased(text), "unlimited none null nan");
}

Decimal required(const std::optional<Decimal>& value) {
    if (!value)
        throw InputError("only a capacity can be unlimited");
    return *value;
}

std::optional<Decimal> notNegative(const std::optional<Decimal>& value) {
    if (value && *value < 0)
        throw InputError(value->toString() + " is negative");
    return value;
}

SupplyTerm parseTerm(std::string_view text, std::optional<DecimalMark> mark) {
    const std::string lower = lowerCased(text);
    const std::vector<std::string_view> words = wordsOf(lower);
    SupplyTerm term;
    term.upTo = words.size() > 2 && words[0] == "up" && words[1] == "to";
    const auto isKeyword = [](std::string_view word) {
        return word == "at" || word == "from" || word == "to" || word == "by";
    };
    auto word = words.begin() + (term.upTo ? 2 : 0);
    const auto keyword = std::find_if(word, words.end(), isKeyword);
    if (keyword - words.begin() == 1 && words[0] == "exit")
        term = exitTerm();
    else
        term.amount = parseNumber(fmt::format("{}", fmt::join(word, keyword, " ")), mark);
    for (word = keyword; word != words.end(); word += 2) {
        if (!isKeyword(*word) || word + 1 == words.end())
            throw InputError(inQuotes(text) + " is not a supply; write one like 40, 40 at 0, or up to -6 from 2 to 5");
        const Time time = toTime(parseNumber(word[1], mark));
        if (*word == "at" || *word == "from")
            term.from = time;
        if (*word != "from")
            term.to = time;
    }
    if (term.from && term.to && *term.from > *term.to)
        throw InputError(fmt::format("the window from {} to {} ends before it starts", *term.from, *term.to));
    return term;
}

} // namespace

std::optional<Decimal> parseLiteral(std::string_view text) {
    if (const auto exact = Decimal::parse(text))
        return exact;
    const std::optional<Scientific> number = scientificOf(text);
    if (!number || number->exponent > kKeptDigits - 2)
        return std::nullopt;
    const auto places = static_cast<int>(std::min<std::int64_t>(kKeptDigits - number->exponent, Decimal::kMaxPlaces));
    std::string digits = number->digits;
    digits.resize(std::max<std::int64_t>(number->exponent + places, 1), '0');
    // Digits were cut, so the last is never 0: the number cannot pass for a short one, and its rounding is told.
    if (digits.back() == '0' || number->exponent + places < 1)
        digits.back() = '1';
    return Decimal::parse(fmt::format("{}{}e-{}", text.starts_with('-') ? "-" : "", digits, places));
}

bool isInfinite(std::string_view text) {
    text = trimmed(text);
    if (text.empty() || text.front() == '-' || (isDigit(text.front()) && Decimal::parse(text)))
        return false;
    const std::optional<Scientific> number = scientificOf(withReplaced(text, ",", "."));
    return number ? number->exponent > Decimal::kMaxPlaces
                  : isOneOf(lowerCased(text), "∞ inf +inf infinity +infinity infinite 1.#inf");
}

bool isMissing(std::string_view text) {
    text = trimmed(text);
    return text.empty() || (!isDigit(text.back()) && isOneOf(lowerCased(text), "nan na n/a <na> none null - – —"));
}

bool isNumeric(std::string_view text) {
    return std::any_of(text.begin(), text.end(), isDigit) &&
           (Decimal::parse(text) || readWithMark(text, DecimalMark::Point) || readWithMark(text, DecimalMark::Comma));
}

std::string_view currencyOf(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](char letter) { return letter >= '+' && letter <= '9'; }))
        return {};
    for (const std::string_view sign :
         {"US$", "R$",  "$",   "€",   "£",   "¥",   "₹",   "₩",   "₽", "₺",   "zł",  "Kč",
          "kr",  "EUR", "USD", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "PLN", "SEK"}) {
        const std::size_t at = text.find(sign);
        if (at != std::string_view::npos && (std::none_of(text.begin(), text.begin() + at, isDigit) ||
                                             std::none_of(text.begin() + at, text.end(), isDigit)))
            return sign;
    }
    return {};
}

std::string_view toString(ArcField field) {
    return std::array{"transit", "lower", "capacity", "cost1", "cost2"}[static_cast<std::size_t>(field)];
}

FieldProfile fieldOf(const Arc& arc, ArcField field) {
    const auto widen = [](const auto& value) { return std::optional<Decimal>(value); };
    if (field == ArcField::Transit)
        return arc.transit.mapped(widen);
    if (field == ArcField::Capacity)
        return arc.capacity;
    return (field == ArcField::Lower ? arc.lower : field == ArcField::Cost1 ? arc.cost1 : arc.cost2).mapped(widen);
}

void setField(Arc& arc, ArcField field, const FieldProfile& values) {
    if (field == ArcField::Transit)
        arc.transit = values.mapped([](const auto& value) { return toTime(required(value)); });
    else if (field == ArcField::Lower)
        arc.lower = values.mapped([](const auto& value) { return required(notNegative(value)); });
    else if (field == ArcField::Capacity)
        arc.capacity = values.mapped(notNegative);
    else
        (field == ArcField::Cost1 ? arc.cost1 : arc.cost2) = values.mapped(required);
}

Decimal parseNumber(std::string_view text, std::optional<DecimalMark> mark) {
    if (const auto plain = parseLiteral(text);
        plain && (mark == DecimalMark::Point || text.find('.') == std::string_view::npos))
        return *plain;
    const auto withPoint = readWithMark(text, DecimalMark::Point), withComma = readWithMark(text, DecimalMark::Comma);
    if (!withPoint && !withComma)
        throw InputError(inQuotes(trimmed(text)) +
                         (std::ssize(text) > kKeptDigits ? " is not a number of up to 38 digits" : " is not a number"));
    if (!withPoint || !withComma || *withPoint == *withComma)
        return withPoint ? *withPoint : *withComma;
    if (!mark)
        throw AmbiguousNumber(
            fmt::format("{} could be {} or {}; write it in one of these ways, or name the decimal mark when importing",
                        inQuotes(trimmed(text)), withPoint->toString(), withComma->toString()));
    return mark == DecimalMark::Point ? *withPoint : *withComma;
}

std::optional<DecimalMark> typedMark(std::string_view text) {
    return text.find(',') == std::string_view::npos ? std::optional(DecimalMark::Point) : std::nullopt;
}

std::optional<DecimalMark> markShownBy(std::string_view text) {
    if (text.find_first_of(".,") == std::string_view::npos)
        return std::nullopt;
    const bool point = readWithMark(text, DecimalMark::Point).has_value();
    if (point == readWithMark(text, DecimalMark::Comma).has_value())
        return std::nullopt;
    return point ? DecimalMark::Point : DecimalMark::Comma;
}

Time toTime(const Decimal& value) {
    if (!value.isWhole() || value < 0)
        throw InputError(value.toString() + " is not a whole number of time steps, 0 or more");
    if (value > kMaxTime)
        throw InputError(fmt::format("{} is more than the limit of {} time steps", value.toString(), kMaxTime));
    return static_cast<Time>(value.units());
}

std::string formatField(const FieldProfile& values) {
    const auto text = [](const std::optional<Decimal>& value) { return value ? value->toString() : "unlimited"; };
    if (values.isConstant())
        return text(values.initial());
    std::string result = "0: " + text(values.initial());
    for (const auto& change : values.changes())
        result += fmt::format("; {}: {}", change.time, text(change.value));
    return result;
}

FieldProfile parseField(std::string_view text, ArcField field, std::optional<DecimalMark> mark) {
    text = trimmed(text);
    if (text.empty())
        return fieldOf(Arc{}, field);
    const bool bracketed = text.size() > 1 && text.front() == '[' && text.back() == ']';
    const std::string entries =
        bracketed ? withReplaced(text.substr(1, text.size() - 2), ",", ";") : withReplaced(text, ", ", ";");
    FieldProfile values;
    Time last = -1;
    for (std::string_view entry : splitAt(entries, ';')) {
        const std::size_t colon = entry.find(':');
        const Time time =
            colon == std::string_view::npos ? last + 1 : toTime(parseNumber(entry.substr(0, colon), mark));
        if (last < 0 && time != 0)
            throw InputError(inQuotes(text) + " must start at time 0, as in 0: 2; 5: 3");
        if (time <= last || time > kMaxTime)
            throw InputError(fmt::format("the times must rise, but {} follows {}", time, last));
        entry.remove_prefix(colon + 1);
        values.setFrom(time, isUnlimitedIn(field, entry) ? std::nullopt : std::optional(parseNumber(entry, mark)));
        last = time;
    }
    Arc check;
    setField(check, field, values);
    return values;
}

FieldProfile fieldInForce(const Network& network, const Arc& arc, ArcField field) {
    if (field != ArcField::Cost1 && field != ArcField::Cost2)
        return fieldOf(arc, field);
    return fieldOf({.cost1 = network.costsOf(arc, field == ArcField::Cost1 ? Objective::First : Objective::Second)},
                   ArcField::Cost1);
}

Objective toObjective(const Decimal& value) {
    if (value != 1 && value != 2)
        throw InputError("expected 1 or 2, found " + value.toString());
    return value == 1 ? Objective::First : Objective::Second;
}

Capacity parseLimit(std::string_view text, std::optional<DecimalMark> mark) {
    const FieldProfile values = parseField(text, ArcField::Capacity, mark);
    if (!values.isConstant())
        throw InputError("this limit cannot change over time");
    return values.initial();
}

std::string formatSupply(const std::vector<SupplyTerm>& supply) {
    std::string text;
    for (const SupplyTerm& term : supply) {
        text += std::string(text.empty() ? "" : "; ") +
                (term.isExit ? "exit" : (term.upTo ? "up to " : "") + term.amount.toString());
        if (term.from && term.from == term.to)
            text += fmt::format(" at {}", *term.from);
        else
            text += (term.from ? fmt::format(" from {}", *term.from) : "") +
                    (term.to ? fmt::format(" {} {}", term.from ? "to" : "by", *term.to) : "");
    }
    return text;
}

std::vector<SupplyTerm> parseSupply(std::string_view text, std::optional<DecimalMark> mark) {
    std::vector<SupplyTerm> supply;
    for (const std::string_view part : splitAt(text, ';'))
        if (!trimmed(part).empty())
            supply.push_back(parseTerm(trimmed(part), mark));
    if (supply == std::vector{SupplyTerm{}})
        supply.clear();
    return supply;
}

std::string roundedAmount(const Fraction& value, int places) {
    std::string exact = formatAmount(value);
    if (exact.find('/') == std::string::npos)
        return exact;
    const Wide whole = value.numerator() / value.denominator();
    const double rest = Fraction(value.numerator() % value.denominator(), value.denominator()).toDouble();
    return (Decimal::scaled(whole, 0) + Decimal::scaled(std::llround(rest * std::pow(10, places)), places)).toString();
}

std::string formatAmount(const Fraction& value) {
    constexpr int kMostPlacesShown = 18;
    for (int places = 0; places <= kMostPlacesShown; ++places) {
        Wide units = 0;
        if (powerOfTen(places) % value.denominator() == 0 &&
            !__builtin_mul_overflow(value.numerator(), powerOfTen(places) / value.denominator(), &units))
            return Decimal::scaled(units, places).toString();
    }
    return value.toString();
}

} // namespace flowfront
