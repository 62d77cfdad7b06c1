#include "solver/io/tables/layouts/constraint_rows.h"

#include "solver/io/cell_reference.h"
#include "solver/io/tables/cells.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

/// A row's position in the sheet, and the places of its label and its sign. The amount follows the sign.
struct ConstraintRow {
    std::size_t row = 0;
    std::size_t label = 0;
    std::size_t sign = 0;
};

std::vector<ConstraintRow> constraintRowsIn(const std::vector<Row>& rows) {
    std::vector<ConstraintRow> found;
    bool isInList = false; // The reader of lists knows signs itself.
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const Row& row = rows[index];
        const std::size_t sign =
            std::ranges::find_if(row.cells, [](const Cell& cell) { return relationOf(cell.text).has_value(); }) -
            row.cells.begin();
        if (sign == row.cells.size()) {
            isInList = hasNumbers(row) ? isInList : isArcHeader(row) || isNodeHeader(row);
            continue;
        }
        if (isInList || sign == 0 || !standsForNumber(row[sign + 1].text))
            continue;
        const std::size_t label = sign > 1 && !isWording(row[sign - 1].text) ? sign - 2 : sign - 1;
        if (isWording(row[label].text) && (label == 0 || !isFilled(row[label - 1])))
            found.push_back({index, label, sign});
    }
    return found;
}

/// "Mill" of "Supply at Mill" and of "Mill capacity".
std::string siteIn(const std::string& label) {
    const auto isAround = [](std::string_view word) {
        return isEdge(word) || isOneOf(headerKey(word), " at of for from to constraint limit total shipped received");
    };
    std::vector<std::string_view> words = wordsOf(label);
    while (words.size() > 1 && isAround(words.back()))
        words.pop_back();
    const auto first = std::find_if_not(words.begin(), words.end() - 1, isAround);
    return {first->data(), words.back().data() + words.back().size()};
}

/// The names that start a row of numbers, and those in rows without any, which head columns.
struct SheetLabels {
    std::set<std::string> ofRows, ofColumns;

    explicit SheetLabels(const std::vector<Row>& rows) {
        for (const Row& row : rows) {
            if (hasNumbers(row))
                ofRows.insert(row[firstFilled(row)].text);
            else
                for (const Cell& cell : row.cells)
                    ofColumns.insert(cell.text);
        }
    }
    bool has(const std::string& name) const { return ofRows.contains(name) || ofColumns.contains(name); }
};

/// By the label's words, by the sign, and for "=" by the side of the matrix that has the site. Empty for a balance.
std::string amountsHeader(const std::string& label, const std::string& site, Relation sign, const SheetLabels& labels) {
    if (site != label && hasWord(label, "supply demand"))
        return hasWord(label, "demand") ? "Demand" : "Supply";
    if (sign != Relation::Equal)
        return sign == Relation::AtMost ? "Capacity" : "Demand";
    if (labels.ofRows.contains(site) == labels.ofColumns.contains(site))
        return "";
    return labels.ofRows.contains(site) ? "Supply" : "Demand";
}

} // namespace

std::vector<Block> takeConstraintRows(Table& sheet) {
    const std::vector<ConstraintRow> found = constraintRowsIn(sheet.rows);
    if (found.size() < 2)
        return {};
    std::vector<Row> taken;
    for (const ConstraintRow& each : found) {
        Row& row = sheet.rows[each.row];
        taken.push_back({row.line, {row[each.label], row[each.sign], row[each.sign + 1]}});
        std::fill_n(row.cells.begin() + static_cast<std::ptrdiff_t>(each.label), each.sign + 2 - each.label, Cell{});
        if (Row& above = sheet.rows[each.row - (each.row > 0 ? 1 : 0)]; !hasNumbers(above))
            for (std::size_t place = each.label; place <= each.sign + 1 && place < above.cells.size(); ++place)
                above.cells[place] = {};
    }
    const SheetLabels labels(sheet.rows);
    std::map<std::string, Block> blocks;
    for (std::size_t index = 0; index < taken.size(); ++index) {
        Row& row = taken[index];
        const std::string label = row[0].text, site = labels.has(label) ? label : siteIn(label),
                          header = amountsHeader(label, site, *relationOf(row[1].text), labels);
        if (header.empty() && (labels.has(site) || hasWord(label, "balance")))
            continue;
        Block& block = blocks[header.empty() ? "Supply" : header];
        if (block.table.rows.empty()) {
            block.table = {
                sheet.sheet,
                {{row.line, {{header == "Demand" ? "Customer" : "Site"}, {}, {header.empty() ? "Supply" : header}}}},
                sheet.separator};
            block.title = header == "Demand" ? header : "Supply";
            block.isOfConstraints = true;
        }
        if (header.empty())
            block.fault =
                fmt::format("{}: it is not clear whether {} has a supply or a demand; add that word to its label",
                            sheet.placeOf(row), inQuotes(label));
        block.name = cellReference({found[index].sign + 2, block.header().line}) + ":" +
                     cellReference({found[index].sign + 2, row.line});
        row.cells[0].text = site;
        block.table.rows.push_back(std::move(row));
    }
    std::vector<Block> list;
    list.reserve(blocks.size());
    for (auto& entry : blocks)
        list.push_back(std::move(entry.second));
    return list;
}

} // namespace flowfront
