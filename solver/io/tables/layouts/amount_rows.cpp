#include "solver/io/tables/layouts/amount_rows.h"

#include "solver/io/csv.h"
#include "solver/io/tables/cells.h"

#include <utility>

namespace flowfront {
namespace {

bool labelsAmounts(const Cell& label) {
    return isEdge(label.text) || amountColumnOf({0, {label}});
}

/// Whether the cells from `first` on are names, or count from 1. A single letter is a name, also where it is a header.
bool namesSites(const Row& row, std::size_t first) {
    for (std::size_t place = first; place < row.cells.size(); ++place) {
        const std::string& text = row[place].text;
        const bool isHeader = text.size() > 1 && (columnNamed(text, TableKind::Nodes) || isEdge(text) ||
                                                  columnNamed(text, TableKind::Arcs) || amountColumnOf({0, {{text}}}));
        if (isNumeric(text) ? text != std::to_string(place - first + 1)
                            : isMissing(text) || isHeader || parsePeriod(text))
            return false;
    }
    return row.cells.size() > first;
}

} // namespace

bool headsAmountRow(std::span<const Row> rows) {
    if (rows.size() < 2)
        return false;
    const std::size_t corner = firstFilled(rows[1]);
    const std::string& caption = rows[0][corner].text;
    return firstFilled(rows[0]) >= corner && standsForNumber(rows[1][corner + 1].text) &&
           labelsAmounts(rows[1][corner]) && namesSites(rows[0], corner + 1) &&
           (caption.empty() || isSiteCaption(caption) ||
            (!hasNumbers(rows[0]) && (isEdge(caption) || columnNamed(caption, TableKind::Nodes) == Column::Id)));
}

bool headsBareAmounts(std::span<const Row> rows) {
    if (rows.size() < 2 || (rows.size() > 2 && rows[2].line == rows[1].line + 1) || filledCells(rows[0]) < 2)
        return false;
    const std::size_t first = firstFilled(rows[0]);
    return firstFilled(rows[1]) == first && rows[1].cells.size() == rows[0].cells.size() && !hasNumbers(rows[0]) &&
           std::all_of(rows[1].cells.begin() + static_cast<std::ptrdiff_t>(first), rows[1].cells.end(),
                       [](const Cell& cell) { return standsForNumber(cell.text); }) &&
           namesSites(rows[0], first);
}

void turnAmountRows(Block& block) {
    std::vector<Row>& rows = block.table.rows;
    const std::string_view title = trimmed(splitAt(block.title, ':').back());
    const bool isBare = rows.size() == 2 && isEdge(title) && headsBareAmounts(rows);
    const auto isOfSites = [](const Row& row) {
        return labelsAmounts(row[0]) || (row[0].text.size() > 1 && columnNamed(row[0].text, TableKind::Nodes));
    };
    if (!isBare && !(headsAmountRow(rows) && std::all_of(rows.begin() + 1, rows.end(), isOfSites)))
        return;
    if (isBare) {
        rows[0].cells.insert(rows[0].cells.begin(), Cell{});
        rows[1].cells.insert(rows[1].cells.begin(), Cell{std::string(title)});
    }
    if (isEdge(rows[0][0].text) && !isEdge(rows[1][0].text))
        rows[1].cells[0] = rows[0][0];
    if (!isSiteCaption(rows[0][0].text))
        rows[0].cells[0] = {"Site"};
    const std::vector<Row> lines = std::exchange(rows, {});
    const std::size_t width = lines.front().cells.size();
    checkTableSize(width, lines.size() * width, 0);
    block.table.isTurned = true;
    for (std::size_t place = 0; place < width; ++place) {
        Row& turned = rows.emplace_back(Row{block.firstColumn + place + (isBare ? 0 : 1)});
        for (const Row& line : lines)
            turned.cells.push_back(line[place]);
    }
}

} // namespace flowfront
