#include "solver/io/tables/blocks.h"

#include "solver/io/cell_reference.h"
#include "solver/io/csv.h"
#include "solver/io/tables/cells.h"
#include "solver/io/tables/layouts/amount_rows.h"
#include "solver/io/tables/layouts/side_notes.h"
#include "solver/io/tables/layouts/solver_sheets.h"
#include "solver/io/tables/layouts/unit_rows.h"

#include <fmt/format.h>

#include <cmath>

#include <limits>
#include <utility>

namespace flowfront {
namespace {

constexpr std::size_t kMostBlocks = 200;
constexpr std::size_t kToTheEnd = std::numeric_limits<std::size_t>::max();

/// Some cells of a sheet, and the sheet's column in which their rows start.
struct Patch {
    std::vector<Row> rows;
    std::size_t firstColumn = 0;
};

std::vector<Row> columnsBetween(std::span<const Row> rows, std::size_t first, std::size_t end) {
    std::vector<Row> part;
    for (const Row& row : rows) {
        std::size_t last = std::min(end, row.cells.size());
        while (last > first && row.cells[last - 1].text.empty())
            --last;
        if (last > first)
            part.push_back({row.line,
                            {row.cells.begin() + static_cast<std::ptrdiff_t>(first),
                             row.cells.begin() + static_cast<std::ptrdiff_t>(last)},
                            row.isHidden});
    }
    return part;
}

/// Labels over numbers. Above the labels of the rows it has nothing, "From/To", what the numbers are, or what the sites
/// are; or else it ends in the label of an edge.
bool isMatrixHeader(std::span<const Row> rows) {
    if (rows.size() < 2 || filledCells(rows[0]) < 2)
        return false;
    const Row &header = rows[0], &next = rows[hasUnitRow(rows) ? 2 : 1];
    if (!hasNumbers(next))
        return false;
    const std::size_t corner = firstFilled(next);
    if (firstFilled(header) != corner)
        return firstFilled(header) == corner + 1;
    const std::string& caption = header[corner].text;
    if (mentions(caption, "\\ from/ /to"))
        return true;
    if (filledCells(header) < 3 || hasNumbers(header) || isArcHeader(header))
        return false;
    if (namesArcValue(caption))
        return !isNumeric(next[corner].text) && isNumeric(next[corner + 1].text);
    return (isSiteCaption(caption) || namesSolution(caption) || isEdge(header.cells.back().text)) &&
           isWording(header[corner + 1].text) && !isWording(next[corner + 1].text);
}

/// "Week" over the periods, and then the names of nodes.
bool headsPeriodRows(std::span<const Row> rows) {
    const Row& header = rows.front();
    if (rows.size() < 2 || filledCells(header) < 2 || header[0].text.size() < 2 ||
        !isPeriodWord(headerKey(header[0].text)) || !parsePeriod(rows[1][0].text) || isArcHeader(header))
        return false;
    const auto named = columnsNamedIn(header, TableKind::Nodes);
    return !amountColumnOf(header) && std::all_of(named.begin(), named.end(), [&](const auto& column) {
        return column.second == 0 || header[column.second].text.size() == 1;
    });
}

std::optional<std::size_t> headerAmong(std::span<const Row> rows) {
    const std::size_t top = std::min(rows.size(), kMostTitleRows);
    for (std::size_t index = 0; index < top; ++index)
        if (isArcHeader(rows[index]) || isNodeHeader(rows[index]) || isMatrixHeader(rows.subspan(index)) ||
            headsPeriodRows(rows.subspan(index)) || headsAmountRow(rows.subspan(index)) ||
            (index == 1 && isEdge(rows[0].cells.back().text) && headsBareAmounts(rows.subspan(index))))
            return index;
    return std::nullopt;
}

/// Where a table of nodes starts that follows the arcs with no empty column between them.
std::optional<std::size_t> nodesRightOfArcs(const Row& header) {
    const std::size_t start =
        std::find_if(header.cells.begin(), header.cells.end(),
                     [](const Cell& cell) { return isOneOf(headerKey(cell.text), "node nodes nodeid"); }) -
        header.cells.begin();
    const std::vector<Row> left = columnsBetween({&header, 1}, 0, start),
                           right = columnsBetween({&header, 1}, start, kToTheEnd);
    const bool areTwo = !left.empty() && !right.empty() && isArcHeader(left[0]) && isNodeHeader(right[0]) &&
                        columnsNamedIn(right[0], TableKind::Arcs).empty();
    return areTwo ? std::optional(start) : std::nullopt;
}

/// The first columns of the parts that stand side by side. A part without a header of its own, as after a column
/// that is left empty for looks, stays with the one before it.
std::vector<std::size_t> columnCuts(const std::vector<Row>& rows) {
    std::vector<bool> used;
    for (const Row& row : rows) {
        if (filledCells(row) < 2)
            continue;
        used.resize(std::max(used.size(), row.cells.size()));
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            used[column] = used[column] || !row.cells[column].text.empty();
    }
    const std::span top = std::span(rows).first(std::min(rows.size(), kMostTitleRows));
    std::vector<std::size_t> cuts;
    for (std::size_t first = 0, end = 0, tries = 0; first < used.size() && tries <= kMostBlocks; first = end + 1) {
        for (end = first; end < used.size() && used[end];)
            ++end;
        if (end > first && (cuts.empty() || (end > first + 1 && headerAmong(columnsBetween(top, first, end)) &&
                                             headerAmong(columnsBetween(top, cuts.back(), first)))))
            cuts.push_back(first);
        tries += end > first + 1 ? 1 : 0;
    }
    if (const std::optional<std::size_t> header = cuts.size() == 1 ? headerAmong(top) : std::nullopt)
        if (const std::optional<std::size_t> nodes = nodesRightOfArcs(top[*header]))
            cuts.push_back(*nodes);
    return cuts;
}

std::vector<Patch> sideBySide(Patch patch) {
    const std::vector<std::size_t> cuts = columnCuts(patch.rows);
    std::vector<Patch> parts;
    if (cuts.empty() || cuts == std::vector<std::size_t>{0}) {
        parts.push_back(std::move(patch));
        return parts;
    }
    for (std::size_t index = 0; index < cuts.size(); ++index)
        parts.push_back({columnsBetween(patch.rows, cuts[index], index + 1 < cuts.size() ? cuts[index + 1] : kToTheEnd),
                         patch.firstColumn + cuts[index]});
    return parts;
}

bool sameTexts(const Row& a, const Row& b, std::size_t first) {
    for (std::size_t column = first; column < std::max(a.cells.size(), b.cells.size()); ++column)
        if (a[column].text != b[column].text)
            return false;
    return true;
}

/// The header in force while going down a sheet.
struct OpenHeader {
    const Row& row;
    bool ofArcs = isArcHeader(row);
    bool ofList = ofArcs || (isNodeHeader(row) && columnsNamedIn(row, TableKind::Nodes).contains(Column::Id));
};

/// An arc from "plant" to "demand" reads like a header of nodes, but has no amounts under it.
bool headsNodes(std::span<const Row> rows) {
    if (rows.size() < 2 || !isNodeHeader(rows[0]))
        return false;
    const Row& next = rows[hasUnitRow(rows) ? 2 : 1];
    const auto named = columnsNamedIn(rows[0], TableKind::Nodes);
    return std::all_of(named.begin(), named.end(), [&](const auto& column) {
        const std::string& text = next[column.second].text;
        return column.first == Column::Id || column.first == Column::Period || isMissing(text) || isNumeric(text) ||
               isDigit(text.front()) || text.front() == '-' || mentions(text.substr(0, 2), "up");
    });
}

/// Nodes may be called "source" or "supply", so a header needs more than its words: a gap or a title above it, or to
/// be of another kind than the last.
bool startsBlock(std::span<const Row> rows, const OpenHeader& open, bool isSetApart, bool hasTitle) {
    const Row& row = rows.front();
    if (row.cells.size() < 2 || (open.ofArcs && !hasTitle && sameTexts(row, open.row, 0)))
        return false;
    if (filledCells(row) < 2) // A column of pandas beside its unnamed index, or else a title.
        return isSetApart && row.cells.size() == 2 && rows.size() > 1 && !rows[1][0].text.empty() && headsNodes(rows);
    if (!isSetApart && (!open.ofList || hasNumbers(row)))
        return false;
    if (!isSetApart)
        return open.ofArcs ? isOneOf(headerKey(row[firstFilled(row)].text), "id node nodes nodeid") && headsNodes(rows)
                           : isArcHeader(row);
    if (!hasNumbers(row) && isArcHeader(row))
        return !open.ofArcs || hasTitle || filledCells(row) > 2;
    if (headsAmountRow(rows) || (hasTitle && headsBareAmounts(rows)))
        return true;
    if (headsNodes(rows) || headsPeriodRows(rows))
        return hasTitle || !sameTexts(row, open.row, 0);
    const bool mayHeadMatrix = (hasTitle || !hasNumbers(row)) && isMatrixHeader(rows);
    if (open.ofList)
        return mayHeadMatrix && rows[1].cells.size() + 1 >= row.cells.size() &&
               (hasTitle || !isNumeric(rows[1][firstFilled(rows[1])].text));
    return mayHeadMatrix || sameTexts(row, open.row, hasTitle || !hasNumbers(row) ? 1 : 0);
}

std::vector<Patch> stacked(Patch patch) {
    std::vector<Row>& rows = patch.rows;
    std::vector<std::size_t> starts{0};
    if (const std::optional<std::size_t> header = headerAmong(rows)) {
        std::optional<OpenHeader> open{{rows[*header]}};
        for (std::size_t index = *header + 1, titles = 0; index < rows.size() && starts.size() <= kMostBlocks;
             ++index) {
            const std::size_t first = index - titles;
            // A lone cell is a title only after a gap; otherwise it may be a row that gives nothing but a name.
            const bool afterGap = rows[index].line > rows[index - 1].line + 1;
            if (startsBlock(std::span(rows).subspan(index), *open, afterGap || titles > 0, titles > 0)) {
                starts.push_back(first);
                open.emplace(OpenHeader{rows[index]});
                titles = 0;
                continue;
            }
            const bool mayBeTitle =
                afterGap || titles > 0 || open->ofArcs ||
                (!open->ofList && filledCells(rows[index]) == 1 && index + 1 < rows.size() &&
                 !hasNumbers(rows[index + 1]) && isMatrixHeader(std::span(rows).subspan(index + 1)));
            titles = mayBeTitle && filledCells(rows[index]) == 1 ? titles + 1 : 0;
        }
    }
    std::vector<Patch> parts(starts.size());
    for (std::size_t index = starts.size() - 1; index > 0; --index) {
        const auto first = rows.begin() + static_cast<std::ptrdiff_t>(starts[index]);
        parts[index] = {{std::make_move_iterator(first), std::make_move_iterator(rows.end())}, patch.firstColumn};
        rows.erase(first, rows.end());
    }
    parts[0] = std::move(patch);
    return parts;
}

/// Textbooks write a word such as "From" left of a matrix's labels, in a column of its own.
void dropCaptionColumn(Patch& patch) {
    const auto isCaption = [](const Row& row) {
        return isOneOf(headerKey(row[0].text), "from source sources origin origins plant plants factory factories") ||
               row[0].text.starts_with('(');
    };
    const auto isBlank = [](const Row& row) { return row[0].text.empty() || filledCells(row) == 1; };
    // A title may share its row with the caption of the columns.
    const auto isTitle = [](const Row& row) {
        return filledCells(row) == 2 && namesArcValue(row[0].text) && row[1].text.empty() && !hasNumbers(row);
    };
    const auto first = std::ranges::find_if(patch.rows, [&](const Row& row) { return !isBlank(row) && !isTitle(row); });
    if (first == patch.rows.begin() || first == patch.rows.end() || !hasNumbers(*first) ||
        isNumeric((*first)[1].text) ||
        std::none_of(patch.rows.begin(), first, [](const Row& row) { return filledCells(row) > 1; }) ||
        !std::all_of(first, patch.rows.end(), [&](const Row& row) { return isBlank(row) || isCaption(row); }))
        return;
    for (Row& row : patch.rows) {
        if (isTitle(row))
            row.cells.resize(1);
        else if (row.cells.size() > 1)
            row.cells.erase(row.cells.begin());
    }
    ++patch.firstColumn;
}

/// A matrix may have its supplies, or the numbers of its rows, left of its labels. The reader knows them on the right.
void moveLabelsFirst(std::vector<Row>& rows) {
    const auto isDemandRow = [](const Row& row) {
        return row[0].text.empty() && isDemandEdge(row[1].text) && hasNumbers(row);
    };
    const Row& header = rows.front();
    const auto body = std::span(rows).subspan(1);
    if (isArcHeader(header) || std::none_of(body.begin(), body.end(), isDemandRow) ||
        !std::all_of(body.begin(), body.end(),
                     [](const Row& row) { return row[0].text.empty() || isNumeric(row[0].text); }))
        return;
    const bool areSupplies = isSupplyEdge(header[0].text);
    if (!areSupplies && !isOneOf(headerKey(header[0].text), " no nr index id"))
        return;
    const std::size_t width = header.cells.size();
    for (Row& row : rows) {
        row.cells.resize(std::max(row.cells.size(), width));
        std::rotate(row.cells.begin(), row.cells.begin() + 1, row.cells.end());
        if (!areSupplies)
            row.cells.pop_back();
    }
}

/// Makes a row of each node's column, which is the shape that the readers know.
void turnToNodeRows(Block& block, std::size_t firstColumn) {
    const std::vector<Row> rows = std::exchange(block.table.rows, {});
    const Row& header = rows.front();
    checkTableSize(header.cells.size(), rows.size() * header.cells.size(), 0);
    block.table.isTurned = true;
    for (std::size_t place = 0; place < header.cells.size(); ++place) {
        Row turned{firstColumn + place + 1, {place == 0 ? Cell{"node"} : header[place]}};
        for (const Row& row : std::span(rows).subspan(1)) {
            const bool isBarePeriod = place == 0 && isNumeric(row[0].text);
            if (!isTotalLabel(row[0].text))
                turned.cells.push_back(isBarePeriod ? Cell{headerKey(header[0].text) + " " + row[0].text} : row[place]);
        }
        block.table.rows.push_back(std::move(turned));
    }
}

/// The first of the widest rows, unless that is wider than the header above it only by a remark.
std::size_t likelyHeader(const Table& table) {
    const std::size_t widest = guessLayout(table, TableKind::Arcs).headerRow;
    const std::vector<Cell>& cells = table.rows[widest].cells;
    const std::size_t numbersEnd = cells.rend() - std::find_if(cells.rbegin(), cells.rend(),
                                                               [](const Cell& cell) { return isNumeric(cell.text); });
    for (std::size_t index = 0; numbersEnd > 1 && index < widest; ++index)
        if (const Row& row = table.rows[index]; !hasNumbers(row) && row.cells.size() >= numbersEnd &&
                                                filledCells(row) + 1 >= numbersEnd && filledCells(row) > 1)
            return index;
    return widest;
}

/// Names the block by its range of cells.
Block blockOf(Patch patch, const Table& sheet) {
    dropCaptionColumn(patch);
    Block block{{}, {sheet.sheet, std::move(patch.rows), sheet.separator}};
    std::vector<Row>& rows = block.table.rows;
    const std::optional<std::size_t> known = headerAmong(rows);
    const std::size_t header = known ? *known : likelyHeader(block.table);
    for (std::size_t index = 0; index < header; ++index)
        if (filledCells(rows[index]) == 1 && !rows[index][0].text.starts_with("sep="))
            block.title = rows[index][firstFilled(rows[index])].text;
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(header));
    block.firstColumn = patch.firstColumn;
    takeUnitRow(block, isMatrixHeader(rows));
    block.name = cellReference({patch.firstColumn + 1, rows.front().line}) + ":" +
                 cellReference({patch.firstColumn + rows.front().cells.size(), rows.back().line});
    moveLabelsFirst(rows);
    if (block.title.empty() && isMatrixHeader(rows) && namesArcValue(rows[0][0].text))
        block.title = rows[0][0].text;
    if (headsPeriodRows(rows) && rows.size() < kMaxTableColumns)
        turnToNodeRows(block, patch.firstColumn);
    return block;
}

} // namespace

LinkKey Block::keyOf(const Row& row, bool isWayBack) const {
    constexpr double kPerDegree = 1e7;
    std::int64_t sum = 0;
    if (!courses.empty())
        if (const MapLine& shape = courses[&row - body().data()].shape; shape.size() > 2)
            for (const Location& vertex : shape)
                sum +=
                    3 * std::llround(vertex.longitude * kPerDegree) + 1009 * std::llround(vertex.latitude * kPerDegree);
    return {row[columns.at(isWayBack ? Column::To : Column::From)].text,
            row[columns.at(isWayBack ? Column::From : Column::To)].text, sum};
}

Block graphBlock(const std::string& name, TableRole role, Table table) {
    return {.name = name, .table = std::move(table), .title = name, .isOfGraph = true, .role = role};
}

std::vector<PeriodColumn> periodColumnsOf(const Row& header, TableKind kind, DateOrder order) {
    std::vector<PeriodColumn> periods;
    for (std::size_t place = 1; place < header.cells.size(); ++place) {
        const std::string& text = header[place].text;
        if (const auto period = parsePeriod(std::string_view(text).substr(0, text.find(" (")), order)) {
            periods.push_back({place, *period});
            continue;
        }
        constexpr std::size_t kLongestHeader = 60;
        if (text.empty() || text.size() > kLongestHeader || !mentions(text, "0 1 2 3 4 5 6 7 8 9") ||
            columnNamed(
                text.substr(0, text.find_first_of("([")) + (text.back() == ')' || text.back() == ']' ? "?" : ""), kind))
            continue;
        const std::string_view whole = std::string_view(text).substr(0, text.find_last_not_of(")]") + 1);
        for (std::size_t at = 0; (at = whole.find_first_of(" _@([", at + 1)) != std::string_view::npos;) {
            const auto meaning = columnNamed(whole.substr(0, at), kind);
            const auto period = parsePeriod(whole.substr(at + 1), order);
            // "cost_3" is a third cost, while "cost1_3" and "cost week 3" are by period.
            const bool isOtherCost =
                meaning == Column::Cost1 && !isDigit(whole[at - 1]) && isNumeric(whole.substr(at + 1));
            if (meaning && period && !isOtherCost &&
                isOneOf(toString(*meaning), "transit lower capacity cost1 cost2 supply demand")) {
                periods.push_back({place, *period, meaning});
                break;
            }
        }
    }
    return periods;
}

std::optional<std::size_t> amountColumnOf(const Row& header) {
    for (std::size_t place = 0; place < header.cells.size(); ++place)
        if (isOneOf(headerKey(header[place].text), "amount quantity qty units volume value orderquantity orderqty "
                                                   "quantityordered menge"))
            return place;
    return std::nullopt;
}

std::optional<std::size_t> capacityColumnOf(const Row& header) {
    if (const auto plain = columnsNamedIn(header, TableKind::Arcs).extract(Column::Capacity))
        return plain.mapped();
    for (std::size_t place = 1; place < header.cells.size(); ++place)
        if (isCapacityLabel(header[place].text))
            return place;
    return std::nullopt;
}

bool isArcHeader(const Row& row) {
    const auto named = columnsNamedIn(row, TableKind::Arcs);
    return named.contains(Column::From) && named.contains(Column::To);
}

bool isNodeHeader(const Row& row) {
    auto named = columnsNamedIn(row, TableKind::Nodes);
    const std::vector<PeriodColumn> periods = periodColumnsOf(row, TableKind::Nodes);
    const auto id = named.extract(Column::Id);
    named.erase(Column::Period);
    if (hasNumbers(row)) // Only periods that count up from the start can be told from a row of values.
        return !id.empty() && periods.size() > 1 && periods[0].period.value <= 1 &&
               periods[1].period.value == periods[0].period.value + 1;
    if (periods.size() > 1 || (!id.empty() && !named.empty()))
        return true;
    if (id.empty() && isSiteCaption(row[0].text) && capacityColumnOf(row) && !isArcHeader(row))
        return true;
    if (id.empty())
        return std::any_of(named.begin(), named.end(),
                           [&](const auto& column) {
                               return column.second > 0 && row[column.second].text.size() > 1 && row.cells.size() > 1;
                           }) &&
               !isArcHeader(row);
    // A list of arcs may end in their names and capacities.
    return !isOneOf(headerKey(row[id.mapped()].text), "id name label") &&
           (amountColumnOf(row) || capacityColumnOf(row));
}

bool isDemandKind(std::string_view text) {
    return isOneOf(headerKey(text), "demand sink customer destination market shelter");
}

std::vector<Block> blocksOf(Table sheet, const std::string& name) {
    std::vector<Block> blocks, constraints = takeConstraints(sheet);
    dropSideNotes(sheet.rows);
    for (Patch& strip : sideBySide({std::exchange(sheet.rows, {})}))
        for (Patch& band : stacked(std::move(strip)))
            for (Patch& patch : sideBySide(std::move(band)))
                if (!patch.rows.empty())
                    blocks.push_back(blockOf(std::move(patch), sheet));
    if (blocks.size() + constraints.size() > kMostBlocks)
        throw InputError(fmt::format("{} holds more tables than the limit of {}", inQuotes(name), kMostBlocks));
    for (Block& block : blocks) {
        block.name = blocks.size() == 1 ? name : name + "!" + block.name;
        block.title = blocks.size() == 1 && !block.title.empty() ? name + ": " + block.title
                      : block.title.empty()                      ? name
                                                                 : block.title;
        turnAmountRows(block);
    }
    for (Block& block : constraints) {
        block.name = name + "!" + block.name;
        blocks.push_back(std::move(block));
    }
    return blocks;
}

std::optional<Block> blockIn(const Table& sheet, std::string_view range) {
    const std::optional<CellRange> cells = parseCellRange(range);
    if (!cells)
        return std::nullopt;
    std::vector<Row> rows = columnsBetween(sheet.rows, cells->first.column - 1, cells->last.column);
    std::erase_if(rows, [&](const Row& row) { return row.line < cells->first.line || row.line > cells->last.line; });
    if (rows.empty())
        throw InputError("the cells " + std::string(range) + " are empty");
    Block block = blockOf({std::move(rows), cells->first.column - 1}, sheet);
    turnAmountRows(block);
    return block;
}

} // namespace flowfront
