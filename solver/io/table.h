#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace flowfront {

/// The most cells, and the most columns, that a file of tables may hold.
inline constexpr std::size_t kMaxTableCells = 40'000'000;
inline constexpr std::size_t kMaxTableColumns = 16'384;

/// One value of a table, as text in UTF-8.
struct Cell {
    /// What a spreadsheet shows a value as. A date's text is like 2024-05-01, and a clock time's like 1:30.
    enum class Shown : std::uint8_t { Plain, Date, Clock };

    std::string text{};
    /// The source says that this is a number with a decimal point. When writing, it is not to be guarded as text.
    bool isNumber = false;
    Shown shown = Shown::Plain;
};

/// One row of cells. Rows of one table may differ in length.
struct Row {
    std::size_t line = 0; ///< The row's number in its file or sheet, from 1.
    std::vector<Cell> cells{};
    bool isHidden = false;

    /// The cell in a column; an empty cell past the end of the row.
    const Cell& operator[](std::size_t column) const {
        static const Cell empty;
        return column < cells.size() ? cells[column] : empty;
    }
};

/// The rows of a CSV file or a sheet, without blank ones.
struct Table {
    std::string sheet{}; ///< The sheet's name; empty for a text file.
    std::vector<Row> rows{};
    char separator = ',';
    /// Whether the rows are the features of a map. Row::line then counts features.
    bool isOfFeatures = false;
    /// Whether the table was transposed, so that its rows were columns in the file. Row::line then counts columns.
    bool isTurned = false;

    /// A row's place for a message: "line 7", "feature 7", "column 7" or "sheet Arcs, row 7".
    std::string placeOf(const Row& row) const {
        if (isTurned)
            return (sheet.empty() ? "column " : "sheet " + sheet + ", column ") + std::to_string(row.line);
        return (isOfFeatures    ? "feature "
                : sheet.empty() ? "line "
                                : "sheet " + sheet + ", row ") +
               std::to_string(row.line);
    }
};

} // namespace flowfront
