#include "solver/io/xlsx.h"

#include "solver/io/xml.h"
#include "solver/io/zip_archive.h"
#include "solver/model/error.h"
#include "solver/model/numbers.h"

#include <fmt/format.h>

#include <charconv>
#include <map>

namespace flowfront {
namespace {

/// A spreadsheet shows 15 digits, and stores the 1.1 that was typed as 1.1000000000000001.
std::string asShown(const std::string& stored) {
    double value = 0;
    const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), value);
    if (error != std::errc() || end != stored.data() + stored.size() ||
        stored.find_first_of(".eE") == std::string::npos)
        return stored;
    const auto shown = Decimal::parse(fmt::format("{:.15g}", value));
    return shown ? shown->toString() : stored;
}

std::string richText(pugi::xml_node holder) {
    std::string text = xml::child(holder, "t").text().get();
    for (const pugi::xml_node run : xml::children(holder, "r"))
        text += xml::child(run, "t").text().get();
    return std::string(trimmed(text));
}

class WorkbookReader {
public:
    explicit WorkbookReader(std::string_view bytes) : archive_(bytes) {}

    std::vector<Table> read() {
        pugi::xml_document workbook, relations, strings;
        load(workbook, "xl/workbook.xml");
        load(relations, "xl/_rels/workbook.xml.rels");
        std::map<std::string, std::string> parts;
        for (const pugi::xml_node relation : xml::children(relations.document_element(), "Relationship")) {
            const std::string target = xml::attribute(relation, "Target");
            const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
            parts[xml::attribute(relation, "Id")] = part;
            if (xml::attribute(relation, "Type").ends_with("/sharedStrings"))
                load(strings, part);
        }
        for (const pugi::xml_node item : xml::children(strings.document_element(), "si"))
            shared_.push_back(richText(item));
        std::vector<Table> tables;
        for (const pugi::xml_node sheet : xml::children(xml::child(workbook.document_element(), "sheets"), "sheet"))
            if (lowerCased(xml::attribute(sheet, "state")).find("hidden") == std::string::npos)
                tables.push_back(
                    readSheet(inQuotes(xml::attribute(sheet, "name")), parts[xml::attribute(sheet, "id")]));
        return tables;
    }

private:
    void load(pugi::xml_document& document, const std::string& part) {
        const auto bytes = archive_.read(part);
        if (!bytes)
            throw InputError("this is not a whole .xlsx workbook: it lacks the part " + inQuotes(part));
        Notes unused;
        xml::parse(document, decodeText(*bytes, unused));
    }

    Table readSheet(std::string name, const std::string& part) {
        pugi::xml_document document;
        load(document, part);
        Table table{std::move(name), {}, '\t'};
        std::size_t line = 0;
        for (const pugi::xml_node element :
             xml::children(xml::child(document.document_element(), "sheetData"), "row")) {
            Row row{line = element.attribute("r").as_ullong(line + 1)};
            std::size_t column = 0;
            for (const pugi::xml_node source : xml::children(element, "c")) {
                column = columnOf(xml::attribute(source, "r"), column + 1);
                Cell cell = readCell(source);
                if (cell.text.empty())
                    continue;
                cells_ += column - std::min(column, row.cells.size());
                textBytes_ += cell.text.size();
                if (column > kMaxTableColumns || cells_ > kMaxTableCells || textBytes_ > 1'000'000'000)
                    throw InputError(fmt::format("{}: past the limit of {} columns, {} cells or 1 GB of text",
                                                 table.placeOf(row), kMaxTableColumns, kMaxTableCells));
                row.cells.resize(std::max(row.cells.size(), column));
                row.cells[column - 1] = std::move(cell);
            }
            if (!row.cells.empty())
                table.rows.push_back(std::move(row));
        }
        return table;
    }

    /// From 1, of a reference such as "AB12".
    static std::size_t columnOf(const std::string& reference, std::size_t otherwise) {
        std::size_t column = 0;
        for (std::size_t place = 0;
             place < 4 && place < reference.size() && reference[place] >= 'A' && reference[place] <= 'Z'; ++place)
            column = 26 * column + (reference[place] - 'A' + 1);
        return column > 0 ? column : otherwise;
    }

    Cell readCell(pugi::xml_node source) const {
        const std::string type = xml::attribute(source, "t");
        const pugi::xml_text value = xml::child(source, "v").text();
        if (type == "inlineStr")
            return {richText(xml::child(source, "is"))};
        if (type == "s")
            return {value.as_ullong() < shared_.size() ? shared_[value.as_ullong()] : "#REF!"};
        if (type == "b")
            return {value.as_bool() ? "TRUE" : "FALSE"};
        if (!type.empty() && type != "n")
            return {std::string(trimmed(value.get()))};
        // A formula that no spreadsheet has computed must not pass for an empty cell.
        if (const pugi::xml_node formula = xml::child(source, "f"); formula && value.empty())
            return {std::string("=") + formula.text().get()};
        return {asShown(value.get()), true};
    }

    ZipReader archive_;
    std::vector<std::string> shared_;
    std::size_t cells_ = 0;
    std::size_t textBytes_ = 0;
};

constexpr std::string_view kXmlStart = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view kSchemas = "http://schemas.openxmlformats.org";

std::string sheetXml(const Table& table) {
    std::string rows;
    for (std::size_t line = 1; line <= table.rows.size(); ++line) {
        rows += fmt::format("<row r=\"{}\">", line);
        char column = 'A';
        for (const Cell& cell : table.rows[line - 1].cells) {
            // Longer numbers would lose digits in a spreadsheet.
            if (cell.isNumber && cell.text.size() <= 15)
                rows += fmt::format(R"(<c r="{}{}"><v>{}</v></c>)", column, line, cell.text);
            else if (!cell.text.empty())
                rows += fmt::format(R"(<c r="{}{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)", column,
                                    line, xml::escaped(cell.text));
            ++column;
        }
        rows += "</row>";
    }
    return fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main"><sheetData>{}</sheetData></worksheet>)",
                       kXmlStart, kSchemas, rows);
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

std::vector<Table> readWorkbook(std::string_view bytes) {
    return WorkbookReader(bytes).read();
}

std::string writeWorkbook(std::span<const Table> sheets) {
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
                    R"(xmlns:r="{1}/officeDocument/2006/relationships"><sheets>{2}</sheets></workbook>)",
                    kXmlStart, kSchemas, list));
    return writeZip(entries);
}

} // namespace flowfront
