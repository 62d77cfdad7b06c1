#include "solver/io/columns.h"

#include "solver/io/tables/attributes.h"
#include "solver/io/tables/words.h"
#include "solver/io/text.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace flowfront {
namespace {

struct Synonym {
    Column column;
    std::size_t rank; ///< Lower for the more usual names.
};
using Synonyms = std::unordered_map<std::string_view, Synonym>;

Synonyms synonymsOf(TableKind kind) {
    Synonyms synonyms;
    for (const AttributeInfo* attribute : attributesOf(kind))
        for (const std::string_view name : wordsOf(attribute->headers))
            synonyms.emplace(name, Synonym{attribute->column, synonyms.size()});
    if (kind == TableKind::Nodes) // A node has no transit time.
        synonyms.emplace("time", Synonym{Column::Period, synonyms.size()});
    return synonyms;
}

/// "Capacity" of "Capacity per week", "Capacity/week" and "capacity_tons"; empty if no unit follows a name.
std::string_view beforeUnit(std::string_view header) {
    constexpr std::string_view kBreaks = " _/", kUnits = "per in eur usd gbp chf € $ £ kg t tons tonnes units pallets "
                                                         "km h hours min minutes days weeks";
    for (std::size_t at = 0; (at = header.find_first_of(kBreaks, at + 1)) != std::string_view::npos;) {
        const std::string_view next = header.substr(at + 1, header.find_first_of(kBreaks, at + 1) - at - 1);
        // A number after it makes it a period, as in "capacity_t_3".
        if ((header[at] == '/' || isOneOf(lowerCased(next), kUnits)) && !isDigit(header.back()))
            return header.substr(0, at);
    }
    return {};
}

std::optional<Synonym> synonymOf(std::string_view header, TableKind kind) {
    static const std::array<Synonyms, 2> byKind{synonymsOf(TableKind::Arcs), synonymsOf(TableKind::Nodes)};
    if (header.empty() || isDigit(header.front()))
        return std::nullopt;
    const Synonyms& synonyms = byKind[static_cast<std::size_t>(kind)];
    if (const auto found = synonyms.find(headerKey(header)); found != synonyms.end())
        return found->second;
    const std::string_view name = beforeUnit(header);
    const auto found = name.empty() ? synonyms.end() : synonyms.find(headerKey(name));
    if (found == synonyms.end() || !attributeOf(found->second.column).takesUnit)
        return std::nullopt;
    return Synonym{found->second.column, found->second.rank + synonyms.size()};
}

/// A list with a cost may name its ends by their kinds: "From plant" and "To store", or only "Plant" and "Customer".
void addEndsByKind(const Row& header, std::map<Column, std::size_t>& places) {
    std::vector<std::pair<SiteKind, std::size_t>> ends;
    for (std::size_t place = 0; place < header.cells.size(); ++place) {
        const std::string& text = header[place].text;
        if ((isEdge(text) && !isCapacityLabel(text)) || isOneOf(headerKey(text), "quantity qty"))
            return;
        if (!isSiteCaption(text))
            continue;
        const std::optional<SiteKind> kind = hasWord(text, "from") ? SiteKind::Plant
                                             : hasWord(text, "to") ? SiteKind::Customer
                                                                   : siteKindIn(text);
        if (kind)
            ends.emplace_back(*kind, place);
    }
    std::ranges::sort(ends);
    if (ends.size() == 2 && ends[0].first != ends[1].first) {
        places[Column::From] = ends[0].second;
        places[Column::To] = ends[1].second;
    }
}

} // namespace

std::string_view toString(Column column) {
    const std::string_view names = attributeOf(column).headers;
    return names.substr(0, names.find(' '));
}

std::span<const Column> allColumnsOf(TableKind kind) {
    const auto listed = [](TableKind wanted) {
        std::vector<Column> columns;
        for (const AttributeInfo* attribute : attributesOf(wanted))
            columns.push_back(attribute->column);
        return columns;
    };
    static const std::vector<Column> kOfArcs = listed(TableKind::Arcs), kOfNodes = listed(TableKind::Nodes);
    return kind == TableKind::Arcs ? kOfArcs : kOfNodes;
}

std::span<const Column> columnsOf(TableKind kind) {
    const std::span<const Column> all = allColumnsOf(kind);
    return {all.begin(), std::find(all.begin(), all.end(), kind == TableKind::Arcs ? Column::Name : Column::Y) + 1};
}

std::string headerKey(std::string_view header) {
    std::string key;
    header = trimmed(header.substr(0, std::min(header.find_first_of("(["), header.find("（"))));
    for (std::size_t at = 0; at < header.size(); ++at) {
        if (header[at] == '\xC2' && header.substr(at).starts_with("\u00A0"))
            ++at;
        else if (header[at] > '9' ? header[at] != '_' && header[at] != ':'
                                  : std::string_view(" \t\n-.*#").find(header[at]) == std::string_view::npos)
            key += header[at];
    }
    return lowerCased(key);
}

std::optional<Column> columnNamed(std::string_view header, TableKind kind) {
    const std::optional<Synonym> synonym = synonymOf(header, kind);
    return synonym ? std::optional(synonym->column) : std::nullopt;
}

std::map<Column, std::size_t> columnsNamedIn(const Row& header, TableKind kind) {
    std::map<Column, std::size_t> places, ranks;
    const auto has = [&](std::string_view key) {
        return std::any_of(header.cells.begin(), header.cells.end(),
                           [key](const Cell& cell) { return headerKey(cell.text) == key; });
    };
    for (std::size_t place = 0; place < header.cells.size(); ++place) {
        const std::optional<Synonym> synonym = synonymOf(header[place].text, kind);
        if (synonym && (!ranks.contains(synonym->column) || synonym->rank < ranks[synonym->column])) {
            ranks[synonym->column] = synonym->rank;
            places[synonym->column] = place;
        }
    }
    if (const auto cost = places.find(Column::Cost1);
        cost != places.end() && cost->second > 0 && !(places.contains(Column::From) && places.contains(Column::To)))
        addEndsByKind(header, places);
    // Beside r and g, b is the blue of a colour.
    if (places.contains(Column::Supply) && headerKey(header[places[Column::Supply]].text) == "b" && has("r") &&
        has("g"))
        places.erase(Column::Supply);
    return places;
}

std::optional<Layout> findHeader(const Table& table, TableKind kind) {
    for (std::size_t row = 0; row < std::min(table.rows.size(), kMostTitleRows); ++row) {
        Layout layout{row, columnsNamedIn(table.rows[row], kind)};
        if (kind == TableKind::Arcs ? layout.columns.contains(Column::From) && layout.columns.contains(Column::To)
                                    : layout.columns.contains(Column::Id) && layout.columns.size() > 1)
            return layout;
    }
    return std::nullopt;
}

Layout guessLayout(const Table& table, TableKind kind) {
    if (auto layout = findHeader(table, kind))
        return *layout;
    if (table.rows.empty())
        return {};
    const auto top = std::span(table.rows).first(std::min(table.rows.size(), kMostTitleRows));
    const auto widest = std::max_element(top.begin(), top.end(),
                                         [](const Row& a, const Row& b) { return a.cells.size() < b.cells.size(); });
    return {static_cast<std::size_t>(widest - top.begin()), columnsNamedIn(*widest, kind)};
}

} // namespace flowfront
