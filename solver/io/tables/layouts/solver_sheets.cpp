#include "solver/io/tables/layouts/solver_sheets.h"

#include "solver/io/cell_reference.h"
#include "solver/io/tables/cells.h"
#include "solver/io/tables/layouts/constraint_rows.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

/// The most rows or columns of totals, signs and amounts at one edge.
constexpr std::size_t kMostStrips = 7;
/// A matrix and its edges have at most so many empty lines between them.
constexpr std::size_t kWidestGap = 2;

/// A column right of a matrix or a row under it, with a cell for each row or each column of the matrix.
struct Strip {
    std::string label;
    std::vector<Cell> cells{};
    std::size_t place = 0; ///< The column, or the position of the row in the sheet.

    std::optional<Relation> relation() const {
        for (const Cell& cell : cells)
            if (const std::optional<Relation> sign = relationOf(cell.text))
                return sign;
        return std::nullopt;
    }
    bool isComputed() const { return !relation() && (label.empty() || isFlowLabel(label)); }
};

/// A matrix with constraints. Rows go by their positions in the sheet.
struct ConstrainedMatrix {
    std::size_t header = 0;
    std::size_t labelColumn = 0;
    /// Whether the labels also serve another matrix, which stands between them and this one.
    bool sharesLabels = false;
    std::vector<std::size_t> rows{};
    std::vector<std::size_t> columns{};
    std::vector<Strip> beside{};
    std::vector<Strip> below{};
};

bool isSign(const Cell& cell) {
    return relationOf(cell.text).has_value();
}

bool isName(const Cell& cell) {
    return isWording(cell.text) && !isSign(cell);
}

double roughValue(const Cell& cell) {
    try {
        return isNumeric(cell.text) ? parseNumber(cell.text).toDouble() : 0;
    } catch (const InputError&) { // Such a cell only makes a total differ.
        return 0;
    }
}

std::string mirrored(const std::string& sign) {
    const std::optional<Relation> relation = relationOf(sign);
    return relation == Relation::AtMost ? ">=" : relation == Relation::AtLeast ? "<=" : sign;
}

class ConstraintTaker {
public:
    explicit ConstraintTaker(Table& sheet) : sheet_(sheet), rows_(sheet.rows) {}

    std::vector<Block> take() {
        bool hasSigns = false;
        for (std::size_t row = 1; row < rows_.size(); ++row) {
            for (std::size_t column = 1; column < rows_[row].cells.size(); ++column) {
                if (!isSign(rows_[row][column]))
                    continue;
                hasSigns = true;
                if (isSign(rows_[row - 1][column]) || isSign(rows_[row][column - 1]))
                    continue;
                if (const std::optional<ConstrainedMatrix> matrix = matrixAt(row, column)) {
                    addTables(*matrix, true);
                    addTables(*matrix, false);
                    erase(*matrix);
                }
            }
        }
        if (hasSigns) {
            std::ranges::move(takeConstraintRows(sheet_), std::back_inserter(blocks_));
            eraseObjective();
            dropBlanks(rows_);
        }
        return std::move(blocks_);
    }

private:
    /// The nearest name on the left, or failing that the row's first number.
    std::size_t labelColumnOf(const Row& row, std::size_t column) const {
        while (column > firstFilled(row) && !isName(row[--column])) {
        }
        return column;
    }

    /// The matrix that has its first sign in that cell.
    std::optional<ConstrainedMatrix> matrixAt(std::size_t row, std::size_t column) const {
        ConstrainedMatrix matrix{row - 1};
        if (isSign(rows_[row][column + 1])) {
            const auto isHeader = [column](const Row& each) {
                return isName(each[column]) ||
                       (!isName(each[column - 1]) && each[column].text == "1" && each[column + 1].text == "2");
            };
            while (matrix.header > 0 && !isHeader(rows_[matrix.header]))
                --matrix.header;
        }
        if (isArcHeader(rows_[matrix.header]))
            return std::nullopt;
        matrix.labelColumn = labelColumnOf(rows_[matrix.header + 1], column);
        findColumns(matrix, column);
        if (matrix.columns.size() < 2)
            return std::nullopt;
        for (std::size_t next = matrix.header + 1; next < rows_.size() && isNear(next); ++next) {
            const std::string& label = rows_[next][matrix.labelColumn].text;
            if (label.empty() || isFlowLabel(label) || isEdge(label) || isObjectiveLabel(label) ||
                isSign(rows_[next][matrix.columns[0]]) || isName(rows_[next][matrix.columns[0]]) ||
                (filledCells(rows_[next]) == 1 && rows_[next].line > rows_[next - 1].line + 1))
                break;
            matrix.rows.push_back(next);
        }
        if (matrix.rows.empty())
            return std::nullopt;
        findStripsBeside(matrix);
        findStripsBelow(matrix);
        const auto hasSigns = [](const Strip& strip) { return strip.relation().has_value(); };
        return std::ranges::any_of(matrix.beside, hasSigns) || std::ranges::any_of(matrix.below, hasSigns)
                   ? std::optional(matrix)
                   : std::nullopt;
    }

    bool isNear(std::size_t row) const { return rows_[row].line <= rows_[row - 1].line + 1 + kWidestGap; }

    void findColumns(ConstrainedMatrix& matrix, std::size_t signColumn) const {
        const Row& header = rows_[matrix.header];
        std::size_t first = matrix.labelColumn + 1;
        while (first < signColumn && !isFilled(header[first]))
            ++first;
        for (std::size_t again = first + 1; again <= signColumn; ++again) {
            if (header[again].text == header[first].text) {
                first = again;
                matrix.sharesLabels = true;
            }
        }
        for (std::size_t column = first; isFilled(header[column]) && !isFlowLabel(header[column].text) &&
                                         !isEdge(header[column].text) && !isSign(rows_[matrix.header + 1][column]);
             ++column)
            matrix.columns.push_back(column);
    }

    void findStripsBeside(ConstrainedMatrix& matrix) const {
        for (std::size_t column = matrix.columns.back() + 1, gap = 0;
             gap <= kWidestGap && matrix.beside.size() < kMostStrips; ++column) {
            Strip strip{rows_[matrix.header][column].text, {}, column};
            for (const std::size_t row : matrix.rows)
                strip.cells.push_back(rows_[row][column]);
            if (std::ranges::any_of(strip.cells, isName))
                return;
            if (strip.label.empty() && matrix.header > 0 && isEdge(rows_[matrix.header - 1][column].text))
                strip.label = rows_[matrix.header - 1][column].text;
            gap = strip.label.empty() && std::ranges::none_of(strip.cells, isFilled) ? gap + 1 : 0;
            if (gap == 0)
                matrix.beside.push_back(std::move(strip));
        }
    }

    void findStripsBelow(ConstrainedMatrix& matrix) const {
        for (std::size_t row = matrix.rows.back() + 1;
             row < rows_.size() && isNear(row) && matrix.below.size() < kMostStrips; ++row) {
            const Cell& label = rows_[row][labelColumnOf(rows_[row], matrix.columns[0])];
            Strip strip{isName(label) ? label.text : "", {}, row};
            for (const std::size_t column : matrix.columns)
                strip.cells.push_back(rows_[row][column]);
            if (std::ranges::any_of(strip.cells, isName) || isObjectiveLabel(strip.label) ||
                (std::ranges::none_of(strip.cells, isFilled) && !isFlowLabel(strip.label)))
                return;
            matrix.below.push_back(std::move(strip));
        }
    }

    /// A constraint between two computed strips is a balance, which a network keeps by itself.
    void addTables(const ConstrainedMatrix& matrix, bool isBeside) {
        const std::vector<Strip>& strips = isBeside ? matrix.beside : matrix.below;
        for (std::size_t index = 0; index < strips.size(); ++index) {
            const Strip& strip = strips[index];
            const bool followsSigns = index > 0 && strips[index - 1].relation(),
                       leadsSigns = index + 1 < strips.size() && strips[index + 1].relation();
            if (strip.relation() || isFlowLabel(strip.label) || (strip.label.empty() && !followsSigns))
                continue;
            // Left of the signs stands a total under any name, unless the total is on their right.
            const bool isMirrored =
                !followsSigns && leadsSigns && index + 2 < strips.size() && isFlowLabel(strips[index + 2].label);
            if (!followsSigns && leadsSigns && !isMirrored)
                continue;
            Strip signs = followsSigns ? strips[index - 1] : isMirrored ? strips[index + 1] : Strip{};
            signs.cells.resize(strip.cells.size());
            for (Cell& sign : signs.cells)
                sign.text = isMirrored ? mirrored(sign.text) : sign.text;
            addTable(matrix, isBeside, strip, signs);
        }
    }

    /// Amounts under a label such as "RHS" go by their sign, and if that is "=" by their edge.
    static std::string headerOf(const Strip& amounts, std::optional<Relation> relation, bool isBeside) {
        const std::string& label = amounts.label;
        if (isCapacityLabel(label) || columnNamed(label, TableKind::Nodes) || (!relation && !isEdge(label)))
            return label;
        if (isEdge(label))
            return isDemandEdge(label) ? "Demand" : "Supply";
        if (relation == Relation::Equal)
            return isBeside ? "Supply" : "Demand";
        return relation == Relation::AtMost ? "Capacity" : "Demand";
    }

    void addTable(const ConstrainedMatrix& matrix, bool isBeside, const Strip& amounts, const Strip& signs) {
        const std::string header = headerOf(amounts, signs.relation(), isBeside);
        const auto placeOf = [&](std::size_t index) {
            return isBeside ? CellPlace{amounts.place + 1, rows_[matrix.rows[index]].line}
                            : CellPlace{matrix.columns[index] + 1, rows_[amounts.place].line};
        };
        Block block{cellReference(placeOf(0)) + ":" + cellReference(placeOf(amounts.cells.size() - 1)),
                    {sheet_.sheet, {}, sheet_.separator},
                    isCapacityLabel(header) ? "Supply" : header};
        block.table.isTurned = !isBeside;
        block.isOfConstraints = true;
        block.table.rows.push_back({isBeside ? rows_[matrix.header].line : matrix.labelColumn + 1,
                                    {{isDemandEdge(header) ? "Customer" : "Site"}, {}, {header}}});
        for (std::size_t index = 0; index < amounts.cells.size(); ++index)
            block.table.rows.push_back({isBeside ? placeOf(index).line : placeOf(index).column,
                                        {isBeside ? rows_[matrix.rows[index]][matrix.labelColumn]
                                                  : rows_[matrix.header][matrix.columns[index]],
                                         signs.cells[index], amounts.cells[index]}});
        if (isBeside && signs.relation() == Relation::AtLeast && hasWord(amounts.label, "min minimum") &&
            !hasWord(amounts.label, "demand"))
            block.fault = fmt::format("{}: the column {} gives the least that each site has to ship, which a supply "
                                      "cannot say; give that as the lower bound of a lane",
                                      sheet_.placeOf(rows_[matrix.header]), inQuotes(amounts.label));
        blocks_.push_back(std::move(block));
    }

    /// The positions of the lone cells just above the header, from the nearest.
    std::vector<std::size_t> titlesOf(const ConstrainedMatrix& matrix) const {
        std::vector<std::size_t> titles;
        for (std::size_t row = matrix.header; row > 0 && isNear(row) && titles.size() < 3; --row) {
            const auto isInside = [&](std::size_t column) { return isFilled(rows_[row - 1][column]); };
            if (hasNumbers(rows_[row - 1]) || std::ranges::count_if(matrix.columns, isInside) > 1)
                break;
            titles.push_back(row - 1);
        }
        return titles;
    }

    /// Shipments add up to their totals. Constraints may also stand at the edges of the costs, which do not.
    bool holdsShipments(const ConstrainedMatrix& matrix) const {
        const bool isBeside = std::ranges::any_of(matrix.beside, &Strip::isComputed);
        const std::vector<Strip>& strips = isBeside ? matrix.beside : matrix.below;
        const auto found = std::ranges::find_if(strips, &Strip::isComputed);
        const Strip* totals = found == strips.end() ? nullptr : &*found;
        constexpr double kRoundingShare = 1e-3;
        bool addsUp = totals != nullptr;
        for (std::size_t index = 0; addsUp && index < totals->cells.size(); ++index) {
            double sum = 0;
            for (const std::size_t other : isBeside ? matrix.columns : matrix.rows)
                sum += roughValue(isBeside ? rows_[matrix.rows[index]][other] : rows_[other][matrix.columns[index]]);
            addsUp = std::abs(sum - roughValue(totals->cells[index])) <= kRoundingShare * std::abs(sum);
        }
        std::string title = rows_[matrix.header][matrix.labelColumn].text;
        for (const std::size_t row : titlesOf(matrix))
            for (const Cell& cell : rows_[row].cells)
                title += " " + cell.text;
        return addsUp || matrix.sharesLabels ||
               (totals && (namesSolution(title) || (!namesArcValue(title) && isHeaderRepeated(matrix))));
    }

    bool isHeaderRepeated(const ConstrainedMatrix& matrix) const {
        const Row& header = rows_[matrix.header];
        const auto startsHeader = [&](const Cell& a, const Cell& b) {
            return a.text == header[matrix.columns[0]].text && b.text == header[matrix.columns[1]].text &&
                   &a != &header[matrix.columns[0]];
        };
        return std::ranges::any_of(rows_, [&](const Row& row) {
            return std::adjacent_find(row.cells.begin(), row.cells.end(), startsHeader) != row.cells.end();
        });
    }

    void clear(std::size_t row, std::size_t first, std::size_t last) {
        for (std::size_t column = first; column <= last && column < rows_[row].cells.size(); ++column)
            rows_[row].cells[column] = {};
    }

    void erase(const ConstrainedMatrix& matrix) {
        const bool isWhole = holdsShipments(matrix);
        const std::size_t last = matrix.beside.empty() ? matrix.columns.back() : matrix.beside.back().place;
        std::size_t left = matrix.labelColumn; // With a caption such as "From" before the labels.
        const auto isCaption = [&](std::size_t row) {
            const std::string& text = rows_[row][left - 1].text;
            return text.empty() || text.starts_with('(') || isSiteCaption(text);
        };
        if (left > 0 && std::ranges::all_of(matrix.rows, isCaption))
            --left;
        const std::size_t first = !isWhole ? matrix.columns.back() + 1 : matrix.sharesLabels ? matrix.columns[0] : left;
        for (const std::size_t row : titlesOf(matrix))
            clear(row, first, last);
        for (std::size_t row = matrix.header; row <= matrix.rows.back(); ++row)
            clear(row, first, last);
        for (const Strip& strip : matrix.below)
            clear(strip.place, matrix.sharesLabels ? matrix.columns[0] - 1 : left, last);
    }

    /// The cost of the plan is one number, right of its label or under it.
    void eraseObjective() {
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            std::vector<Cell>& cells = rows_[row].cells;
            for (auto label = cells.begin(); label != cells.end(); ++label) {
                if (!isObjectiveLabel(label->text))
                    continue;
                const std::size_t column = label - cells.begin();
                const auto next = std::find_if(label + 1, cells.end(), isFilled);
                if (next != cells.end() && standsForNumber(next->text) &&
                    (column == 0 || !isFilled(cells[column - 1])) && std::none_of(next + 1, cells.end(), isFilled))
                    clear(row, column, cells.size());
                else if (next == cells.end() && row + 1 < rows_.size() &&
                         standsForNumber(rows_[row + 1][column].text) && !isFilled(rows_[row + 1][column + 1]) &&
                         (column == 0 || !isFilled(rows_[row + 1][column - 1])))
                    for (const std::size_t each : {row, row + 1})
                        clear(each, column, column);
            }
        }
    }

    Table& sheet_;
    std::vector<Row>& rows_;
    std::vector<Block> blocks_;
};

} // namespace

std::vector<Block> takeConstraints(Table& sheet) {
    return ConstraintTaker(sheet).take();
}

} // namespace flowfront
