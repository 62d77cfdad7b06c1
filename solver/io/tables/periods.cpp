#include "solver/io/tables/periods.h"

#include "solver/model/error.h"

#include <fmt/format.h>

#include <charconv>
#include <chrono>
#include <numeric>

namespace flowfront {
namespace {

constexpr std::int64_t kMinutesPerHour = 60, kMinutesPerDay = 24 * kMinutesPerHour;
/// Numbered periods that all lie in this range are years.
constexpr std::int64_t kFirstYear = 1900, kLastYear = 2200;

/// The numbers between separators; none unless each part is one of up to nine digits.
std::vector<int> numbersIn(std::string_view text, char separator) {
    constexpr std::size_t kLongestText = 20, kLongestPart = 9;
    std::vector<int> numbers;
    if (text.size() > kLongestText)
        return {};
    for (const std::string_view part : splitAt(text, separator)) {
        if (part.empty() || part.size() > kLongestPart || !std::all_of(part.begin(), part.end(), isDigit))
            return {};
        std::from_chars(part.data(), part.data() + part.size(), numbers.emplace_back());
    }
    return numbers;
}

Period periodAt(std::chrono::sys_days day, std::int64_t minutes) {
    return {Period::Kind::Date, day.time_since_epoch().count() * kMinutesPerDay + minutes};
}

std::optional<std::chrono::sys_days> isoDate(std::string_view text) {
    std::vector<int> parts = numbersIn(text, '-');
    if (parts.size() == 2)
        parts.push_back(1);
    if (parts.size() != 3 || parts[0] < kFirstYear || parts[0] > kLastYear || parts[1] > 12 || parts[2] > 31)
        return std::nullopt;
    const auto date = std::chrono::year(parts[0]) / parts[1] / parts[2];
    return date.ok() ? std::optional<std::chrono::sys_days>(date) : std::nullopt;
}

/// A date, which a clock time may follow.
std::optional<Period> parseDate(std::string_view text, DateOrder order) {
    constexpr std::int64_t kHalfDay = kMinutesPerDay / 2;
    std::int64_t minutes = 0;
    if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
        const std::size_t end = text.find_last_of(" t", colon);
        const bool isLate = text.ends_with("pm"), isOfTwelve = isLate || text.ends_with("am");
        const std::optional<Decimal> clock =
            clockMinutes(trimmed(text.substr(0, text.size() - (isOfTwelve ? 2 : 0)).substr(end + 1)));
        if (end == std::string_view::npos || !clock)
            return std::nullopt;
        minutes = static_cast<std::int64_t>(clock->rounded(0).units());
        minutes = isOfTwelve ? minutes % kHalfDay + (isLate ? kHalfDay : 0) : minutes;
        text = text.substr(0, end);
    }
    std::optional<std::chrono::sys_days> day = isoDate(text);
    day = day ? day : parseWrittenDate(text, order);
    return day ? std::optional(periodAt(*day, minutes)) : std::nullopt;
}

/// The place in `names`, from 1, of the one that the word is or shortens to three letters.
std::optional<Period> namedPeriod(std::string_view word, std::string_view names) {
    std::int64_t number = 1;
    for (const std::string_view name : splitAt(names, ' ')) {
        if (word == name || word == name.substr(0, 3))
            return Period{Period::Kind::Count, number};
        ++number;
    }
    return std::nullopt;
}

std::chrono::year_month_day dayOf(Period date) {
    return std::chrono::sys_days(std::chrono::days(floorDivide(date.value, kMinutesPerDay)));
}

std::string periodText(Period period) {
    const std::int64_t minutes = period.value - kMinutesPerDay * floorDivide(period.value, kMinutesPerDay);
    std::string clock = fmt::format("{}:{:02}", minutes / kMinutesPerHour, minutes % kMinutesPerHour);
    if (period.kind != Period::Kind::Date)
        return period.kind == Period::Kind::Clock ? clock : std::to_string(period.value);
    const auto day = dayOf(period);
    return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(day.year()), static_cast<unsigned>(day.month()),
                       static_cast<unsigned>(day.day()), minutes == 0 ? "" : " " + clock);
}

} // namespace

bool isPeriodWord(std::string_view key) {
    return isOneOf(
        key,
        "period t time step timestep week wk w cw kw day hour month quarter q year date woche tag monat datum periode");
}

std::optional<Decimal> clockMinutes(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos || (text.size() != colon + 3 && text.size() != colon + 6))
        return std::nullopt;
    std::vector<int> parts = numbersIn(text, ':');
    if (parts.size() == 2)
        parts.push_back(0);
    if (parts.size() != 3 || parts[1] >= kMinutesPerHour || parts[2] >= kMinutesPerHour)
        return std::nullopt;
    constexpr int kPlaces = 6; // A second is no decimal fraction of a minute.
    return Decimal(parts[0] * kMinutesPerHour + parts[1]) +
           Decimal::scaled((parts[2] * powerOfTen(kPlaces) + kMinutesPerHour / 2) / kMinutesPerHour, kPlaces);
}

std::optional<Period> parsePeriod(std::string_view text, DateOrder order) {
    const std::string lower = lowerCased(trimmed(text));
    const std::size_t digit = std::find_if(lower.begin(), lower.end(), isDigit) - lower.begin();
    if (digit == lower.size()) {
        const auto month =
            namedPeriod(lower, "january february march april may june july august september october november december");
        return month ? month : namedPeriod(lower, "monday tuesday wednesday thursday friday saturday sunday");
    }
    const std::string word = lower.substr(0, lower.substr(0, digit).find_last_not_of(" _=.#") + 1);
    if (digit > 0 && !isPeriodWord(word))
        return parseDate(lower, order);
    const std::string_view rest = std::string_view(lower).substr(digit);
    if (const auto count = Decimal::parse(rest); count && count->isWhole() && *count <= kMaxTime)
        return Period{Period::Kind::Count, static_cast<std::int64_t>(count->units())};
    if (const auto minutes = clockMinutes(rest); minutes && minutes->isWhole())
        return Period{Period::Kind::Clock, static_cast<std::int64_t>(minutes->units())};
    return parseDate(rest, order);
}

std::optional<Period> dateOfSerial(Period number) {
    constexpr std::int64_t kFirstSerial = 32'874, kLastSerial = 73'051, kSerialOf1970 = 25'569;
    if (number.kind != Period::Kind::Count || number.value < kFirstSerial || number.value > kLastSerial)
        return std::nullopt;
    return Period{Period::Kind::Date, (number.value - kSerialOf1970) * kMinutesPerDay};
}

void Timeline::add(Period period) {
    if (!periods_.empty() && periods_.begin()->kind != period.kind)
        throw InputError(fmt::format("the periods {} and {} are of different kinds; use numbers, dates or clock times "
                                     "throughout",
                                     periodText(*periods_.begin()), periodText(period)));
    periods_.insert(period);
}

void Timeline::settle(Notes& notes) {
    if (periods_.empty())
        return;
    const Period first = *periods_.begin(), final = *periods_.rbegin();
    const bool counted = first.kind == Period::Kind::Count;
    if (counted && (first.value < kFirstYear || final.value > kLastYear))
        return;
    const auto allDays = [&](auto test) {
        return std::all_of(periods_.begin(), periods_.end(),
                           [&](Period period) { return period.value % kMinutesPerDay == 0 && test(dayOf(period)); });
    };
    byMonth_ = first.kind == Period::Kind::Date && periods_.size() > 1 &&
               (allDays([&](auto day) { return day.day() == dayOf(first).day(); }) ||
                allDays([](auto day) { return day.day() == (day.year() / day.month() / std::chrono::last).day(); }));
    origin_ = unitsOf(first);
    std::int64_t shared = 0;
    for (const Period period : periods_)
        shared = std::gcd(shared, unitsOf(period) - origin_);
    step_ = counted ? 1 : shared > 0 ? shared : first.kind == Period::Kind::Date ? kMinutesPerDay : 1;
    if ((unitsOf(final) - origin_) / step_ > kMaxTime)
        throw InputError(fmt::format("the periods span more than the limit of {} time steps", kMaxTime));
    const bool inDays = !counted && !byMonth_ && step_ % kMinutesPerDay == 0;
    const std::int64_t length = inDays ? step_ / kMinutesPerDay : step_;
    const TimeUnit unit = counted    ? TimeUnit::Year
                          : byMonth_ ? TimeUnit::Month
                          : inDays   ? TimeUnit::Day
                                     : TimeUnit::Minute;
    const std::string start = periodText(first);
    const std::size_t space = std::min(start.find(' '), start.size());
    const bool isDated = first.kind == Period::Kind::Date;
    named_ = {length, unit,
              !isDated                   ? start
              : unit != TimeUnit::Minute ? start.substr(0, space)
              : space < start.size()     ? start.substr(space + 1)
                                         : "0:00"};
    try {
        checkTimeStep(*named_);
    } catch (const InputError&) { // Such times go by their numbers.
        named_.reset();
    }
    notes.push_back(fmt::format("Time 0 is {}, and a time step is {} {}{}.", start, length, toString(unit),
                                length == 1 ? "" : "s"));
}

std::int64_t Timeline::unitsOf(Period period) const {
    if (!byMonth_)
        return period.value;
    return std::int64_t{12} * static_cast<int>(dayOf(period).year()) + static_cast<unsigned>(dayOf(period).month());
}

Time Timeline::timeOf(Period period) const {
    return static_cast<Time>((unitsOf(period) - origin_) / step_);
}

std::optional<Time> Timeline::last() const {
    return periods_.empty() ? std::nullopt : std::optional(timeOf(*periods_.rbegin()));
}

std::optional<Time> Timeline::first() const {
    return periods_.empty() ? std::nullopt : std::optional(timeOf(*periods_.begin()));
}

} // namespace flowfront
