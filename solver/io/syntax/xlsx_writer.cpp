#include "solver/io/syntax/xlsx.h"

#include "solver/io/cell_reference.h"
#include "solver/io/syntax/xml.h"
#include "solver/io/syntax/zip_archive.h"
#include "solver/model/error.h"

#include <fmt/format.h>

#include <algorithm>

namespace flowfront {
namespace {

/// What Excel opens.
constexpr std::size_t kMostSheetRows = 1'048'576, kMostCellLetters = 32'767;

constexpr std::string_view kXmlStart = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view kSchemas = "http://schemas.openxmlformats.org";

/// A workbook writes a control character as _x0007_, and so must escape text that looks like that.
std::string cellXml(const std::string& text) {
    const auto startsLetter = [](char byte) { return (byte & 0xC0) != 0x80; };
    if (static_cast<std::size_t>(std::count_if(text.begin(), text.end(), startsLetter)) > kMostCellLetters)
        throw InputError(fmt::format("{} is longer than the {} characters that a cell holds; write CSV or JSON instead",
                                     inQuotes(text), kMostCellLetters));
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        if ((byte < ' ' && byte != '\n' && byte != '\t') || escapedLetter(std::string_view(text).substr(at)))
            result += fmt::format("_x{:04X}_", byte);
        else
            result += text[at];
    }
    return xml::escaped(result);
}

/// The header stays in view, and each column is as wide as its first cells need.
std::string layoutXml(const Table& table) {
    constexpr std::size_t kRowsMeasured = 200, kLeastWidth = 7, kMostWidth = 60, kMargin = 2;
    std::vector<std::size_t> widths;
    for (const Row& row : std::span(table.rows).first(std::min(table.rows.size(), kRowsMeasured))) {
        widths.resize(std::max(widths.size(), row.cells.size()), kLeastWidth);
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            widths[column] = std::clamp(row[column].text.size(), widths[column], kMostWidth);
    }
    std::string columns;
    for (std::size_t column = 0; column < widths.size(); ++column)
        columns += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", column + 1,
                               widths[column] + kMargin);
    return columns.empty()
               ? ""
               : R"(<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>)" +
                     columns + "</cols>";
}

std::string sheetXml(const Table& table) {
    std::string rows;
    for (std::size_t line = 1; line <= table.rows.size(); ++line) {
        rows += fmt::format("<row r=\"{}\">", line);
        std::size_t column = 1;
        for (const Cell& cell : table.rows[line - 1].cells) {
            if (cell.isNumber && cell.text.size() <= kLongestSheetNumber)
                rows += fmt::format(R"(<c r="{}"><v>{}</v></c>)", cellReference({column, line}), cell.text);
            else if (!cell.text.empty())
                rows += fmt::format(R"(<c r="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                                    cellReference({column, line}), cellXml(cell.text));
            ++column;
        }
        rows += "</row>";
    }
    return fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main">{}<sheetData>{}</sheetData></worksheet>)",
                       kXmlStart, kSchemas, layoutXml(table), rows);
}

std::string relationsXml(const std::vector<std::pair<std::string, std::string>>& typesAndTargets) {
    std::string list;
    int number = 0;
    for (const auto& [type, target] : typesAndTargets)
        list += fmt::format(R"(<Relationship Id="rId{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)",
                            ++number, kSchemas, type, target);
    return fmt::format(R"({}<Relationships xmlns="{}/package/2006/relationships">{}</Relationships>)", kXmlStart,
                       kSchemas, list);
}

} // namespace

std::string writeWorkbook(std::span<const Table> sheets) {
    for (const Table& sheet : sheets)
        if (sheet.rows.size() > kMostSheetRows)
            throw InputError(fmt::format("the sheet {} would have {} rows, and Excel's limit is {}; write CSV instead",
                                         sheet.sheet, sheet.rows.size(), kMostSheetRows));
    const auto typeOf = [](const std::string& part, const char* type) {
        return fmt::format(
            R"(<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
            part, type);
    };
    std::vector<std::pair<std::string, std::string>> entries(1), relations;
    std::string types = typeOf("workbook.xml", "sheet.main"), list;
    for (const Table& sheet : sheets) {
        const std::string part = fmt::format("worksheets/sheet{}.xml", entries.size());
        list += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", xml::escaped(sheet.sheet),
                            entries.size());
        types += typeOf(part, "worksheet");
        relations.emplace_back("worksheet", part);
        entries.emplace_back("xl/" + part, sheetXml(sheet));
    }
    entries[0] = {"[Content_Types].xml",
                  fmt::format(R"({}<Types xmlns="{}/package/2006/content-types"><Default Extension="rels" )"
                              R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{}</Types>)",
                              kXmlStart, kSchemas, types)};
    entries.emplace_back("_rels/.rels", relationsXml({{"officeDocument", "xl/workbook.xml"}}));
    entries.emplace_back("xl/_rels/workbook.xml.rels", relationsXml(relations));
    entries.emplace_back(
        "xl/workbook.xml",
        fmt::format(R"({0}<workbook xmlns="{1}/spreadsheetml/2006/main" )"
                    R"(xmlns:r="{1}/officeDocument/2006/relationships"><bookViews><workbookView/></bookViews>)"
                    R"(<sheets>{2}</sheets></workbook>)",
                    kXmlStart, kSchemas, list));
    return writeZip(entries);
}

} // namespace flowfront
