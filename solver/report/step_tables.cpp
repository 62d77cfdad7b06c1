#include "solver/report/step_tables.h"

#include "solver/io/csv.h"
#include "solver/methods/method.h"
#include "solver/model/name_list.h"
#include "solver/report/tex_text.h"

#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>

namespace flowfront {
namespace {

constexpr std::size_t kLongestUnwrapped = 14;

StepTable emptyTable(const TableHeading& heading) {
    return {std::string(heading.title), {heading.headers.begin(), heading.headers.end()}};
}

void appendRow(StepTable& table, TableRow row) {
    row.resize(table.headers.size());
    table.rows.push_back(std::move(row));
}

/// A column of short cells is as wide as they are. The others wrap, and share what is left of the line.
std::string columnsOf(const StepTable& table) {
    constexpr std::size_t kLettersInLine = 150, kLettersBetween = 3;
    constexpr double kMostShareUnwrapped = 0.8;
    std::vector<std::size_t> widths;
    for (std::size_t column = 0; column < table.headers.size(); ++column) {
        widths.push_back(table.headers[column].size());
        for (const TableRow& row : table.rows)
            widths.back() = std::max(widths.back(), row[column].size());
    }
    const std::size_t gaps = kLettersBetween * widths.size();
    std::size_t taken = gaps, wrapped = 0;
    for (const std::size_t width : widths)
        (width > kLongestUnwrapped ? wrapped : taken) += width;
    const double spare = 1 - std::min(static_cast<double>(taken) / kLettersInLine, kMostShareUnwrapped);
    std::string columns;
    for (const std::size_t width : widths)
        columns += width <= kLongestUnwrapped || taken + wrapped <= kLettersInLine
                       ? "l"
                       : fmt::format("p{{{:.3f}\\linewidth}}",
                                     spare * static_cast<double>(width) / static_cast<double>(wrapped));
    return columns;
}

/// A cell that may wrap is not stretched to its column, and a set breaks between its arcs and not within one.
std::string texCell(const std::string& cell) {
    std::string text = texEscaped(withMinusSigns(cell));
    if (const std::string arrow = texEscaped("→"); cell.starts_with('{'))
        boost::replace_all(text, " " + arrow + " ", "~" + arrow + "~");
    return cell.size() > kLongestUnwrapped ? "\\raggedright " + text : text;
}

} // namespace

StepTable iterationTable(const Stage& stage, const TraceState& state, std::size_t table) {
    if (table >= stage.method().tables.size())
        throw std::invalid_argument(fmt::format("{} has no table number {}", stage.method().name, table));
    StepTable result = emptyTable(stage.method().tables[table]);
    if (table >= state.iterations.tables.size())
        return result;
    const IterationTables::Rows& rows = state.iterations.tables[table];
    if (rows.forgotten > 0)
        result.title += fmt::format(", from row {} on", rows.forgotten + 1);
    for (const TableRow& row : rows.kept)
        appendRow(result, row);
    return result;
}

StepTable stateTable(const Stage& stage, const TraceState& state, StateTable::Subject subject) {
    const StateTable cells(stage, subject);
    StepTable table{subject == StateTable::Subject::Nodes ? "The nodes" : "The arcs", {}};
    table.rows.resize(cells.rowCount(state));
    for (std::size_t column = 0; column < cells.columnCount(); ++column) {
        TableRow texts;
        for (std::size_t row = 0; row < table.rows.size(); ++row)
            texts.push_back(cells.cell(state, row, column));
        if (column > 0 && std::all_of(texts.begin(), texts.end(), [](const std::string& text) { return text.empty(); }))
            continue;
        table.headers.emplace_back(cells.header(column));
        for (std::size_t row = 0; row < table.rows.size(); ++row)
            table.rows[row].push_back(std::move(texts[row]));
    }
    return table;
}

TableGatherer::TableGatherer(const Stage& stage, std::string_view name) {
    std::vector<std::string> names;
    for (const TableHeading& heading : stage.method().tables)
        names.emplace_back(heading.name);
    number_ = std::find(names.begin(), names.end(), name) - names.begin();
    if (number_ == names.size())
        throw std::invalid_argument(
            fmt::format("{} has no table \"{}\"; it has {}", stage.method().name, name, nameList(names)));
    table_ = emptyTable(stage.method().tables[number_]);
}

void TableGatherer::add(const Event& event) {
    for (const RowChange& change : event.change.rows) {
        if (change.table != number_)
            continue;
        if (change.replaced && !table_.rows.empty())
            table_.rows.pop_back();
        appendRow(table_, change.row);
    }
}

std::string csvOf(const StepTable& table) {
    Table cells;
    const auto add = [&](const TableRow& row) {
        cells.rows.emplace_back();
        for (const std::string& text : row) // A spreadsheet would take "-5/4" for a formula.
            cells.rows.back().cells.push_back(Decimal::parse(text) ? Cell{text, true} : Cell{withMinusSigns(text)});
    };
    add(table.headers);
    std::for_each(table.rows.begin(), table.rows.end(), add);
    return writeCsvFile(cells);
}

std::string latexOf(const StepTable& table) {
    const auto line = [](const TableRow& row) {
        std::string text;
        for (const std::string& cell : row)
            text += (text.empty() ? "{}" : " & ") + texCell(cell);
        return text + " \\tabularnewline\n";
    };
    std::string text = texOpening("A Flowfront table", "longtable",
                                  "\\usepackage[a4paper, landscape, margin=15mm]{geometry}\n  \\usepackage{longtable}");
    text += fmt::format(
        "\\begingroup\\small\n\\begin{{longtable}}{{{}}}\n\\caption{{{}}}\\\\\n\\hline\n{}\\hline\n\\endhead\n",
        columnsOf(table), texEscaped(table.title), line(table.headers));
    for (const TableRow& row : table.rows)
        text += line(row);
    return text + "\\hline\n\\end{longtable}\n\\endgroup\n" + std::string(kTexClosing);
}

} // namespace flowfront
