#pragma once

// A spreadsheet's names for cells, such as "AB12" and "A1:C9".

#include <optional>
#include <string>

namespace flowfront {

/// A cell's column and row. Both count from 1.
struct CellPlace {
    std::size_t column = 0;
    std::size_t line = 0;
};

/// A rectangle of cells, which is never empty: `last` is neither left of `first` nor above it.
struct CellRange {
    CellPlace first;
    CellPlace last;
};

/// The name of a cell: "AB12" for column 28 of line 12.
std::string cellReference(CellPlace place);
/// Reads a cell's name such as "AB12", in any letter case. Empty for any other text, also for one with "$".
std::optional<CellPlace> parseCellReference(std::string_view text);
/// Reads "A1:C9". Empty for any other text, and if the corners are not top left and bottom right.
std::optional<CellRange> parseCellRange(std::string_view text);

} // namespace flowfront
