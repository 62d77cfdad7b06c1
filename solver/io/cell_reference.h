#pragma once

// A spreadsheet's names for cells, such as "AB12" and "A1:C9".

#include <optional>
#include <string>

namespace flowfront {

/// Both count from 1.
struct CellPlace {
    std::size_t column = 0;
    std::size_t line = 0;
};

/// Never empty: `last` is neither left of `first` nor above it.
struct CellRange {
    CellPlace first;
    CellPlace last;
};

std::string cellReference(CellPlace place);
std::optional<CellPlace> parseCellReference(std::string_view text);
std::optional<CellRange> parseCellRange(std::string_view text);

} // namespace flowfront
