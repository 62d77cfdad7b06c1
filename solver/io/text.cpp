#include "solver/io/text.h"

#include "solver/model/error.h"
#include "solver/system/encodings.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <memory>

namespace flowfront {
namespace {

Conversion convertKnown(std::string_view bytes, const std::string& encoding) {
    std::optional<Conversion> converted = convertToUtf8(bytes, encoding);
    if (!converted)
        throw InputError("the encoding " + inQuotes(encoding) + " is not known");
    return std::move(*converted);
}

/// By the byte-order mark, or by where the zero bytes of plain letters fall.
std::string wideEncodingOf(std::string_view bytes) {
    using namespace std::string_view_literals;
    for (const auto& [mark, name] : {std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                     {"\xFE\xFF"sv, "UTF-16BE"}})
        if (bytes.starts_with(mark))
            return name;
    constexpr std::size_t kSampleBytes = 2000;
    const std::string_view start = bytes.substr(0, kSampleBytes);
    std::size_t even = 0, odd = 0;
    for (std::size_t place = 0; place < start.size(); ++place)
        (place % 2 == 0 ? even : odd) += start[place] == '\0' ? 1 : 0;
    if (4 * std::max(even, odd) <= start.size())
        return {};
    return odd > even ? "UTF-16LE" : "UTF-16BE";
}

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

std::string_view withoutMarks(std::string_view text) {
    while (text.starts_with(kByteOrderMark))
        text.remove_prefix(kByteOrderMark.size());
    return text;
}

void unifyLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos)
        return;
    std::size_t kept = 0;
    for (std::size_t place = 0; place < text.size(); ++place)
        if (text[place] != '\r' || text[place + 1] != '\n')
            text[kept++] = text[place] == '\r' ? '\n' : text[place];
    text.resize(kept);
}

} // namespace

bool isAscii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char byte) { return (byte & 0x80) == 0; });
}

std::size_t utf8Length(std::string_view text) {
    utf8proc_int32_t letter = 0;
    const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
    return std::max<utf8proc_ssize_t>(utf8proc_iterate(bytes, std::ssize(text), &letter), 0);
}

bool isUtf8(std::string_view text) {
    for (std::size_t length = 0; !text.empty(); text.remove_prefix(length))
        if (length = (text.front() & 0x80) == 0 ? 1 : utf8Length(text); length == 0)
            return false;
    return true;
}

std::string decodeText(std::string_view bytes, Notes& notes, std::string_view encoding) {
    std::string from = wideEncodingOf(bytes);
    if (from.empty() && !bytes.starts_with(kByteOrderMark))
        from = encoding;
    const bool wasGuessed = from.empty() && !isUtf8(bytes);
    if (wasGuessed) {
        from = "WINDOWS-1252";
        bytes = withoutMarks(bytes);
        notes.emplace_back("The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8 "
                           "or name its encoding.");
    }
    auto [text, valid] = from.empty() ? Conversion{std::string(bytes)} : convertKnown(bytes, from);
    unifyLineEnds(text);
    const auto lineAfter = [](std::string_view start) { return 1 + std::count(start.begin(), start.end(), '\n'); };
    if (!valid && wasGuessed)
        throw InputError(fmt::format("line {}: a byte that is not UTF-8; save the file as UTF-8, or name its encoding",
                                     lineAfter(convertKnown(bytes, "UTF-8").text)));
    if (!valid)
        throw InputError(fmt::format("line {}: this is not valid text in {}; save it as UTF-8", lineAfter(text), from));
    text.erase(0, text.size() - withoutMarks(text).size());
    while (text.ends_with('\x1A') || text.ends_with('\0')) // End-of-file marks and padding.
        text.pop_back();
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
        throw InputError(fmt::format("line {}: a zero byte; this is not a text file", lineAfter({text.data(), zero})));
    return std::move(text);
}

std::string composed(const std::string& text) {
    if (isAscii(text))
        return text;
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> result(
        utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), std::free);
    return result ? reinterpret_cast<const char*>(result.get()) : text;
}

std::string_view trimmed(std::string_view text) {
    const auto isPlain = [](char letter) { return letter > ' ' && letter <= '~'; };
    for (std::size_t before = 0;
         before != text.size() && !(text.empty() || (isPlain(text.front()) && isPlain(text.back())));) {
        before = text.size();
        for (const std::string_view blank :
             {" ", "\t", "\n", "\r", "\f", "\u00A0", "\u202F", "\u200B", "\uFEFF", "\u3000"}) {
            while (text.starts_with(blank))
                text.remove_prefix(blank.size());
            while (text.ends_with(blank))
                text.remove_suffix(blank.size());
        }
    }
    return text;
}

std::string lowerCased(std::string_view text) {
    std::string result(text);
    for (char& letter : result)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return result;
}

std::vector<std::string_view> splitAt(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1))
        parts.push_back(text.substr(0, end));
    parts.push_back(text);
    return parts;
}

std::vector<std::string_view> wordsOf(std::string_view text) {
    std::vector<std::string_view> words;
    words.reserve(8);
    for (std::size_t start = 0, end = 0; end <= text.size(); ++end) {
        const bool noBreak = end + 1 < text.size() && text[end] == '\xC2' && text[end + 1] == '\xA0';
        if (end < text.size() && text[end] != ' ' && text[end] != '\t' && !noBreak)
            continue;
        if (const std::string_view word = trimmed(text.substr(start, end - start)); !word.empty())
            words.push_back(word);
        end += noBreak ? 1 : 0;
        start = end + 1;
    }
    return words;
}

bool isOneOf(std::string_view word, std::string_view list) {
    for (std::size_t start = 0, end = 0; start < list.size(); start = end + 1)
        if (end = std::min(list.find(' ', start), list.size()); list.substr(start, end - start) == word)
            return true;
    return false;
}

bool mentions(std::string_view text, std::string_view list) {
    const std::string lower = lowerCased(text);
    const std::vector<std::string_view> parts = splitAt(list, ' ');
    return std::any_of(parts.begin(), parts.end(),
                       [&](std::string_view part) { return lower.find(part) != std::string::npos; });
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min(text.size(), kLongestQuote);
    while (length < text.size() && (text[length] & 0xC0) == 0x80)
        ++length;
    std::string result = "\"";
    for (const char letter : text.substr(0, length))
        result += static_cast<unsigned char>(letter) < ' ' ? fmt::format("\\x{:02x}", static_cast<int>(letter))
                                                           : std::string(1, letter);
    return result + (length < text.size() ? "…\"" : "\"");
}

std::string shortestText(double value) {
    return fmt::format("{}", value + 0.0);
}

} // namespace flowfront
