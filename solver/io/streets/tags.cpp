#include "solver/io/streets/tags.h"

#include "solver/io/columns.h"
#include "solver/io/text.h"
#include "solver/io/values.h"

#include <charconv>
#include <cmath>

namespace flowfront {
namespace {

/// A speed or a count outside this range is a code for something else.
constexpr double kLeastTagNumber = 0.1, kLargestTagNumber = 900;

/// Takes a finite number off the start of the text.
std::optional<double> takeNumber(std::string_view& text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || !std::isfinite(value))
        return std::nullopt;
    text = trimmed(text.substr(end - text.data()));
    return value;
}

/// Takes a quoted string off the start of the text, which is its opening quotation mark.
std::string takeQuoted(std::string_view& text) {
    std::string content;
    std::size_t at = 1;
    for (; at < text.size() && text[at] != text[0]; ++at)
        content += text[text[at] == '\\' && at + 1 < text.size() ? ++at : at];
    text.remove_prefix(std::min(at + 1, text.size()));
    return content;
}

std::optional<double> speedOf(std::string_view entry, double kmhInUnit) {
    constexpr double kWalkingPace = 6, kInTowns = 50, kKmInNauticalMile = 1.852;
    if (entry == "walk" || entry.ends_with(":walk"))
        return kWalkingPace;
    if (entry.ends_with(":urban"))
        return kInTowns;
    if (const std::size_t zone = entry.find(":zone"); zone != std::string_view::npos) {
        kmhInUnit = entry.starts_with("gb:") || entry.starts_with("uk:") ? kKmInMile : 1;
        entry.remove_prefix(std::min(entry.find_first_of("0123456789", zone), entry.size()));
    }
    const std::optional<double> number = takeNumber(entry);
    if (!number || *number < kLeastTagNumber || *number > kLargestTagNumber)
        return std::nullopt;
    if (entry.empty())
        return *number * kmhInUnit;
    if (entry == "mph" || entry == "knots")
        return *number * (entry == "mph" ? kKmInMile : kKmInNauticalMile);
    return isOneOf(entry, "km/h kmh kph kmph") ? number : std::nullopt;
}

template <class Parse>
std::optional<double> lowestIn(std::string_view text, Parse parse) {
    std::optional<double> lowest;
    for (const std::string& entry : tagValuesOf(text))
        if (const std::optional<double> value = parse(entry); value && (!lowest || *value < *lowest))
            lowest = value;
    return lowest;
}

} // namespace

TagColumns::TagColumns(const Row& header) {
    for (std::size_t place = 0; place < header.cells.size(); ++place)
        places_.emplace(headerKey(header[place].text), place);
}

std::optional<std::size_t> TagColumns::find(Keys keys) const {
    for (const std::string_view key : keys)
        if (const auto found = places_.find(key); found != places_.end())
            return found->second;
    return std::nullopt;
}

std::optional<std::size_t> TagColumns::findFilled(const Row& row, Keys keys) const {
    for (const std::string_view key : keys)
        if (const auto found = places_.find(key); found != places_.end()) {
            // isMissing() takes "none" for no value, which is also right for a speed limit.
            if (const std::string& text = row[found->second].text; !text.empty() && !isMissing(text))
                return found->second;
        }
    return std::nullopt;
}

std::string_view TagColumns::valueIn(const Row& row, Keys keys) const {
    const std::optional<std::size_t> place = findFilled(row, keys);
    return place ? std::string_view(row[*place].text) : std::string_view();
}

std::vector<std::string> entriesOf(std::string_view text) {
    if (text.size() < 2 || !text.starts_with('[') || !text.ends_with(']'))
        return {std::string(text)};
    std::vector<std::string> entries;
    for (text = trimmed(text.substr(1, text.size() - 2)); !text.empty();) {
        const bool isQuoted = text[0] == '\'' || text[0] == '"';
        entries.push_back(isQuoted ? takeQuoted(text) : std::string(trimmed(text.substr(0, text.find(',')))));
        const std::size_t comma = text.find(',');
        text = comma == std::string_view::npos ? std::string_view() : trimmed(text.substr(comma + 1));
    }
    return entries;
}

std::vector<std::string> tagValuesOf(std::string_view text) {
    std::vector<std::string> values;
    if (text.empty())
        return values;
    for (const std::string& entry : entriesOf(text))
        for (const std::string_view part : splitAt(entry, ';'))
            if (!trimmed(part).empty())
                values.push_back(lowerCased(trimmed(part)));
    return values;
}

std::optional<double> lowestSpeedIn(std::string_view text, double kmhInUnit) {
    return lowestIn(text, [kmhInUnit](std::string_view entry) { return speedOf(entry, kmhInUnit); });
}

std::optional<double> lowestCountIn(std::string_view text) {
    return lowestIn(text, [](std::string_view entry) {
        const std::optional<double> number = takeNumber(entry);
        return number && entry.empty() && *number >= kLeastTagNumber && *number <= kLargestTagNumber ? number
                                                                                                     : std::nullopt;
    });
}

std::vector<std::pair<std::string, std::string>> pairsIn(std::string_view text) {
    std::vector<std::pair<std::string, std::string>> pairs;
    while (text.starts_with('"')) {
        std::string key = takeQuoted(text);
        if (!text.starts_with("=>\""))
            break;
        text.remove_prefix(2);
        pairs.emplace_back(std::move(key), takeQuoted(text));
        text = trimmed(text.substr(text.starts_with(',') ? 1 : 0));
    }
    return pairs;
}

MapLine parseLineString(std::string_view text) {
    const std::size_t open = text.find('(');
    if (open == std::string_view::npos || !text.ends_with(')') ||
        !lowerCased(text.substr(0, open)).starts_with("linestring"))
        return {};
    MapLine line;
    for (std::string_view vertex : splitAt(text.substr(open + 1, text.size() - open - 2), ',')) {
        vertex = trimmed(vertex);
        const std::optional<double> east = takeNumber(vertex), north = takeNumber(vertex);
        if (!east || !north || std::max(std::abs(*east), std::abs(*north)) > kMaxCoordinate)
            return {};
        line.push_back({*east, *north});
    }
    return line.size() < 2 ? MapLine() : line;
}

} // namespace flowfront
