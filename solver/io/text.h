#pragma once

// The one place where bytes become text, and small tools for that text.

#include <string>
#include <string_view>
#include <vector>

namespace flowfront {

/// Things that a reader assumed, rounded or ignored, or that a writer dropped. Each is a sentence for the user.
using Notes = std::vector<std::string>;

/// UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32. Other bytes are read in
/// `encoding` if one is named, else as Windows-1252, with a note. Throws InputError.
std::string decodeText(std::string_view bytes, Notes& notes, std::string_view encoding = {});

/// Whether no byte has its high bit set.
bool isAscii(std::string_view text);
/// The bytes of the first character; 0 if the text does not start with valid UTF-8.
std::size_t utf8Length(std::string_view text);
/// Whether all of it is valid UTF-8.
bool isUtf8(std::string_view text);
/// Unicode's form NFC, in which an accented letter has one spelling whichever system typed it.
std::string composed(const std::string& text);
/// Without spaces, no-break spaces and zero-width marks at either end.
std::string_view trimmed(std::string_view text);
/// ASCII letters only.
std::string lowerCased(std::string_view text);
/// Never empty: a text without the separator is one part.
std::vector<std::string_view> splitAt(std::string_view text, char separator);
/// The parts between spaces, no-break spaces and tabs. Here and above, the parts are views of `text`.
std::vector<std::string_view> wordsOf(std::string_view text);
/// `list` holds words with single spaces between them.
bool isOneOf(std::string_view word, std::string_view list);
/// Whether any word of such a list occurs in the text, in any letter case and also as part of a word.
bool mentions(std::string_view text, std::string_view list);
/// Whatever the locale.
inline bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}
/// A message repeats about so many bytes of a text.
inline constexpr std::size_t kLongestQuote = 60;
/// In quotes for a message, shortened if long, and with control characters made visible.
std::string inQuotes(std::string_view text);
/// The shortest text that reads back as the same double.
std::string shortestText(double value);

} // namespace flowfront
