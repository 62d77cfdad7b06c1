#include "solver/io/syntax/xlsx.h"

#include "solver/io/cell_reference.h"
#include "solver/io/csv.h"
#include "solver/io/syntax/xlsx_styles.h"
#include "solver/io/syntax/zip_archive.h"
#include "solver/model/error.h"
#include "solver/model/numbers.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace flowfront {
namespace {

constexpr std::size_t kEscapeLength = 7;
constexpr std::size_t kMostWorkbookText = 1'000'000'000;
/// The size is checked each time that so many bytes have been added.
constexpr std::size_t kBytesBetweenChecks = std::size_t{1} << 24;

std::optional<double> storedNumber(std::string_view stored) {
    double value = 0;
    const auto parsed = std::from_chars(stored.data(), stored.data() + stored.size(), value);
    return parsed.ec == std::errc() && parsed.ptr == stored.data() + stored.size() ? std::optional(value)
                                                                                   : std::nullopt;
}

/// A spreadsheet shows 15 digits, and stores the 1.1 that was typed as 1.1000000000000001.
std::string asShown(const std::string& stored) {
    const std::optional<double> value =
        stored.find_first_of(".eE") == std::string::npos ? std::nullopt : storedNumber(stored);
    const auto shown = value ? Decimal::parse(fmt::format("{:.15g}", *value)) : std::nullopt;
    return shown ? shown->toString() : stored;
}

std::string unescaped(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::optional<char32_t> letter = escapedLetter(text);
        if (!letter || *letter == 0 || !utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(*letter))) {
            result += text.front();
            text.remove_prefix(1);
            continue;
        }
        text.remove_prefix(kEscapeLength);
        std::array<utf8proc_uint8_t, 4> bytes{};
        if (*letter != '\r' || !text.starts_with('\n'))
            result.append(bytes.begin(),
                          bytes.begin() + utf8proc_encode_char(static_cast<utf8proc_int32_t>(*letter), bytes.data()));
    }
    return std::string(trimmed(result));
}

std::string richText(pugi::xml_node holder) {
    std::string text = xml::child(holder, "t").text().get();
    for (const pugi::xml_node run : xml::children(holder, "r"))
        text += xml::child(run, "t").text().get();
    return unescaped(text);
}

bool holdsComputedValue(pugi::xml_node cell) {
    return xml::child(cell, "f") && !isOneOf(xml::child(cell, "v").text().get(), " 0");
}

class WorkbookReader {
public:
    explicit WorkbookReader(std::string_view bytes) : archive_(bytes) {}

    std::vector<Sheet> read() {
        pugi::xml_document workbook, relations, strings, styles;
        load(workbook, "xl/workbook.xml");
        load(relations, "xl/_rels/workbook.xml.rels");
        std::map<std::string, std::string> parts;
        for (const pugi::xml_node relation : xml::children(relations.document_element(), "Relationship")) {
            const std::string target = xml::attribute(relation, "Target"), type = xml::attribute(relation, "Type");
            const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
            parts[xml::attribute(relation, "Id")] = part;
            if (type.ends_with("/sharedStrings") || type.ends_with("/styles"))
                load(type.ends_with("/styles") ? styles : strings, part);
        }
        for (const pugi::xml_node item : xml::children(strings.document_element(), "si"))
            shared_.push_back(richText(item));
        strings.reset();
        styles_ = CellStyles(styles.document_element(), workbook.document_element());
        awaitsCalculation_ = xml::child(workbook.document_element(), "calcPr").attribute("fullCalcOnLoad").as_bool();
        std::vector<Sheet> sheets;
        for (const pugi::xml_node sheet : xml::children(xml::child(workbook.document_element(), "sheets"), "sheet")) {
            const std::string name = unescaped(xml::attribute(sheet, "name"));
            const std::string& part = parts[xml::attribute(sheet, "id")];
            const std::optional<std::string> bytes = part.empty() ? std::nullopt : archive_.read(part);
            sheets.push_back({name, bytes ? readSheet(name, *bytes) : Table{inQuotes(name)},
                              mentions(xml::attribute(sheet, "state"), "hidden"), !bytes});
        }
        if (!sheets.empty() && std::ranges::all_of(sheets, &Sheet::isMissing))
            throw InputError("this is not a whole .xlsx workbook: it lacks the parts that hold its sheets");
        return sheets;
    }

private:
    void load(pugi::xml_document& document, const std::string& part) {
        const auto bytes = archive_.read(part);
        if (!bytes && archive_.read("content.xml"))
            throw InputError("this is an OpenDocument file; save it as .xlsx or .csv");
        if (!bytes)
            throw InputError("this is not a whole .xlsx workbook: it lacks the part " + inQuotes(part));
        Notes unused;
        xml::parse(document, decodeText(*bytes, unused));
    }

    Table readSheet(const std::string& name, std::string_view bytes) {
        pugi::xml_document document;
        Notes unused;
        xml::parse(document, decodeText(bytes, unused));
        hasPlaceholders_ = awaitsCalculation_ && !document.find_node(holdsComputedValue);
        Table table{inQuotes(name), {}, '\t'};
        std::size_t line = 0;
        for (const pugi::xml_node element :
             xml::children(xml::child(document.document_element(), "sheetData"), "row")) {
            line = std::max<std::size_t>(element.attribute("r").as_uint(), line + 1);
            Row row{line, {}, element.attribute("hidden").as_bool()};
            std::size_t column = 0;
            for (const pugi::xml_node source : xml::children(element, "c")) {
                column = parseCellReference(source.attribute("r").value()).value_or(CellPlace{column + 1}).column;
                if (Cell cell = readCell(source); !cell.text.empty())
                    store(table, row, column, std::move(cell));
            }
            if (!row.cells.empty())
                table.rows.push_back(std::move(row));
        }
        rows_ += table.rows.size();
        for (const pugi::xml_node merged :
             xml::children(xml::child(document.document_element(), "mergeCells"), "mergeCell"))
            if (const std::optional<CellRange> range = parseCellRange(xml::attribute(merged, "ref")))
                spread(table, *range);
        return table;
    }

    /// Each call counts as a cell at least, which bounds the work of merged ranges that overlap.
    void store(const Table& table, Row& row, std::size_t column, Cell cell) {
        cells_ += std::max<std::size_t>(column - std::min(column, row.cells.size()), 1);
        textBytes_ += cell.text.size();
        if (column > kMaxTableColumns || textBytes_ > kMostWorkbookText)
            throw InputError(
                fmt::format("{}: past the limit of {} columns or 1 GB of text", table.placeOf(row), kMaxTableColumns));
        if (const std::size_t bytes = cells_ * sizeof(Cell) + textBytes_;
            bytes >= nextCheck_ || cells_ > kMaxTableCells) {
            checkTableSize(rows_ + table.rows.size(), cells_, textBytes_);
            nextCheck_ = bytes + kBytesBetweenChecks;
        }
        row.cells.resize(std::max(row.cells.size(), column));
        row.cells[column - 1] = std::move(cell);
    }

    /// Text spreads only downwards: across, it is a title or a header that is centred over several columns.
    void spread(Table& table, CellRange range) {
        auto row = std::partition_point(table.rows.begin(), table.rows.end(),
                                        [&](const Row& each) { return each.line < range.first.line; });
        if (row == table.rows.end() || row->line != range.first.line)
            return;
        const Cell value = (*row)[range.first.column - 1];
        const std::size_t last = value.isNumber ? range.last.column : range.first.column;
        for (; !value.text.empty() && row != table.rows.end() && row->line <= range.last.line; ++row)
            for (std::size_t column = range.first.column; column <= last; ++column)
                store(table, *row, column, value);
    }

    Cell readCell(pugi::xml_node source) const {
        const std::string type = xml::attribute(source, "t");
        const pugi::xml_text value = xml::child(source, "v").text();
        // A formula that no spreadsheet has computed must not pass for an empty cell, nor for 0. One that gave an empty
        // text has an empty value stored.
        if (const pugi::xml_node formula = xml::child(source, "f");
            formula && !xml::child(source, "is") &&
            (hasPlaceholders_ || (value.empty() && !(type == "str" && xml::child(source, "v")))))
            return {fmt::format("={}", formula.text().empty() ? "…" : formula.text().get())};
        if (type == "inlineStr")
            return {richText(xml::child(source, "is"))};
        if (type == "s")
            return {value.as_ullong() < shared_.size() ? shared_[value.as_ullong()] : "#REF!"};
        if (type == "b")
            return {value.as_bool() ? "TRUE" : "FALSE"};
        if (type == "d")
            return {std::string(trimmed(value.get())), false, Cell::Shown::Date};
        if (!type.empty() && type != "n")
            return {unescaped(value.get())};
        if (const std::size_t style = source.attribute("s").as_uint(); styles_.showsTime(style))
            if (const std::optional<double> days = storedNumber(value.get()))
                if (std::optional<Cell> time = styles_.timeCell(style, *days))
                    return std::move(*time);
        return {asShown(value.get()), true};
    }

    ZipReader archive_;
    std::vector<std::string> shared_;
    CellStyles styles_;
    /// Whether the workbook asks to be calculated when it is opened, as one does that a program has written.
    bool awaitsCalculation_ = false;
    /// Whether it does, and all formulas of the current sheet hold the 0 that such a program stores for them.
    bool hasPlaceholders_ = false;
    std::size_t rows_ = 0;
    std::size_t cells_ = 0;
    std::size_t textBytes_ = 0;
    std::size_t nextCheck_ = 0;
};

} // namespace

std::optional<char32_t> escapedLetter(std::string_view text) {
    if (text.size() < kEscapeLength || !text.starts_with("_x") || text[kEscapeLength - 1] != '_')
        return std::nullopt;
    std::uint16_t code = 0;
    const char* end = &text[kEscapeLength - 1];
    return std::from_chars(&text[2], end, code, 16).ptr == end ? std::optional<char32_t>(code) : std::nullopt;
}

std::vector<Sheet> readWorkbook(std::string_view bytes) {
    return WorkbookReader(bytes).read();
}

} // namespace flowfront
