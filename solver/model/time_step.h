#pragma once

// What a time step stands for, so that times can be read as 14:35 or week 3.

#include "solver/model/ids.h"
#include "solver/model/numbers.h"

#include <array>

namespace flowfront {

/// The units of time, from shortest to longest. Months and years have no fixed number of days.
enum class TimeUnit { Second, Minute, Hour, Day, Week, Month, Year };
inline constexpr std::array kTimeUnits{TimeUnit::Second, TimeUnit::Minute, TimeUnit::Hour, TimeUnit::Day,
                                       TimeUnit::Week,   TimeUnit::Month,  TimeUnit::Year};

/// The unit's name in the singular, such as "minute".
std::string_view toString(TimeUnit unit);
/// Reads a unit's name in the singular or plural, or "s", "min" or "h", in any letter case. Empty for anything else.
std::optional<TimeUnit> parseTimeUnit(std::string_view name);

/// How long one step is. The functions below that name times need one that passes checkTimeStep().
struct TimeStep {
    Decimal length = 1;
    TimeUnit unit = TimeUnit::Minute;
    /// What time 0 is called: a clock time such as "14:30", a date such as "2026-03-02", or the number of its period.
    /// The name may be empty.
    std::string start{};
    friend bool operator==(const TimeStep&, const TimeStep&) = default;
};

/// Throws InputError unless the length is positive and within its limits, and the start suits the unit.
void checkTimeStep(const TimeStep& step);
/// The time step as text, such as "5 minutes from 14:30".
std::string formatTimeStep(const TimeStep& step);
/// Reads text as formatTimeStep() writes it, or a unit alone. Throws InputError.
TimeStep parseTimeStep(std::string_view text);

/// The name of a time, such as "14:35", "01:00 +1d", "week 3", "2026-03-09", "2026-03" or "3 h 39 min"; without a step,
/// the number itself.
std::string timeName(const std::optional<TimeStep>& step, Time time);
/// The exact length of `steps` steps, such as "35 min", "3 h 39 min" or "3 weeks"; without a time step, "35 steps".
std::string durationName(const std::optional<TimeStep>& step, Time steps);
/// Like durationName(), for a mean or another duration that need not be whole: "11 min 48 s", "2.35 days" or "3.5
/// steps". It is rounded to seconds, from an hour on to minutes, and under ten seconds or in other units to two
/// decimals.
std::string roundedDurationName(const std::optional<TimeStep>& step, const Fraction& steps);
/// Reads a time as timeName() writes it, and rounds it up to a whole step. A bare number counts steps. Throws
/// InputError.
Time parseTimeName(const std::optional<TimeStep>& step, std::string_view text);

/// How many steps of `shorter` make one of `longer`. Empty if one is in months or years and the other in a shorter
/// unit.
std::optional<Fraction> stepsIn(const TimeStep& longer, const TimeStep& shorter);

} // namespace flowfront
