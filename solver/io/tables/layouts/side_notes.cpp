#include "solver/io/tables/layouts/side_notes.h"

#include "solver/io/columns.h"
#include "solver/io/tables/cells.h"

namespace flowfront {
namespace {

bool readsAsRemark(const std::string& text) {
    return wordsOf(text).size() > 2 || text.starts_with("<-") || text.starts_with("←") || text.starts_with('*') ||
           isOneOf(headerKey(text), "note notes remark remarks comment comments hinweis bemerkung anmerkung");
}

/// Left of a table, a column of text may be its labels, and is then beside most of its rows of numbers.
bool holdsRemarks(const std::vector<Row>& rows, std::size_t column, bool isLast) {
    std::size_t filled = 0, remarks = 0, numericRows = 0, labelled = 0;
    for (const Row& row : rows) {
        const std::string& text = row[column].text;
        if (standsForNumber(text) || columnNamed(text, TableKind::Arcs) || columnNamed(text, TableKind::Nodes))
            return false;
        filled += text.empty() ? 0 : 1;
        remarks += readsAsRemark(text) ? 1 : 0;
        numericRows += hasNumbers(row) ? 1 : 0;
        labelled += !text.empty() && hasNumbers(row) ? 1 : 0;
    }
    return 2 * remarks >= filled && (isLast || 2 * labelled < numericRows);
}

} // namespace

void dropSideNotes(std::vector<Row>& rows) {
    std::vector<bool> used;
    for (const Row& row : rows) {
        used.resize(std::max(used.size(), row.cells.size()));
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            used[column] = used[column] || isFilled(row.cells[column]);
    }
    if (std::count(used.begin(), used.end(), true) < 3)
        return;
    bool any = false;
    for (std::size_t column = 0; column < used.size(); ++column) {
        const bool isLast = column + 1 == used.size();
        if (!used[column] || (column > 0 && used[column - 1]) || (!isLast && used[column + 1]) ||
            !holdsRemarks(rows, column, isLast))
            continue;
        any = true;
        for (Row& row : rows)
            if (column < row.cells.size())
                row.cells[column] = {};
    }
    if (any)
        dropBlanks(rows);
}

} // namespace flowfront
