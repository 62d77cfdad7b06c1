#include "solver/io/tables/layouts/date_columns.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// A cell that names a period.
struct PeriodCell {
    const Row* row = nullptr;
    std::size_t place = 0;

    const std::string& text() const { return (*row)[place].text; }
};

/// The first of a block's dates that needs the day first, that needs the month first, and that can be read both ways.
struct OrderEvidence {
    std::optional<PeriodCell> dayFirst, monthFirst, ambiguous;
};

std::vector<PeriodCell> periodCellsOf(const Block& block) {
    std::vector<PeriodCell> cells;
    cells.reserve(block.periods.size());
    for (const PeriodColumn& column : block.periods)
        cells.push_back({&block.header(), column.place});
    if (const auto column = block.columns.find(Column::Period); column != block.columns.end())
        for (const Row& row : block.body())
            if (!row[column->second].text.empty())
                cells.push_back({&row, column->second});
    return cells;
}

std::optional<Period> periodIn(const Block& block, const PeriodCell& cell, DateOrder order) {
    if (cell.row != &block.header())
        return parsePeriod(cell.text(), order);
    const std::vector<PeriodColumn> alone = periodColumnsOf({0, {{}, {cell.text()}}}, *kindOf(block.role), order);
    return alone.empty() ? std::nullopt : std::optional(alone.front().period);
}

OrderEvidence evidenceIn(const Block& block) {
    OrderEvidence evidence;
    for (const PeriodCell& cell : periodCellsOf(block)) {
        if (cell.text().find_first_of("/-") == std::string::npos)
            continue;
        const std::optional<Period> dayFirst = periodIn(block, cell, DateOrder::DayFirst),
                                    monthFirst = periodIn(block, cell, DateOrder::MonthFirst);
        std::optional<PeriodCell>& first = !monthFirst ? evidence.dayFirst
                                           : !dayFirst ? evidence.monthFirst
                                                       : evidence.ambiguous;
        if (dayFirst != monthFirst && !first)
            first = cell;
    }
    return evidence;
}

/// Under "time" or "step", numbers of that size may be the seconds of a day.
bool holdsSerialDates(const Block& block) {
    if (const auto column = block.columns.find(Column::Period);
        column != block.columns.end() &&
        isOneOf(headerKey(block.header()[column->second].text), "time t step timestep hour"))
        return false;
    bool any = false;
    for (const PeriodCell& cell : periodCellsOf(block)) {
        const std::optional<Period> period = periodIn(block, cell, DateOrder::Either);
        if (period && (!dateOfSerial(*period) || hasWord(cell.text(), "time t step hour")))
            return false;
        any |= period.has_value();
    }
    return any;
}

} // namespace

void settleDates(std::vector<Block>& blocks) {
    std::vector<OrderEvidence> found;
    found.reserve(blocks.size());
    for (const Block& block : blocks)
        found.push_back(evidenceIn(block));
    const bool anyDayFirst = std::ranges::any_of(found, [](const auto&each) { return each.dayFirst.has_value(); }),
               anyMonthFirst = std::ranges::any_of(found, [](const auto&each) { return each.monthFirst.has_value(); });
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        Block& block = blocks[index];
        const OrderEvidence& own = found[index];
        if (own.dayFirst && own.monthFirst)
            block.fault = fmt::format("{}: the date {} has the month first, but {} has the day first; write dates as "
                                      "2026-03-16",
                                      block.table.placeOf(*own.monthFirst->row), inQuotes(own.monthFirst->text()),
                                      inQuotes(own.dayFirst->text()));
        else if (own.ambiguous && !own.dayFirst && !own.monthFirst && anyDayFirst == anyMonthFirst)
            block.fault = fmt::format("{}: the date {} is ambiguous, since no other date shows whether the day or the "
                                      "month comes first; write dates as 2026-03-16 or 16 Mar 2026",
                                      block.table.placeOf(*own.ambiguous->row), inQuotes(own.ambiguous->text()));
        if (own.monthFirst || (!own.dayFirst && anyMonthFirst))
            block.dateOrder = DateOrder::MonthFirst;
        block.hasSerialDates = holdsSerialDates(block);
        for (PeriodColumn& column : block.periods)
            column.period =
                block.hasSerialDates
                    ? *dateOfSerial(column.period)
                    : periodIn(block, {&block.header(), column.place}, block.dateOrder).value_or(column.period);
    }
}

} // namespace flowfront
