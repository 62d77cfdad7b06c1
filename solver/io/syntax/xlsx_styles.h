#pragma once

#include "solver/io/syntax/xml.h"
#include "solver/io/table.h"

#include <optional>

namespace flowfront {

/// A workbook stores a date or a clock time as a number of days. Only the cell's style tells it from a number.
class CellStyles {
public:
    CellStyles() = default;
    /// The root elements of the two parts.
    CellStyles(pugi::xml_node styles, pugi::xml_node workbook);

    bool showsTime(std::size_t style) const { return style < shown_.size() && shown_[style] != Cell::Shown::Plain; }
    /// For a style that shows time. Empty for a number that is no date.
    std::optional<Cell> timeCell(std::size_t style, double days) const;

private:
    std::vector<Cell::Shown> shown_;
    bool countsFrom1904_ = false;
};

} // namespace flowfront
