#include "solver/io/syntax/xlsx_styles.h"

#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <map>

namespace flowfront {
namespace {

/// The formats that have a number and no code.
Cell::Shown shownByNumber(unsigned format) {
    const auto within = [format](unsigned first, unsigned last) { return format >= first && format <= last; };
    if (within(18, 21) || within(45, 47))
        return Cell::Shown::Clock;
    return within(14, 22) || within(27, 36) || within(50, 58) ? Cell::Shown::Date : Cell::Shown::Plain;
}

/// Only letters outside quotes, escapes and brackets count; [h] and [mm] are times that may pass a day or an hour.
Cell::Shown shownByCode(const std::string& code) {
    std::string letters;
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        const std::size_t end = std::min(code.find(code[at] == '[' ? ']' : '"', at + 1), code.size());
        if (code[at] == '[' && isOneOf(code.substr(at + 1, end - at - 1), "h hh m mm s ss"))
            return Cell::Shown::Clock;
        if (code[at] == '[' || code[at] == '"')
            at = end;
        else if (code[at] == '\\' || code[at] == '_' || code[at] == '*')
            ++at;
        else
            letters += code[at];
    }
    const bool hasDigits = letters.find_first_of("0#?") < letters.find_first_of("ymdhs");
    if (hasDigits || mentions(letters, "general standard"))
        return Cell::Shown::Plain;
    if (mentions(letters, "y d"))
        return Cell::Shown::Date;
    return mentions(letters, "h s") ? Cell::Shown::Clock
           : mentions(letters, "m") ? Cell::Shown::Date
                                    : Cell::Shown::Plain;
}

} // namespace

CellStyles::CellStyles(pugi::xml_node styles, pugi::xml_node workbook)
    : countsFrom1904_(xml::child(workbook, "workbookPr").attribute("date1904").as_bool()) {
    std::map<unsigned, Cell::Shown> coded;
    for (const pugi::xml_node format : xml::children(xml::child(styles, "numFmts"), "numFmt"))
        coded[format.attribute("numFmtId").as_uint()] = shownByCode(lowerCased(xml::attribute(format, "formatCode")));
    for (const pugi::xml_node style : xml::children(xml::child(styles, "cellXfs"), "xf")) {
        const unsigned format = style.attribute("numFmtId").as_uint();
        shown_.push_back(coded.contains(format) ? coded[format] : shownByNumber(format));
    }
}

std::optional<Cell> CellStyles::timeCell(std::size_t style, double days) const {
    using namespace std::chrono;
    constexpr double kLastDay = 2'958'465; // The end of the year 9999.
    if (!(days >= 0 && days <= kLastDay))
        return std::nullopt;
    const seconds time(std::llround(days * seconds(std::chrono::days(1)).count()));
    const auto clockText = [](seconds span) {
        const hh_mm_ss parts(span);
        return fmt::format("{}:{:02}", parts.hours().count(), parts.minutes().count()) +
               (parts.seconds().count() == 0 ? "" : fmt::format(":{:02}", parts.seconds().count()));
    };
    if (shown_[style] == Cell::Shown::Clock)
        return Cell{clockText(time), false, Cell::Shown::Clock};
    const auto whole = floor<std::chrono::days>(time);
    const year_month_day date(sys_days(countsFrom1904_ ? 1904y / 1 / 1 : 1899y / 12 / 30) + whole);
    return Cell{fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                            static_cast<unsigned>(date.day()), time == whole ? "" : " " + clockText(time - whole)),
                false, Cell::Shown::Date};
}

} // namespace flowfront
