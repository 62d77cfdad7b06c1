#pragma once

#include "solver/io/table.h"

#include <optional>
#include <span>

namespace flowfront {

/// The length of the longest number that is written as a number. A longer one would lose digits in a spreadsheet, and
/// is written as text.
inline constexpr std::size_t kLongestSheetNumber = 15;

struct Sheet {
    std::string name;
    /// The cells, with the values that the spreadsheet last computed. A merged cell's value is in each row that it
    /// covers.
    Table table;
    bool isHidden = false;
    /// Whether the workbook lists the sheet, but holds no cells for it, as it does for a module of macros.
    bool isMissing = false;
};

/// Reads the sheets of an .xlsx file. Throws InputError.
std::vector<Sheet> readWorkbook(std::string_view bytes);
/// The bytes of an .xlsx file with these sheets. Text is stored as text, never as a formula. Throws InputError for what
/// Excel could not open.
std::string writeWorkbook(std::span<const Table> sheets);

/// The character that an escape like _x000D_ at the start of the text stands for.
std::optional<char32_t> escapedLetter(std::string_view text);

} // namespace flowfront
