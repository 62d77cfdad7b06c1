#pragma once

#include "solver/io/table.h"

namespace flowfront {

/// Throws InputError if a table of this size is past the limit of cells, or would not fit in memory as a network.
void checkTableSize(std::size_t rows, std::size_t cells, std::size_t textBytes);

/// Reads text as decodeText() gives it, and finds the separator itself: comma, semicolon, tab or bar. Cells are
/// trimmed, and blank rows left out. Throws InputError naming the line.
Table readCsv(std::string_view text);
/// Reads CSV text whose separator is known.
Table readCsv(std::string_view text, char separator);

/// One row as a line of CSV, with its line end. Text that a spreadsheet would run as a formula gets a leading
/// apostrophe, which readCsv takes off again.
std::string writeCsvRow(const std::vector<Cell>& cells, char separator = ',');
/// The whole table as CSV, with the table's own separator.
std::string writeCsv(const Table& table);
/// Like writeCsv(), but adds a byte-order mark unless the text is all ASCII. Without the mark, Excel reads UTF-8 in a
/// legacy code page.
std::string writeCsvFile(const Table& table);

} // namespace flowfront
