#pragma once

#include "solver/io/table.h"

#include <span>

namespace flowfront {

/// One table for each visible sheet, with the values that the spreadsheet last computed. Throws InputError.
std::vector<Table> readWorkbook(std::string_view bytes);
/// Text is stored as text, never as a formula.
std::string writeWorkbook(std::span<const Table> sheets);

} // namespace flowfront
