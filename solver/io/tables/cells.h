#pragma once

// Small questions about cells and rows, from which layouts are recognised.

#include "solver/io/table.h"
#include "solver/io/text.h"
#include "solver/io/values.h"

#include <algorithm>

namespace flowfront {

inline bool isFilled(const Cell& cell) {
    return !cell.text.empty();
}

inline std::size_t filledCells(const Row& row) {
    return std::ranges::count_if(row.cells, isFilled);
}

/// The place of the first cell that is not empty; the row's length if there is none.
inline std::size_t firstFilled(const Row& row) {
    return std::ranges::find_if(row.cells, isFilled) - row.cells.begin();
}

inline bool hasNumbers(const Row& row) {
    return std::any_of(row.cells.rbegin(), row.cells.rend(), [](const Cell& cell) { return isNumeric(cell.text); });
}

/// Whether the text is a number, or stands where one should: a formula without a value, or a spreadsheet's error.
inline bool standsForNumber(std::string_view text) {
    return isNumeric(text) || (text.size() > 1 && (text.front() == '=' || text.front() == '#') &&
                               !isOneOf(text, "== =< =>") && (text.front() == '=' || text[1] >= 'A'));
}

/// Whether the text is neither a number nor one of the marks that a matrix has in place of one.
inline bool isWording(std::string_view text) {
    return !isMissing(text) && !standsForNumber(text) && !isInfinite(text) && !isOneOf(text, "M x X unlimited");
}

/// Drops the empty cells at the ends of the rows, and then the empty rows.
inline void dropBlanks(std::vector<Row>& rows) {
    for (Row& row : rows)
        while (!row.cells.empty() && !isFilled(row.cells.back()))
            row.cells.pop_back();
    std::erase_if(rows, [](const Row& row) { return row.cells.empty(); });
}

} // namespace flowfront
