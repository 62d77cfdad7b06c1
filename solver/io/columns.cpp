#include "solver/io/columns.h"

#include "solver/io/text.h"

#include <algorithm>
#include <array>

namespace flowfront {
namespace {

constexpr std::size_t kMostTitleRows = 100;

/// By column: its header keys, the plain one first.
constexpr auto kSynonyms = std::to_array<std::string_view>({
    "from source tail origin fromnode sourcenode tailnode initnode fromid sourceid src start startnode u",
    "to target head destination tonode targetnode headnode termnode toid targetid dest dst sink end endnode v",
    "transit transittime traveltime duration tau time",
    "lower lowerbound minflow minimum min lb low",
    "capacity cap upper upperbound maxflow maximum max ub",
    "cost1 c1 objective1 obj1 weight1 firstcost cost weight",
    "cost2 c2 objective2 obj2 weight2 secondcost",
    "name label road mode",
    "id node nodeid name nodename label",
    "supply balance netsupply b",
    "demand",
    "x xcoord posx lon longitude",
    "y ycoord posy lat latitude",
});

Layout layoutAt(const Table& table, std::size_t row, TableKind kind) {
    std::vector<std::string> keys;
    for (const Cell& cell : table.rows[row].cells)
        keys.push_back(headerKey(cell.text));
    Layout layout{row};
    for (const Column column : columnsOf(kind))
        for (const std::string_view name : wordsOf(kSynonyms[static_cast<std::size_t>(column)]))
            if (const auto found = std::find(keys.begin(), keys.end(), name); found != keys.end())
                layout.columns.emplace(column, found - keys.begin());
    return layout;
}

} // namespace

std::string_view toString(Column column) {
    const std::string_view names = kSynonyms[static_cast<std::size_t>(column)];
    return names.substr(0, names.find(' '));
}

std::span<const Column> columnsOf(TableKind kind) {

    static constexpr std::array arcs{Column::From,     Column::To,    Column::Transit, Column::Lower,
                                     Column::Capacity, Column::Cost1, Column::Cost2,   Column::Name};
    static constexpr std::array nodes{Column::Id, Column::Supply, Column::Demand, Column::X, Column::Y};
    return kind == TableKind::Arcs ? std::span<const Column>(arcs) : std::span<const Column>(nodes);
}

std::string headerKey(std::string_view header) {
    std::string key;
    const std::string lower = lowerCased(trimmed(header.substr(0, header.find_first_of("(["))));
    for (const std::string_view word : wordsOf(lower))
        for (const char letter : word)
            if (std::string_view("_-.:*#\n").find(letter) == std::string_view::npos)
                key += letter;
    return key;
}

std::optional<Layout> findHeader(const Table& table, TableKind kind) {
    for (std::size_t row = 0; row < std::min(table.rows.size(), kMostTitleRows); ++row) {
        Layout layout = layoutAt(table, row, kind);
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
    return layoutAt(table, widest - top.begin(), kind);
}

} // namespace flowfront
