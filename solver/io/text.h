#pragma once

// The one place where bytes become text, and small tools for that text.

#include <string>
#include <string_view>
#include <vector>

namespace flowfront {

/// Things that a reader assumed, rounded or ignored, or that a writer dropped. Each is a sentence for the user.
using Notes = std::vector<std::string>;

/// Decodes bytes to UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32. Other bytes are
/// read in `encoding` if one is named, else as Windows-1252, with a note. Throws InputError.
std::string decodeText(std::string_view bytes, Notes& notes, std::string_view encoding = {});

/// Whether no byte has its high bit set.
bool isAscii(std::string_view text);
/// The length in bytes of the first character; 0 if the text does not start with valid UTF-8.
std::size_t utf8Length(std::string_view text);
/// Whether the whole text is valid UTF-8.
bool isUtf8(std::string_view text);
/// The text in Unicode's form NFC, in which an accented letter has one spelling whichever system typed it.
std::string composed(const std::string& text);
/// The text without spaces, no-break spaces and zero-width marks at either end.
std::string_view trimmed(std::string_view text);
/// The text with its ASCII letters in lower case; other letters are unchanged.
std::string lowerCased(std::string_view text);
/// The parts between separators, as views of `text`. A text without the separator is one part, so the list is never
/// empty.
std::vector<std::string_view> splitAt(std::string_view text, char separator);
/// The parts between spaces, no-break spaces and tabs, as views of `text`.
std::vector<std::string_view> wordsOf(std::string_view text);
/// Whether `word` is in `list`, which holds words with single spaces between them.
bool isOneOf(std::string_view word, std::string_view list);
/// Whether any word of the space-separated `list` occurs in the text, in any letter case and also as part of a word.
bool mentions(std::string_view text, std::string_view list);
/// Whether the character is one of 0 to 9, whatever the locale.
inline bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}
/// The approximate number of bytes of a text that a message quotes.
inline constexpr std::size_t kLongestQuote = 60;
/// The text in quotes for a message, shortened if long, and with control characters made visible.
std::string inQuotes(std::string_view text);
/// The shortest text that reads back as the same double.
std::string shortestText(double value);

} // namespace flowfront
