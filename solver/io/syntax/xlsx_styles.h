#pragma once

#include "solver/io/syntax/xml.h"
#include "solver/io/table.h"

#include <optional>

namespace flowfront {

/// A workbook stores a date or a clock time as a number of days. Only the cell's style tells it from a number.
class CellStyles {
public:
    CellStyles() = default;
    /// Takes the root elements of the file's styles part and workbook part.
    CellStyles(pugi::xml_node styles, pugi::xml_node workbook);

    bool showsTime(std::size_t style) const { return style < shown_.size() && shown_[style] != Cell::Shown::Plain; }
    /// The cell for a number of days, as a date or a clock time. showsTime(style) must hold. Empty if the number is
    /// outside the range of dates.
    std::optional<Cell> timeCell(std::size_t style, double days) const;

private:
    std::vector<Cell::Shown> shown_;
    bool countsFrom1904_ = false;
};

} // namespace flowfront
