#pragma once

#include <functional>
#include <map>
#include <string>

namespace flowfront::test {

/// A workbook in which one XML text is the sheet, the shared strings and the styles.
std::string workbookAround(std::string_view part);

/// By name, one for each of our own parsers. Each takes any bytes and either returns or shows a fault: an exception
/// other than InputError, a crash, or something read that does not survive being written and read again.
const std::map<std::string, std::function<void(std::string_view)>>& fuzzReaders();

} // namespace flowfront::test
