#include "solver/io/cell_reference.h"

#include <charconv>

namespace flowfront {
namespace {

constexpr std::size_t kLetters = 26, kMostColumnLetters = 4;

} // namespace

std::string cellReference(CellPlace place) {
    std::string text = std::to_string(place.line);
    for (std::size_t rest = place.column; rest > 0; rest = (rest - 1) / kLetters)
        text.insert(text.begin(), static_cast<char>('A' + (rest - 1) % kLetters));
    return text;
}

std::optional<CellPlace> parseCellReference(std::string_view text) {
    CellPlace place;
    for (std::size_t count = 0; count < kMostColumnLetters && !text.empty(); ++count, text.remove_prefix(1)) {
        const int letter = text.front() - (text.front() >= 'a' ? 'a' : 'A');
        if (letter < 0 || letter >= static_cast<int>(kLetters))
            break;
        place.column = kLetters * place.column + letter + 1;
    }
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), place.line);
    if (place.column == 0 || place.line == 0 || parsed.ptr != text.data() + text.size())
        return std::nullopt;
    return place;
}

std::optional<CellRange> parseCellRange(std::string_view text) {
    const std::size_t colon = text.find(':');
    const auto first = parseCellReference(text.substr(0, colon)), last = parseCellReference(text.substr(colon + 1));
    if (colon == std::string_view::npos || !first || !last || last->column < first->column || last->line < first->line)
        return std::nullopt;
    return CellRange{*first, *last};
}

} // namespace flowfront
