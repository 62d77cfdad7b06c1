#include "solver/io/tables/written_dates.h"

#include "solver/io/text.h"

#include <algorithm>
#include <array>

namespace flowfront {
namespace {

/// A date's numbers, and its shape: "n" for each number of one or two digits, "y" for one of four, "m" for a month's
/// name and "w" for the mark of a week.
struct DateParts {
    std::string shape;
    std::vector<int> numbers;
};

std::optional<int> monthNamed(std::string_view word) {
    constexpr std::array kNames{"january januar jänner",
                                "february februar",
                                "march märz mrz",
                                "april",
                                "may mai",
                                "june juni",
                                "july juli",
                                "august",
                                "september",
                                "october oktober",
                                "november",
                                "december dezember"};
    for (std::size_t month = 0; month < kNames.size() && word.size() >= 3; ++month)
        for (const std::string_view name : splitAt(kNames[month], ' '))
            if (name.starts_with(word))
                return static_cast<int>(month + 1);
    return std::nullopt;
}

std::optional<DateParts> datePartsOf(std::string_view text) {
    constexpr std::string_view kBreaks = " ./-,",
                               kFillers = "st nd rd th of mon tue wed thu fri sat sun monday tuesday wednesday "
                                          "thursday friday saturday sunday mo di mi do fr sa so";
    DateParts parts;
    for (std::size_t at = 0, end = 0; (at = text.find_first_not_of(kBreaks, end)) != std::string_view::npos;) {
        end = at;
        while (end < text.size() && kBreaks.find(text[end]) == std::string_view::npos &&
               isDigit(text[end]) == isDigit(text[at]))
            ++end;
        const std::string_view word = text.substr(at, end - at);
        if (isDigit(word.front()) && (word.size() <= 2 || word.size() == 4)) {
            parts.shape += word.size() == 4 ? 'y' : 'n';
            parts.numbers.push_back(std::stoi(std::string(word)));
        } else if (const std::optional<int> month = monthNamed(word)) {
            parts.shape += 'm';
            parts.numbers.push_back(*month);
        } else if (word == "w") {
            parts.shape += 'w';
        } else if (!isOneOf(word, kFillers)) {
            return std::nullopt;
        }
    }
    return parts;
}

/// A year of two digits is in this century.
std::optional<std::chrono::sys_days> calendarDay(int year, int month, int day) {
    constexpr int kCentury = 2000, kEarliest = 1900, kLatest = 2200;
    year += year < 100 ? kCentury : 0;
    const auto date = std::chrono::year(year) / month / day;
    return year >= kEarliest && year <= kLatest && date.ok() ? std::optional<std::chrono::sys_days>(date)
                                                             : std::nullopt;
}

/// The first week of a year is the one with 4 January in it.
std::optional<std::chrono::sys_days> mondayOfWeek(int year, int week) {
    constexpr int kMostWeeks = 53;
    const std::optional<std::chrono::sys_days> fourth = calendarDay(year, 1, 4);
    if (!fourth || week < 1 || week > kMostWeeks)
        return std::nullopt;
    return *fourth - (std::chrono::weekday(*fourth) - std::chrono::Monday) + std::chrono::weeks(week - 1);
}

} // namespace

std::optional<std::chrono::sys_days> parseWrittenDate(std::string_view text, DateOrder order) {
    constexpr std::size_t kLongestDate = 40, kShortDateLength = 8;
    const std::optional<DateParts> parts = text.size() <= kLongestDate ? datePartsOf(text) : std::nullopt;
    if (!parts)
        return std::nullopt;
    const std::string& shape = parts->shape;
    const std::vector<int>& numbers = parts->numbers;
    const auto twice = [text](char mark) { return std::ranges::count(text, mark) == 2; };
    if (shape == "nmy" || shape == "nmn" ||
        (twice('.') && (shape == "nny" || (shape == "nnn" && text.size() >= kShortDateLength))))
        return calendarDay(numbers[2], numbers[1], numbers[0]);
    if (shape == "mny" || shape == "mnn")
        return calendarDay(numbers[2], numbers[0], numbers[1]);
    if (shape == "ymn" || (shape == "ynn" && (twice('/') || twice('.'))))
        return calendarDay(numbers[0], numbers[1], numbers[2]);
    if (shape == "my" || (shape == "ny" && text.find('/') != std::string_view::npos))
        return calendarDay(numbers[1], numbers[0], 1);
    if (shape == "ywn")
        return mondayOfWeek(numbers[0], numbers[1]);
    // With hyphens, three short numbers may as well start with the year.
    if (!(shape == "nny" && (twice('/') || twice('-'))) && !(shape == "nnn" && twice('/')))
        return std::nullopt;
    const auto dayFirst = calendarDay(numbers[2], numbers[1], numbers[0]);
    return order == DateOrder::DayFirst || (order == DateOrder::Either && dayFirst)
               ? dayFirst
               : calendarDay(numbers[2], numbers[0], numbers[1]);
}

} // namespace flowfront
