#include "solver/io/tables/unread_numbers.h"

#include "solver/io/formats/gmns.h"
#include "solver/io/import/doubts.h"
#include "solver/io/tables/attributes.h"
#include "solver/io/tables/block_roles.h"
#include "solver/io/tables/cells.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// So many of a column's cells, or of a block's rows, are looked at.
constexpr std::size_t kCellsJudged = 100;

/// Whether at least half of the column's first values pass the test.
template <class Test>
bool mostlyHolds(const BlockReader& cells, std::size_t place, Test test) {
    std::size_t filled = 0, passed = 0;
    for (auto row = cells.rows().begin(); row != cells.rows().end() && filled < kCellsJudged; ++row) {
        if (const std::string& text = (**row)[place].text; !isMissing(text)) {
            ++filled;
            passed += test(text) ? 1 : 0;
        }
    }
    return passed > 0 && 2 * passed >= filled;
}

/// Numbers that only label a row, or that a spreadsheet has computed from its own plan.
bool isNoData(const std::string& header, std::size_t place) {
    const std::string key = headerKey(header);
    return (key.empty() && (place == 0 || header == "#")) || key.ends_with("id") || isFlowLabel(header) ||
           isOneOf(key, "r g b size key index order lane route arc link unnamed0") ||
           hasWord(header, "no nr number code zip postcode plz phone sku");
}

bool holdsDates(const BlockReader& cells, std::size_t place) {
    return mostlyHolds(cells, place, [](const std::string& text) {
        const std::optional<Period> period = parsePeriod(text);
        return period && period->kind == Period::Kind::Date;
    });
}

bool isGivenAnywhere(Column column, const Reading& reading) {
    return std::ranges::any_of(reading.blocks.list, [column](const Block& block) {
        return block.columns.contains(column) || attributeOf(column).role == block.role ||
               std::ranges::any_of(block.periods,
                                   [column](const PeriodColumn& each) { return each.meaning == column; });
    });
}

std::optional<Column> likelyMeaning(const BlockReader& cells, std::size_t place, const Reading& reading) {
    const Block& block = cells.block();
    const std::string& header = cells.headerAt(place);
    std::vector<Column> likely;
    if (block.isMatrix || fieldOf(block.role))
        return std::nullopt;
    if (holdsDates(cells, place) || (block.role != TableRole::Arcs && hasWord(header, "date week period")))
        return cells.has(Column::Period) || !block.periods.empty() ? std::nullopt : std::optional(Column::Period);
    if (block.role != TableRole::Arcs) {
        if (!block.periods.empty() || namesArcValue(header))
            return std::nullopt;
        const bool isDemand = block.role == TableRole::Demands || isDemandEdge(header);
        const bool hasAny = isDemand ? cells.has(Column::Demand)
                                     : cells.has(Column::Supply) || cells.has(Column::SupplyLimit) ||
                                           cells.has(Column::SupplyRate) || cells.has(Column::Demand);
        return hasAny ? std::nullopt : std::optional(isDemand ? Column::Demand : Column::Supply);
    }
    if (hasWord(header, "capacity limit max maximum"))
        likely = {Column::Capacity};
    else if (hasWord(header, "min minimum") && !timeUnitIn(header))
        likely = {Column::Lower};
    else if (reading.network.horizon && timeUnitIn(header))
        likely = {Column::Transit, Column::Cost1, Column::Cost2};
    else
        likely = {Column::Cost1, Column::Cost2};
    const auto free = std::ranges::find_if(likely, [&](Column column) { return !isGivenAnywhere(column, reading); });
    return free == likely.end() ? std::nullopt : std::optional(*free);
}

bool isArc(const std::string& tail, const std::string& head, const Reading& reading) {
    const std::optional<NodeId> from = reading.nodes.find(tail), to = reading.nodes.find(head);
    return from && to && std::ranges::any_of(reading.network.arcs, [&](const Arc& arc) {
               return (arc.from == from && arc.to == to) || (arc.from == to && arc.to == from);
           });
}

} // namespace

bool isOfMapOrGraph(const Blocks& blocks) {
    return blocks.streets || std::ranges::none_of(blocks.list, [](const Block& block) {
               return kindOf(block.role) == TableKind::Arcs && !block.isOfGraph && !isGmnsHeader(block.header());
           });
}

void doubtUnreadColumns(const BlockReader& cells, const std::vector<std::size_t>& places, Reading& reading) {
    const Block& block = cells.block();
    if (isOfMapOrGraph(reading.blocks))
        return;
    ImportDoubt doubt;
    std::vector<std::string> names;
    for (const std::size_t place : places) {
        const std::string& header = cells.headerAt(place);
        if (isNoData(header, place) ||
            !(mostlyHolds(cells, place, standsForNumber) || (cells.has(Column::Demand) && holdsDates(cells, place))))
            continue;
        const std::string number = fmt::format("#{}", place + 1);
        names.push_back(header.empty() ? number : inQuotes(header));
        if (const std::optional<Column> meaning =
                doubt.applyFix ? std::nullopt : likelyMeaning(cells, place, reading)) {
            doubt.fix = fmt::format("Read {} as {}", names.back(), toString(*meaning));
            doubt.applyFix = [table = block.name, column = *meaning, choice = header.empty() ? number : header](
                                 ImportOptions& options) { options.tables[table].columns[column] = choice; };
        }
    }
    if (names.empty())
        return;
    doubt.text = fmt::format("The numbers in the {}{} {} of {} were not read.", block.table.isTurned ? "row" : "column",
                             names.size() == 1 ? "" : "s", nameList(names, kMostNamesListed), inQuotes(block.name));
    doubt.setting = Setting::Columns;
    reading.loaded.doubts.push_back(std::move(doubt));
}

void doubtUnusedBlock(const Block& block, Reading& reading) {
    if (block.isHidden || block.isSuperseded || block.isSolution || block.isOfGraph || block.body().empty())
        return;
    const std::span<const Row> rows = block.body().first(std::min(block.body().size(), kCellsJudged));
    const auto named = columnsNamedIn(block.header(), TableKind::Arcs);
    const bool isList = isArcHeader(block.header());
    const std::size_t first = isList ? named.at(Column::From) : 0;
    const auto givesNumber = [](const Row& row) {
        return row.cells.size() > 1 && std::any_of(row.cells.begin() + 1, row.cells.end(),
                                                   [](const Cell& cell) { return standsForNumber(cell.text); });
    };
    const auto isSite = [&](const Cell& cell) { return isFilled(cell) && reading.nodes.find(cell.text); };
    const auto isOfArcs = [&](const Row& row) {
        return isArc(row[first].text, isList ? row[named.at(Column::To)].text : block.header()[1].text, reading);
    };
    const bool namesSites =
        std::ranges::any_of(block.header().cells, isSite) || std::ranges::any_of(rows, [&](const Row& row) {
            return isSite(row[first]) || (isWording(row[1].text) && isSite(row[1]));
        });
    if (!namesSites || std::ranges::none_of(rows, givesNumber) ||
        (isList ? std::ranges::all_of(rows, isOfArcs) : std::ranges::any_of(rows, isOfArcs)))
        return;
    const std::string text =
        fmt::format("The table {} has numbers for some of the sites, but was not used.", inQuotes(block.name));
    reading.loaded.doubts.push_back(isList ? roleDoubt(text, block.name, TableRole::Arcs)
                                           : ImportDoubt{.text = text, .setting = Setting::Tables});
    if (!isList)
        return;
    // A table of arcs that is chosen ends the guessing of others, so the fix chooses those that were guessed too.
    std::vector<std::string> lists{block.name};
    for (const Block& other : reading.blocks.list)
        if (other.role == TableRole::Arcs)
            lists.push_back(other.name);
    reading.loaded.doubts.back().applyFix = [lists](ImportOptions& options) {
        for (const std::string& name : lists)
            options.tables[name].role = TableRole::Arcs;
    };
}

} // namespace flowfront
