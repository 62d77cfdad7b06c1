#pragma once

// The periods by which tables give values, and the time steps that they become.

#include "solver/io/tables/written_dates.h"
#include "solver/io/text.h"
#include "solver/model/network.h"

#include <set>

namespace flowfront {

struct Period {
    enum class Kind { Count, Date, Clock };

    Kind kind = Kind::Count;
    /// The period's number; for a date the minutes since 1970, and for a clock time those since midnight.
    std::int64_t value = 0;
    friend auto operator<=>(const Period&, const Period&) = default;
};

/// Whether a header's key is "week", "period", "t" or the like.
bool isPeriodWord(std::string_view key);
/// Reads "3", "Week 3", "t=3", "March", "Tue", "2024-05-01", "2024-05", "08:30", or a date for parseWrittenDate().
std::optional<Period> parsePeriod(std::string_view text, DateOrder order = DateOrder::Either);
/// The date that a spreadsheet stores as this number; empty unless that is between 1990 and 2100.
std::optional<Period> dateOfSerial(Period number);
/// The minutes in "1:30" or "1:30:15"; empty for any other text.
std::optional<Decimal> clockMinutes(std::string_view text);

/// One scale for the periods of all tables. Numbered periods keep their numbers. Years, dates and clock times count
/// from the earliest, in the longest step that meets them all.
class Timeline {
public:
    /// Adds a period. Throws InputError if it is of another kind than the earlier ones.
    void add(Period period);
    /// Chooses the origin and the step; call it after all periods are added. Throws InputError if they span too many
    /// steps.
    void settle(Notes& notes);

    Time timeOf(Period period) const;
    /// The times of the earliest and of the latest period; empty without periods.
    std::optional<Time> first() const;
    std::optional<Time> last() const;
    /// The time step that the periods imply; empty unless they are years, dates or clock times.
    const std::optional<TimeStep>& step() const { return named_; }

private:
    std::int64_t unitsOf(Period period) const;

    std::set<Period> periods_;
    std::optional<TimeStep> named_;
    bool byMonth_ = false;
    std::int64_t origin_ = 0;
    std::int64_t step_ = 1;
};

} // namespace flowfront
