#pragma once

#include <string>
#include <vector>

namespace flowfront {

inline constexpr std::size_t kMaxTableCells = 40'000'000;
inline constexpr std::size_t kMaxTableColumns = 16'384;

struct Cell {
    std::string text{};
    /// The source says that this is a number with a decimal point. When writing, it is not to be guarded as text.
    bool isNumber = false;
};

struct Row {
    std::size_t line = 0; ///< In its file or sheet, from 1.
    std::vector<Cell> cells{};

    /// Empty past the end.
    const Cell& operator[](std::size_t column) const {
        static const Cell empty;
        return column < cells.size() ? cells[column] : empty;
    }
};

/// The rows of a CSV file or a sheet, without blank ones.
struct Table {
    std::string sheet{}; ///< Empty for a text file.
    std::vector<Row> rows{};
    char separator = ',';

    /// "line 7", or "sheet Arcs, row 7".
    std::string placeOf(const Row& row) const {
        return (sheet.empty() ? "line " : "sheet " + sheet + ", row ") + std::to_string(row.line);
    }
};

} // namespace flowfront
