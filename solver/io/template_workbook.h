#pragma once

#include <string>

namespace flowfront {

/// The bytes of an .xlsx workbook for a supply plan, to be filled in. It has sheets for plants, depots, customers,
/// lanes and weekly demand with a few example rows, the settings by which it is read, and brief instructions.
std::string templateWorkbook();

} // namespace flowfront
