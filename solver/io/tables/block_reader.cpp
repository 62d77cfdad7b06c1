#include "solver/io/tables/block_reader.h"

#include "solver/io/tables/block_columns.h"
#include "solver/io/tables/block_roles.h"
#include "solver/io/tables/unread_numbers.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

void refuseErrorValue(const Cell& cell) {
    if (cell.text.starts_with('#') &&
        isOneOf(cell.text, "#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #NV #WERT! #BEZUG!"))
        throw InputError("the cell holds the spreadsheet's error " + cell.text + "; correct its formula");
}

} // namespace

BlockReader::BlockReader(const Block& block, Reading& reading) : block_(block), reading_(reading) {
    const Row& header = block.header();
    for (const auto& [column, place] : block.columns)
        for (std::size_t other = 0; other < header.cells.size() && !isChosen(block, column, reading.options); ++other)
            if (other != place && !header[place].text.empty() &&
                lowerCased(header[other].text) == lowerCased(header[place].text))
                throw InputError(fmt::format("{}: two columns are headed {}", block.table.placeOf(header),
                                             inQuotes(header[other].text)));
    findPlaces();
    findRows();
    mark_ = reading.options.decimalMark ? reading.options.decimalMark : markInUse();
    if (!block.isOfGraph) {
        dropFootnotes();
        dropUnlabelledTotal();
    }
}

void BlockReader::findPlaces() {
    for (const auto& [column, place] : block_.columns) {
        if (column == Column::From || column == Column::To || column == Column::Id)
            namePlaces_.push_back(place);
        else if (column != Column::Name && column != Column::Period && column != Column::Direction)
            valuePlaces_.push_back(place);
    }
    for (const PeriodColumn& period : block_.periods)
        valuePlaces_.push_back(period.place);
    for (std::size_t place = 0; block_.isMatrix && place < block_.header().cells.size(); ++place)
        (place == 0 ? namePlaces_ : valuePlaces_).push_back(place);
}

void BlockReader::findRows() {
    const Row& header = block_.header();
    const auto allOf = [](const auto& places, auto test) { return std::all_of(places.begin(), places.end(), test); };
    rows_.reserve(block_.body().size());
    for (const Row& row : block_.body()) {
        const auto isEmpty = [&](std::size_t place) { return row[place].text.empty(); };
        const auto repeats = [&](std::size_t place) { return row[place].text == header[place].text; };
        if (!block_.isOfGraph) {
            if ((!valuePlaces_.empty() && allOf(namePlaces_, repeats) && allOf(valuePlaces_, repeats)) ||
                (row.cells.size() == 1 && row[0].text.starts_with('#')) ||
                (allOf(namePlaces_, isEmpty) && allOf(valuePlaces_, isEmpty)))
                continue;
            if (isTotal(row)) {
                remark(row, 0, "A total, in {1}, was skipped.");
                continue;
            }
        }
        if (row.cells.size() > header.cells.size() && block_.table.sheet.empty() && block_.table.separator == ',' &&
            Decimal::parse(row.cells.back().text))
            throw InputError(fmt::format("{}: {} values under {} headers; a number with a comma needs quotation marks",
                                         block_.table.placeOf(row), row.cells.size(), header.cells.size()));
        if (row.isHidden)
            remark(row, 0, "Hidden rows were read like the others: {1}. Delete them to leave them out.");
        rows_.push_back(&row);
    }
}

/// Lone cells under the table. One that could be a name is a footnote only under arcs, and after a gap.
void BlockReader::dropFootnotes() {
    const auto isLone = [](const Row* row) { return row->cells.size() == 1; };
    const auto lastFull = std::find_if_not(rows_.rbegin(), rows_.rend(), isLone);
    if (lastFull == rows_.rend())
        return;
    const std::size_t end = (*lastFull)->line;
    const auto first = std::find_if(lastFull.base(), rows_.end(), [&](const Row* row) {
        const std::string& text = row->cells.front().text;
        return text.starts_with('*') || text.find(": ") != std::string::npos ||
               (namePlaces_.size() == 2 && row->line > end + 1 && row == *lastFull.base());
    });
    if (first != rows_.end() && (namePlaces_.size() == 2 || (*first)->line > (*std::prev(first))->line + 1)) {
        std::for_each(first, rows_.end(),
                      [&](const Row* row) { remark(*row, 0, "A note under the table, in {1}, was skipped."); });
        rows_.erase(first, rows_.end());
    }
}

/// A last row without names, whose every value is the sum of its column.
void BlockReader::dropUnlabelledTotal() {
    if (rows_.size() < 2 || !std::all_of(namePlaces_.begin(), namePlaces_.end(),
                                         [&](std::size_t place) { return (*rows_.back())[place].text.empty(); }))
        return;
    const auto isSum = [&](std::size_t place) {
        const auto valueIn = [&](const Row* row) {
            const Cell& cell = (*row)[place];
            return isNumeric(cell.text) ? parseNumber(cell.text, cell.isNumber ? DecimalMark::Point : mark_).toDouble()
                                        : 0;
        };
        double sum = 0;
        std::for_each(rows_.begin(), rows_.end() - 1, [&](const Row* row) { sum += valueIn(row); });
        constexpr double kRoundingShare = 1e-9;
        return (*rows_.back())[place].text.empty() ||
               std::abs(sum - valueIn(rows_.back())) <= kRoundingShare * std::abs(sum);
    };
    try {
        if (!std::all_of(valuePlaces_.begin(), valuePlaces_.end(), isSum))
            return;
    } catch (const InputError&) { // Reading the cell itself names the place.
        return;
    }
    remark(*rows_.back(), 0, "A total, in {1}, was skipped.");
    rows_.pop_back();
}

/// A node may be called Total, and is then on an arc.
bool BlockReader::isTotal(const Row& row) const {
    const std::size_t names = std::count_if(namePlaces_.begin(), namePlaces_.end(),
                                            [&](std::size_t place) { return !isMissing(row[place].text); });
    if (names == 2)
        return false;
    const auto label =
        std::find_if(row.cells.begin(), row.cells.end(), [](const Cell& cell) { return !isMissing(cell.text); });
    if (label == row.cells.end() || !isTotalLabel(label->text))
        return false;
    if (block_.isMatrix)
        return !isEdge(label->text);
    return names == 0 || namePlaces_.size() == 2 ||
           !(reading_.nodes.find(label->text) || reading_.totalsOnArcs.contains(label->text));
}

/// What the unambiguous numbers show. Failing that, commas between cells mean points in numbers, unless a number has
/// a comma.
std::optional<DecimalMark> BlockReader::markInUse() const {
    std::set<DecimalMark> shown;
    bool anyComma = false;
    for (const Row* row : rows_) {
        for (const std::size_t place : valuePlaces_) {
            const Cell& cell = (*row)[place];
            if (cell.isNumber || cell.text.starts_with('['))
                continue;
            const bool hasComma = cell.text.find(',') != std::string::npos;
            anyComma |= hasComma && cell.text.find(", ") == std::string::npos;
            // Once a point is known to be in use, another plain number with a point tells nothing new.
            if (!hasComma && shown.contains(DecimalMark::Point) && cell.text.find('.') == cell.text.rfind('.'))
                continue;
            if (const auto mark = markShownBy(cell.text))
                shown.insert(*mark);
        }
    }
    if (shown.size() == 1)
        return *shown.begin();
    return shown.empty() && block_.table.separator == ',' && !anyComma ? std::optional(DecimalMark::Point)
                                                                       : std::nullopt;
}

void BlockReader::checkValue(const Cell& cell, std::size_t place) {
    refuseErrorValue(cell);
    if (cell.shown == Cell::Shown::Date)
        throw InputError("the cell is the date " + cell.text +
                         ", not a number; a spreadsheet makes dates of entries like 1.5, so format it as a number and "
                         "type it again");
    if (cell.text.starts_with('='))
        throw InputError("the formula " + inQuotes(cell.text) +
                         " has no stored value; save the file from a spreadsheet");
    if (const std::string_view currency = currencyOf(cell.text); !currency.empty() && isNumeric(cell.text))
        if (const std::string_view first = currencies_.emplace(place, currency).first->second; first != currency)
            throw InputError(
                fmt::format("this value is in {} and an earlier one in {}; use one currency", currency, first));
}

NodeId BlockReader::node(const Row& row, std::size_t place) {
    const Cell& cell = row[place];
    try {
        if (cell.text.empty())
            throw InputError("the node's name is missing");
        if (!block_.isOfGraph)
            refuseErrorValue(cell);
    } catch (const InputError& error) {
        throw InputError(placed(row, place, error.what()));
    }
    if (cell.shown == Cell::Shown::Date)
        remark(row, place, "A node's name is a date in {1}; a spreadsheet makes dates of names like 1-2.");
    return reading_.nodes.nodeNamed(cell.text, block_.isOfGraph);
}

std::optional<Period> BlockReader::period(const Row& row) const {
    const std::string& text = row[placeOf(Column::Period)].text;
    const std::optional<Period> period = text.empty() ? std::nullopt : parsePeriod(text, block_.dateOrder);
    if (!period && !text.empty())
        throw InputError(placed(row, placeOf(Column::Period),
                                inQuotes(text) + " is not a period; write one like 3, Week 3, 2024-05-01 or 08:30"));
    return period && block_.hasSerialDates ? dateOfSerial(*period) : period;
}

std::string BlockReader::placed(const Row& row, std::size_t place, std::string_view cause) const {
    return fmt::format("{}, {} {}: {}", block_.table.placeOf(row), block_.table.isTurned ? "row" : "column",
                       headerAt(place).empty() ? std::to_string(place + 1) : inQuotes(headerAt(place)), cause);
}

void BlockReader::remark(const Row& row, std::size_t place, std::string_view pattern) {
    if (Remark& entry = remarks_[{pattern, place}]; entry.count++ == 0)
        entry.first = &row;
}

void BlockReader::doubt(const Row& row, std::size_t place, std::string_view pattern) {
    remark(row, place, pattern);
    remarks_[{pattern, place}].isDoubt = true;
}

/// The places right of the header are among them.
std::vector<std::size_t> BlockReader::unusedPlaces() const {
    std::vector<bool> used(block_.header().cells.size(), block_.isMatrix);
    for (const Row* row : rows_)
        used.resize(std::max(used.size(), row->cells.size()));
    for (const auto& column : block_.columns)
        used[column.second] = true;
    for (const PeriodColumn& period : block_.periods)
        used[period.place] = true;
    if (block_.signColumn)
        used[*block_.signColumn] = true;
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < used.size(); ++place)
        if (!used[place] && std::ranges::count(block_.sourceColumns, place) == 0)
            places.push_back(place);
    return places;
}

std::vector<std::string> BlockReader::unusedHeaders(bool numeric) const {
    const auto top = std::span(rows_).first(std::min(rows_.size(), kMostTitleRows));
    std::vector<std::string> names;
    for (const std::size_t place : unusedPlaces()) {
        const auto isNumber = [place](const Row* row) { return isNumeric((*row)[place].text); };
        const std::string key = headerKey(headerAt(place));
        const bool isData = !key.ends_with("id") && !isOneOf(key, "r g b size key index") &&
                            2 * std::count_if(top.begin(), top.end(), isNumber) >= std::ssize(top) && !top.empty();
        if (!headerAt(place).empty() && (!numeric || isData))
            names.push_back(inQuotes(headerAt(place)));
    }
    return names;
}

void BlockReader::finish(const std::vector<std::size_t>& skipped) {
    for (const auto& [about, entry] : remarks_) {
        std::string text = fmt::format(fmt::runtime(about.first), inQuotes(headerAt(about.second)),
                                       block_.table.placeOf(*entry.first) +
                                           (entry.count > 1 ? fmt::format(" and {} more", entry.count - 1) : ""));
        if (entry.isDoubt)
            reading_.loaded.doubts.push_back({std::move(text)});
        else
            reading_.notes.push_back(std::move(text));
    }
    std::vector<std::size_t> unread = unusedPlaces();
    unread.insert(unread.begin(), skipped.begin(), skipped.end());
    doubtUnreadColumns(*this, unread, reading_);
    if (const std::vector<std::string> names = unusedHeaders(false); !names.empty())
        reading_.notes.push_back(fmt::format("These columns{} were not used: {}.",
                                             reading_.blocks.list.size() > 1 ? " of " + inQuotes(block_.name) : "",
                                             nameList(names, kMostNamesListed)));
}

} // namespace flowfront
