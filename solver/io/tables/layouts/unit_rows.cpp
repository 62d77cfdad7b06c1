#include "solver/io/tables/layouts/unit_rows.h"

#include "solver/io/tables/cells.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

std::string_view withoutBrackets(std::string_view unit) {
    const bool isEnclosed =
        unit.size() > 1 && (unit.front() == '(' || unit.front() == '[') && (unit.back() == ')' || unit.back() == ']');
    return isEnclosed ? unit.substr(1, unit.size() - 2) : unit;
}

/// No numbers, no node's name in the columns that hold those, and a unit over some column of values.
bool isUnitRow(const Row& header, const Row& row, const Row& next) {
    if (hasNumbers(row))
        return false;
    // A dash stands for no unit.
    if (std::ranges::all_of(row.cells, [](const Cell& cell) { return isOneOf(cell.text, " - – —"); }))
        return true;
    const bool ofArcs = isArcHeader(header), isList = ofArcs || isNodeHeader(header);
    std::map<std::size_t, Column> meanings;
    for (const auto& [column, place] : columnsNamedIn(header, ofArcs ? TableKind::Arcs : TableKind::Nodes))
        if (isList)
            meanings.emplace(place, column);
    const bool namesId = std::ranges::any_of(meanings, [](const auto& each) { return each.second == Column::Id; });
    bool anyUnit = false;
    for (std::size_t place = 0; place < std::min(row.cells.size(), header.cells.size()); ++place) {
        const std::string& text = row[place].text;
        const auto meaning = meanings.find(place);
        const auto is = [&](Column column) { return meaning != meanings.end() && meaning->second == column; };
        if (isMissing(text) || text == header[place].text || is(Column::Name) || is(Column::Direction))
            continue;
        if (is(Column::From) || is(Column::To) || is(Column::Id) ||
            (!ofArcs && !namesId && place == firstFilled(next))) {
            if (!isOneOf(headerKey(text), " unit units einheit id name node nodeid text string int integer"))
                return false;
        } else if (isWording(text) && !relationOf(text)) {
            anyUnit |= meaning != meanings.end() || standsForNumber(next[place].text);
        }
    }
    return anyUnit;
}

} // namespace

bool hasUnitRow(std::span<const Row> rows) {
    // A row that is as full as a header is one, unless the row above it is known to be.
    return rows.size() > 2 && isUnitRow(rows[0], rows[1], rows[2]) &&
           (isArcHeader(rows[0]) || isNodeHeader(rows[0]) ||
            (filledCells(rows[0]) >= filledCells(rows[1]) && filledCells(rows[0]) + 1 >= filledCells(rows[2])));
}

void takeUnitRow(Block& block, bool mayBeMatrix) {
    std::vector<Row>& rows = block.table.rows;
    if (!(rows.size() == 2 ? isUnitRow(rows[0], rows[1], {}) : hasUnitRow(rows)))
        return;
    Row& header = rows[0];
    const Row& units = rows[1];
    header.cells.resize(std::max(header.cells.size(), units.cells.size()));
    for (std::size_t column = 0; column < units.cells.size(); ++column) {
        std::string& text = header.cells[column].text;
        const std::string_view unit = withoutBrackets(units[column].text);
        const bool isKnown = text.size() > 1 && (columnNamed(text, TableKind::Nodes) || isEdge(text) ||
                                                 columnNamed(text, TableKind::Arcs));
        if (isMissing(unit) || unit == text)
            continue;
        if (mayBeMatrix && !isKnown)
            block.travelTimeUnit = block.travelTimeUnit ? block.travelTimeUnit : parseTimeUnit(unit);
        else
            text = text.empty() ? std::string(unit) : fmt::format("{} ({})", text, unit);
    }
    rows.erase(rows.begin() + 1);
}

} // namespace flowfront
