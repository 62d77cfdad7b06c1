#include "solver/model/time_step.h"

#include "solver/model/error.h"
#include "solver/model/network.h"

#include <boost/algorithm/string.hpp>
#include <fmt/format.h>

#include <charconv>
#include <chrono>
#include <cmath>
#include <span>

namespace flowfront {
namespace {

constexpr std::int64_t kSecondsInMinute = 60, kSecondsInHour = 3600, kSecondsInDay = 86'400;
constexpr int kMostLengthPlaces = 6;
constexpr std::int64_t kLongestStep = 1'000'000;
/// A date further on than this many days is not named as one.
constexpr std::int64_t kLastNamedDay = 2'000'000;
constexpr std::int64_t kLastNamedMonth = kLastNamedDay / 30;

struct UnitInfo {
    std::string_view name;
    std::string_view symbol; ///< Empty where the name is written out.
    std::int64_t size;       ///< In seconds or, from a month up, in months.
};
constexpr auto kUnitInfos = std::to_array<UnitInfo>({{"second", "s", 1},
                                                     {"minute", "min", kSecondsInMinute},
                                                     {"hour", "h", kSecondsInHour},
                                                     {"day", "", kSecondsInDay},
                                                     {"week", "", 7 * kSecondsInDay},
                                                     {"month", "", 1},
                                                     {"year", "", 12}});

const UnitInfo& unitInfo(TimeUnit unit) {
    return kUnitInfos[static_cast<std::size_t>(unit)];
}

/// The numbers in a text that has nothing else but that mark between them; none if it has.
std::vector<int> numbersBetween(std::string_view text, char mark) {
    std::vector<int> numbers;
    for (const char *at = text.data(), *end = at + text.size(); at != end; ++at) {
        const auto read = std::from_chars(at, end, numbers.emplace_back());
        if (read.ec != std::errc() || numbers.back() < 0 || (read.ptr != end && *read.ptr != mark))
            return {};
        if (at = read.ptr; at == end)
            return numbers;
    }
    return {};
}

/// Since midnight.
std::optional<std::int64_t> secondsOfClock(std::string_view text) {
    std::vector<int> parts = numbersBetween(text, ':');
    if (parts.size() == 2)
        parts.push_back(0);
    if (parts.size() != 3 || parts[0] > 23 || parts[1] > 59 || parts[2] > 59)
        return std::nullopt;
    return (parts[0] * 60 + parts[1]) * 60 + parts[2];
}

std::optional<std::chrono::year_month_day> dateIn(std::string_view text) {
    const std::vector<int> parts = numbersBetween(text, '-');
    if (parts.size() != 3 || parts[0] > 9999 || parts[1] > 12 || parts[2] > 31)
        return std::nullopt;
    const std::chrono::year_month_day date = std::chrono::year(parts[0]) / parts[1] / parts[2];
    return date.ok() ? std::optional(date) : std::nullopt;
}

std::string amountOfUnits(const Decimal& amount, TimeUnit unit, bool brief) {
    const UnitInfo& info = unitInfo(unit);
    if (brief && !info.symbol.empty())
        return fmt::format("{} {}", amount.toString(), info.symbol);
    return fmt::format("{} {}{}", amount.toString(), info.name, amount == 1 ? "" : "s");
}

/// Exact, and in hours, minutes and seconds where the unit is one of those.
std::string spokenAmount(const Decimal& amount, TimeUnit unit) {
    if (unit >= TimeUnit::Day || amount <= 0)
        return amountOfUnits(amount, unit, true);
    std::vector<std::string> parts;
    Decimal seconds = amount * unitInfo(unit).size;
    for (const TimeUnit larger : {TimeUnit::Hour, TimeUnit::Minute}) {
        const Wide wholeSeconds = seconds.units() / powerOfTen(seconds.places());
        const Decimal count = Decimal::scaled(wholeSeconds / unitInfo(larger).size, 0);
        if (count != 0)
            parts.push_back(amountOfUnits(count, larger, true));
        seconds = seconds - count * unitInfo(larger).size;
    }
    if (seconds != 0)
        parts.push_back(amountOfUnits(seconds, TimeUnit::Second, true));
    return boost::join(parts, " ");
}

/// With two decimals, or with two digits where it would otherwise read as less than that.
Decimal roundedForReading(double value) {
    constexpr double kLeastWithTwoDigits = 0.1;
    return Decimal::parse(std::abs(value) < kLeastWithTwoDigits ? fmt::format("{:.1e}", value)
                                                                : fmt::format("{:.2f}", value))
        .value_or(0);
}

/// The amount of a unit in words such as "3 h 39 min".
std::optional<Fraction> unitsInParts(TimeUnit wanted, std::span<const std::string> words) {
    Fraction sum;
    for (; words.size() >= 2; words = words.subspan(2)) {
        const std::optional<Decimal> amount = Decimal::parse(words[0]);
        const std::optional<TimeUnit> unit = parseTimeUnit(words[1]);
        const std::optional<Fraction> part = amount && unit ? stepsIn({*amount, *unit}, {1, wanted}) : std::nullopt;
        if (!part || *part < 0)
            return std::nullopt;
        sum = sum + *part;
    }
    return words.empty() ? std::optional(sum) : std::nullopt;
}

std::vector<std::string> spacedWords(std::string_view text) {
    std::vector<std::string> words;
    boost::split(words, boost::trim_copy(std::string(text)), boost::is_any_of(" "), boost::token_compress_on);
    return words;
}

std::string clockName(const TimeStep& step, std::int64_t start, const Decimal& passed) {
    const auto now = static_cast<std::int64_t>((passed + start).rounded(0).units());
    const bool hasSeconds = start % 60 != 0 || Fraction(step.length * unitInfo(step.unit).size).numerator() % 60 != 0;
    const std::int64_t days = now / kSecondsInDay, second = now % kSecondsInDay;
    return fmt::format("{:02}:{:02}", second / 3600, second / 60 % 60) +
           (hasSeconds ? fmt::format(":{:02}", second % 60) : "") + (days > 0 ? fmt::format(" +{}d", days) : "");
}

/// From a clock time to the next that is called "14:35", or to "01:00 +1d".
std::optional<std::int64_t> secondsUntil(std::int64_t start, std::string_view text) {
    const std::size_t plus = text.find(" +");
    const std::optional<std::int64_t> clock = secondsOfClock(text.substr(0, plus));
    if (!clock)
        return std::nullopt;
    if (plus == std::string_view::npos)
        return (*clock - start + kSecondsInDay) % kSecondsInDay;
    const std::string_view later = text.substr(plus + 2);
    const std::vector<int> days = numbersBetween(later.substr(0, later.size() - 1), ' ');
    if (!later.ends_with('d') || days.size() != 1)
        return std::nullopt;
    return *clock + days[0] * kSecondsInDay - start;
}

/// The amount of the step's unit from time 0 to the time so named.
std::optional<Fraction> unitsUntil(const TimeStep& step, const std::string& text) {
    const Fraction size = unitInfo(step.unit).size;
    if (const auto start = secondsOfClock(step.start))
        if (const auto seconds = secondsUntil(*start, text))
            return Fraction(*seconds) / size;
    if (const auto date = dateIn(text), start = dateIn(step.start); date && start && step.unit < TimeUnit::Month)
        return Fraction((std::chrono::sys_days(*date) - std::chrono::sys_days(*start)).count() * kSecondsInDay) / size;
    if (const auto date = dateIn(text + "-01"), start = dateIn(step.start);
        date && start && step.unit >= TimeUnit::Month)
        return Fraction((date->year() / date->month() - start->year() / start->month()).count()) / size;
    const std::vector<std::string> words = spacedWords(text);
    if (const auto number = Decimal::parse(words.back());
        number && words.size() == 2 && parseTimeUnit(words[0]) == step.unit)
        return Fraction(*number - Decimal::parse(step.start).value_or(0));
    return unitsInParts(step.unit, words);
}

} // namespace

std::string_view toString(TimeUnit unit) {
    return unitInfo(unit).name;
}

std::optional<TimeUnit> parseTimeUnit(std::string_view name) {
    const std::string word = boost::to_lower_copy(std::string(name), std::locale::classic());
    for (const TimeUnit unit : kTimeUnits)
        for (const std::string_view known : {unitInfo(unit).name, unitInfo(unit).symbol})
            if (!known.empty() && (word == known || word == std::string(known) + "s"))
                return unit;
    return std::nullopt;
}

void checkTimeStep(const TimeStep& step) {
    if (step.length <= 0 || step.length > kLongestStep || step.length.places() > kMostLengthPlaces)
        throw InputError(
            fmt::format("the length of a step must be more than 0 and at most {}, with at most {} decimals",
                        kLongestStep, kMostLengthPlaces));
    const std::optional<Decimal> number = Decimal::parse(step.start);
    const bool isNumber = number && number->isWhole() && magnitude(number->units()) <= kMaxTime;
    const bool isShort = step.unit < TimeUnit::Day;
    if (!step.start.empty() && !isNumber &&
        !(isShort ? secondsOfClock(step.start).has_value() : dateIn(step.start).has_value()))
        throw InputError(fmt::format("the start \"{}\" is neither {} nor a whole number", step.start,
                                     isShort ? "a clock time like 14:30" : "a date like 2026-03-02"));
}

std::string formatTimeStep(const TimeStep& step) {
    return amountOfUnits(step.length, step.unit, false) + (step.start.empty() ? "" : " from " + step.start);
}

TimeStep parseTimeStep(std::string_view text) {
    std::vector<std::string> words = spacedWords(text);
    if (!Decimal::parse(words.front()))
        words.insert(words.begin(), "1");
    const std::optional<TimeUnit> unit = words.size() > 1 ? parseTimeUnit(words[1]) : std::nullopt;
    if (!unit || (words.size() != 2 && (words.size() != 4 || words[2] != "from")))
        throw InputError("expected a step like \"5 minutes\", \"1 week\" or \"1 minute from 14:30\"");
    TimeStep step{*Decimal::parse(words[0]), *unit, words.size() == 4 ? words[3] : ""};
    checkTimeStep(step);
    return step;
}

std::string timeName(const std::optional<TimeStep>& step, Time time) {
    if (!step)
        return std::to_string(time);
    const Decimal units = step->length * time, passed = units * unitInfo(step->unit).size;
    if (const std::optional<std::int64_t> start = secondsOfClock(step->start); start && step->unit < TimeUnit::Day)
        return clockName(*step, *start, passed);
    const bool byMonth = step->unit >= TimeUnit::Month;
    if (const auto start = dateIn(step->start);
        start && passed < (byMonth ? kLastNamedMonth : kLastNamedDay * kSecondsInDay)) {
        const auto whole = static_cast<std::int64_t>(passed.rounded(0).units());
        const std::chrono::year_month_day date =
            byMonth
                ? *start + std::chrono::months(whole)
                : std::chrono::year_month_day(std::chrono::sys_days(*start) + std::chrono::days(whole / kSecondsInDay));
        return fmt::format("{:04}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month())) +
               (byMonth ? "" : fmt::format("-{:02}", static_cast<unsigned>(date.day())));
    }
    if (step->start.empty() && step->unit < TimeUnit::Day)
        return spokenAmount(units, step->unit);
    return fmt::format("{} {}", toString(step->unit), (units + Decimal::parse(step->start).value_or(0)).toString());
}

std::string durationName(const std::optional<TimeStep>& step, Time steps) {
    return step ? spokenAmount(step->length * steps, step->unit)
                : fmt::format("{} step{}", steps, steps == 1 ? "" : "s");
}

std::string roundedDurationName(const std::optional<TimeStep>& step, const Fraction& steps) {
    const double amount = steps.toDouble() * (step ? step->length.toDouble() : 1);
    if (!step)
        return roundedForReading(amount).toString() + (roundedForReading(amount) == 1 ? " step" : " steps");
    if (step->unit >= TimeUnit::Day || amount <= 0)
        return spokenAmount(roundedForReading(amount), step->unit);
    constexpr double kLongestWithDecimals = 10; // In seconds.
    const double seconds = amount * static_cast<double>(unitInfo(step->unit).size),
                 grain = seconds < kSecondsInHour ? 1 : kSecondsInMinute;
    return spokenAmount(
        roundedForReading(seconds < kLongestWithDecimals ? seconds : std::round(seconds / grain) * grain),
        TimeUnit::Second);
}

Time parseTimeName(const std::optional<TimeStep>& step, std::string_view text) {
    const std::string name = boost::trim_copy(std::string(text));
    std::optional<Fraction> steps;
    try {
        if (const std::optional<Decimal> number = Decimal::parse(name))
            steps = Fraction(*number);
        else if (const std::optional<Fraction> units = step ? unitsUntil(*step, name) : std::nullopt)
            steps = *units / Fraction(step->length);
    } catch (const std::overflow_error&) { // It is refused like any other that is no time.
    }
    if (!steps || *steps < 0 || *steps > kMaxTime)
        throw InputError(fmt::format("\"{}\" is no time from 0 on; write it like {}", name, timeName(step, 10)));
    return static_cast<Time>(ceilDivide(steps->numerator(), steps->denominator()));
}

std::optional<Fraction> stepsIn(const TimeStep& longer, const TimeStep& shorter) {
    if ((longer.unit >= TimeUnit::Month) != (shorter.unit >= TimeUnit::Month))
        return std::nullopt;
    return Fraction(longer.length * unitInfo(longer.unit).size) /
           Fraction(shorter.length * unitInfo(shorter.unit).size);
}

} // namespace flowfront
