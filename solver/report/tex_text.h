#pragma once

// What every LaTeX file shares. Each compiles on its own, and can also be \input into a document.

#include <string>
#include <string_view>

namespace flowfront {

/// Escapes UTF-8 text so that LaTeX prints it as it stands. The result is for use between texOpening() and kTexClosing.
std::string texEscaped(std::string_view text);

/// The start of a file, whose first line says `what` it is. `preamble` is used where the file stands alone; a document
/// that inputs it must load `package`. None of the three is escaped.
std::string texOpening(std::string_view what, std::string_view package, std::string_view preamble);
/// The end of a file that starts with texOpening().
inline constexpr std::string_view kTexClosing = "\\flowfrontEnd\n";

} // namespace flowfront
