#pragma once

// What every LaTeX file shares. Each compiles on its own, and can also be \input into a document.

#include <string>
#include <string_view>

namespace flowfront {

/// UTF-8 text that LaTeX prints as it stands, between an opening and the closing.
std::string texEscaped(std::string_view text);

/// The start of a file, whose first line says `what` it is. `preamble` is used where the file stands alone; a document
/// that inputs it must load `package`. None of the three is escaped.
std::string texOpening(std::string_view what, std::string_view package, std::string_view preamble);
/// The end of such a file.
inline constexpr std::string_view kTexClosing = "\\flowfrontEnd\n";

} // namespace flowfront
