#include "solver/io/csv.h"

#include "solver/io/columns.h"
#include "solver/io/text.h"
#include "solver/io/values.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

#include <map>

namespace flowfront {
namespace {

/// Also true of such a text behind apostrophes, so that guarding can be undone exactly.
bool looksLikeFormula(std::string_view text) {
    const std::size_t start = text.find_first_not_of('\'');
    return start != std::string_view::npos && std::string_view("=+-@\t\r").find(text[start]) != std::string_view::npos;
}

class CsvReader {
public:
    CsvReader(std::string_view text, char separator) : text_(text), separator_(separator) {}

    Table read(std::size_t mostRows, bool forgiving) {
        Table table{{}, {}, separator_};
        for (; at_ < text_.size() && table.rows.size() < mostRows; ++line_) {
            Row row{line_};
            row.cells.reserve(table.rows.empty() ? 0 : std::min(table.rows.back().cells.size(), kUsualWidth));
            do {
                if (row.cells.size() == kMaxTableColumns && !forgiving)
                    throw InputError(
                        fmt::format("line {}: more columns than the limit of {}", line_, kMaxTableColumns));
                row.cells.push_back({readCell(forgiving)});
            } while (at_ < text_.size() && text_[at_++] == separator_);
            while (!row.cells.empty() && row.cells.back().text.empty())
                row.cells.pop_back();
            if (row.cells.capacity() > 2 * row.cells.size() + kUsualWidth)
                row.cells.shrink_to_fit();
            if (!row.cells.empty())
                table.rows.push_back(std::move(row));
        }
        return table;
    }

private:
    static constexpr std::size_t kUsualWidth = 8;

    std::string_view takeUnquoted() {
        const std::size_t start = at_;
        while (at_ < text_.size() && text_[at_] != separator_ && text_[at_] != '\n')
            ++at_;
        return trimmed(text_.substr(start, at_ - start));
    }

    std::string readCell(bool forgiving) {
        while (at_ < text_.size() && text_[at_] == ' ')
            ++at_;
        std::string cell = at_ < text_.size() && text_[at_] == '"' ? takeQuoted(forgiving) : std::string();
        cell += takeUnquoted();
        if (cell.starts_with('\'') && looksLikeFormula(cell))
            cell.erase(0, 1);
        return cell;
    }

    std::string takeQuoted(bool forgiving) {
        const std::size_t firstLine = line_;
        std::string cell;
        for (++at_; at_ < text_.size(); ++at_) {
            if (text_[at_] == '"' && (++at_ == text_.size() || text_[at_] != '"'))
                return cell;
            line_ += text_[at_] == '\n' ? 1 : 0;
            cell += text_[at_];
        }
        if (!forgiving)
            throw InputError(fmt::format("line {}: a quotation mark is never closed", firstLine));
        return cell;
    }

    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
    std::size_t line_ = 1;
};

/// A separator under which a known header appears wins; else the one that gives the most rows of one width.
std::pair<bool, std::size_t> fitOf(const Table& sample) {
    std::map<std::size_t, std::size_t> rowsOfWidth;
    std::size_t best = 0;
    for (const Row& row : sample.rows)
        if (row.cells.size() > 1)
            best = std::max(best, ++rowsOfWidth[row.cells.size()]);
    return {findHeader(sample, TableKind::Arcs) || findHeader(sample, TableKind::Nodes), best};
}

/// Counts the cells without storing them, which takes a fraction of the time and none of the memory.
void checkCsvSize(std::string_view text, char separator) {
    std::size_t cells = 0, rows = 0, column = 1, filled = 0;
    bool quoted = false, mayOpen = true;
    for (const char letter : text) {
        if (letter == '"' && (quoted || mayOpen)) {
            quoted = !quoted;
            mayOpen = true;
        } else if (!quoted && letter == '\n') {
            cells += filled;
            rows += filled > 0 ? 1 : 0;
            column = 1, filled = 0, mayOpen = true;
        } else if (!quoted && letter == separator) {
            ++column;
            mayOpen = true;
        } else if (letter != ' ') {
            filled = column;
            mayOpen = false;
        }
    }
    checkTableSize(rows + 1, cells + filled, text.size());
}

} // namespace

void checkTableSize(std::size_t rows, std::size_t cells, std::size_t textBytes) {
    constexpr std::size_t kBytesPerCell = 56, kBytesPerRow = 600; // A row becomes an arc.
    if (cells > kMaxTableCells)
        throw InputError(fmt::format("it has more cells than the limit of {}", kMaxTableCells));
    requireMemory(rows * kBytesPerRow + cells * kBytesPerCell + 2 * textBytes,
                  fmt::format("a table of {} cells", cells));
}

Table readCsv(std::string_view text, char separator) {
    checkCsvSize(text, separator);
    return CsvReader(text, separator).read(kMaxTableCells, false);
}

Table readCsv(std::string_view text) {
    constexpr std::size_t kSampleBytes = 200'000, kSampleRows = 200;
    char best = ',';
    std::pair<bool, std::size_t> bestFit;
    for (const char separator : {'\t', ';', ',', '|'}) {
        if (const auto fit = fitOf(CsvReader(text.substr(0, kSampleBytes), separator).read(kSampleRows, true));
            fit > bestFit) {
            best = separator;
            bestFit = fit;
        }
    }
    return readCsv(text, best);
}

std::string writeCsvRow(const std::vector<Cell>& cells, char separator) {
    std::string line;
    for (const Cell& cell : cells) {
        std::string text = (!cell.isNumber && looksLikeFormula(cell.text) ? "'" : "") + cell.text;
        // Without commas between cells, 1.125 could be taken for a thousand; 1.1250 cannot.
        if (cell.isNumber && separator != ',' && text.find('.') != std::string::npos && !markShownBy(text))
            text += '0';
        if (&cell != &cells.front())
            line += separator;
        if (text.find_first_of(",;\t\"\n\r") == std::string::npos && text.find(separator) == std::string::npos &&
            trimmed(text) == text) {
            line += text;
            continue;
        }
        line += '"';
        for (const char letter : text)
            line.append(letter == '"' ? 2 : 1, letter);
        line += '"';
    }
    return line + '\n';
}

std::string writeCsv(const Table& table) {
    std::string text;
    for (const Row& row : table.rows)
        text += writeCsvRow(row.cells, table.separator);
    return text;
}

std::string writeCsvFile(const Table& table) {
    const std::string text = writeCsv(table);
    return (isAscii(text) ? "" : "\uFEFF") + text;
}

} // namespace flowfront
