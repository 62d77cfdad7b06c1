#pragma once

#include <chrono>
#include <optional>
#include <string_view>

namespace flowfront {

/// How 03/04/2026 is read. Either takes the order that gives a date, with the day first if both do.
enum class DateOrder { Either, DayFirst, MonthFirst };

/// Reads a date in lower case: "16/03/2026", "3/16/26", "2026/03/16", "16.03.26", "mon 16 mar 2026", "march 16, 2026",
/// "16. märz 2026", "march 2026" or "2026-w12". A month or a week gives its first day.
std::optional<std::chrono::sys_days> parseWrittenDate(std::string_view text, DateOrder order);

} // namespace flowfront
