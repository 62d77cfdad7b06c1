#pragma once

#include "solver/io/table.h"

namespace flowfront {

/// Throws InputError if a table of this size is past the limit of cells, or would not fit in memory as a network.
void checkTableSize(std::size_t rows, std::size_t cells, std::size_t textBytes);

/// Reads text as decodeText() gives it, and finds the separator itself: comma, semicolon, tab or bar. Cells are
/// trimmed, and blank rows left out. Throws InputError naming the line.
Table readCsv(std::string_view text);
/// The same with a known separator.
Table readCsv(std::string_view text, char separator);

/// One line, with its end. Text that a spreadsheet would run as a formula gets a leading apostrophe, which readCsv
/// takes off again.
std::string writeCsvRow(const std::vector<Cell>& cells, char separator = ',');
/// All rows, with the table's own separator.
std::string writeCsv(const Table& table);
/// The same with a byte-order mark if it is not all ASCII, without which Excel reads UTF-8 in a legacy code page.
std::string writeCsvFile(const Table& table);

} // namespace flowfront
