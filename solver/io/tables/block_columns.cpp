#include "solver/io/tables/block_columns.h"

#include "solver/io/formats/gmns.h"
#include "solver/io/import/time_import.h"
#include "solver/io/tables/attributes.h"
#include "solver/io/tables/block_roles.h"
#include "solver/io/tables/cells.h"
#include "solver/io/tables/layouts/date_columns.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <charconv>

namespace flowfront {
namespace {

std::optional<std::size_t> placeOfKey(const Block& block, std::string_view keys) {
    for (std::size_t place = 0; place < block.header().cells.size(); ++place)
        if (!block.header()[place].text.empty() && isOneOf(headerKey(block.header()[place].text), keys))
            return place;
    return std::nullopt;
}

bool isAssigned(const Block& block, std::size_t place) {
    return std::any_of(block.columns.begin(), block.columns.end(),
                       [place](const auto& column) { return column.second == place; });
}

/// Whether some cell of the column has a value, and all that have one pass the test.
template <class Test>
bool allFilled(const Block& block, std::size_t place, Test test) {
    const auto hasValue = [place](const Row& row) { return !row[place].text.empty(); };
    return std::any_of(block.body().begin(), block.body().end(), hasValue) &&
           std::all_of(block.body().begin(), block.body().end(), [&](const Row& row) {
               return !hasValue(row) || row[place].text == block.header()[place].text || test(row[place].text);
           });
}

bool holdsPeriods(const Block& block, std::size_t place) {
    return allFilled(block, place, [](const std::string& text) { return parsePeriod(text).has_value(); });
}

/// The rows' keys, each with the values that one column has in its rows.
std::map<std::vector<std::string_view>, std::multiset<std::string_view>> valuesByKey(const Block& block,
                                                                                     std::size_t place) {
    std::map<std::vector<std::string_view>, std::multiset<std::string_view>> values;
    for (const Row& row : block.body()) {
        std::vector<std::string_view> key;
        for (const Column column : {Column::From, Column::To, Column::Name, Column::Id})
            if (block.columns.contains(column))
                key.push_back(row[block.columns.at(column)].text);
        if (!row[place].text.empty())
            values[key].insert(row[place].text);
    }
    return values;
}

bool repeatsByPeriod(const Block& block, std::size_t place) {
    const auto values = valuesByKey(block, place);
    return std::any_of(values.begin(), values.end(),
                       [](const auto& entry) { return *entry.second.begin() != *entry.second.rbegin(); });
}

/// Whether every arc has a row for time 0, or rows for the same few times, as no network's travel times would be.
bool coversSamePeriods(const Block& block, std::size_t place) {
    constexpr std::size_t kTooManyForChance = 3;
    const auto values = valuesByKey(block, place);
    const auto all = [&](auto test) { return std::all_of(values.begin(), values.end(), test); };
    return all([](const auto& entry) { return entry.second.contains("0"); }) ||
           (values.size() > 1 && all([&](const auto& entry) {
                return entry.second.size() >= kTooManyForChance && entry.second == values.begin()->second;
            }));
}

/// "time" is usually a travel time. It is a period beside another travel time, or where its values show that.
void guessArcPeriod(Block& block) {
    auto& columns = block.columns;
    const std::optional<std::size_t> time = placeOfKey(block, "time");
    if (columns.contains(Column::Period) &&
        !(holdsPeriods(block, columns[Column::Period]) && repeatsByPeriod(block, columns[Column::Period])))
        columns.erase(Column::Period);
    if (columns.contains(Column::Period) || !time || !holdsPeriods(block, *time) || !repeatsByPeriod(block, *time))
        return;
    const bool isTransit = isAssigned(block, *time);
    if (isTransit && !coversSamePeriods(block, *time))
        return;
    if (isTransit)
        columns.erase(Column::Transit);
    columns[Column::Period] = *time;
}

void guessDirection(Block& block) {
    std::optional<std::size_t> place = placeOfKey(block, "type");
    if (const auto named = block.columns.extract(Column::Direction))
        place = named.mapped();
    if (!place || block.hasDirections)
        return;
    // "Type" and "direction" may as well hold the class of a road, or a point of the compass.
    const std::string& header = block.header()[*place].text;
    if (!isOneOf(headerKey(header), "type direction") ||
        allFilled(block, *place, [&](const std::string& text) { return !isNumeric(text) && wayOf(header, text); }))
        block.columns[Column::Direction] = *place;
}

void guessArcColumns(Block& block) {
    auto& columns = block.columns;
    const Row& header = block.header();
    // pandas leaves the two levels of an index without names.
    if (!columns.contains(Column::From) && header.cells.size() > 2 && header[0].text.empty() && header[1].text.empty())
        columns.insert({{Column::From, 0}, {Column::To, 1}});
    for (std::size_t place = 0; columns.contains(Column::Cost1) && place < header.cells.size(); ++place)
        if (const std::string& first = header[columns[Column::Cost1]].text;
            header[place].text != first && headerKey(header[place].text) == headerKey(first) &&
            header[place].text.find_first_of("([") != std::string::npos)
            columns.emplace(Column::Cost2, place); // "Cost (EUR)" and "Cost (hours)".
    if (!columns.contains(Column::Capacity) ||
        !(isGmnsHeader(header) || hasWord(header[columns[Column::Capacity]].text, "lane perlane")))
        columns.erase(Column::Lanes);
    guessDirection(block);
    if (block.isOfGraph)
        columns.erase(Column::Period);
    else
        guessArcPeriod(block);
}

/// A list that gives one value has no other, whatever its header is.
void keepOneValue(Block& block, ArcField field) {
    const Column wanted = columnOf(field);
    const std::size_t sole = soleValueColumn(block);
    for (const ArcField other : kArcFields)
        if (other != field)
            block.columns.erase(columnOf(other));
    if (sole > 0 && block.periods.empty())
        block.columns[wanted] = sole;
}

Column limitColumn(const Block& block, std::size_t place) {
    if (block.role == TableRole::Demands)
        return Column::DemandLimit;
    return isForEachPeriod(block.header()[place].text) ? Column::SupplyRate : Column::SupplyLimit;
}

/// A first column such as "Order" gives way to one that names the ends of arcs.
void findIdOnArcs(Block& block, const std::vector<Block>& blocks) {
    const auto isOnArc = [&](const std::string& name) {
        const auto isName = [&](const Cell& cell) { return cell.text == name; };
        return !name.empty() && std::ranges::any_of(blocks, [&](const Block& arcs) {
            const auto has = [&](const Row& row) {
                const auto at = [&](Column end) {
                    return arcs.columns.contains(end) && isName(row[arcs.columns.at(end)]);
                };
                return arcs.isMatrix ? isName(row[0]) : at(Column::From) || at(Column::To);
            };
            return kindOf(arcs.role) == TableKind::Arcs &&
                   ((arcs.isMatrix && std::ranges::any_of(arcs.header().cells, isName)) ||
                    std::ranges::any_of(arcs.body(), has));
        });
    };
    constexpr std::size_t kRowsTried = 5;
    const std::span<const Row> rows = block.body().first(std::min(block.body().size(), kRowsTried));
    const auto id = block.columns.find(Column::Id);
    if (block.isOfGraph || rows.empty() || id == block.columns.end() ||
        std::ranges::any_of(rows, [&](const Row& row) { return isOnArc(row[id->second].text); }))
        return;
    for (std::size_t place = 0; place < block.header().cells.size(); ++place) {
        const auto namesSite = [&](const Row& row) { return !isNumeric(row[place].text) && isOnArc(row[place].text); };
        if (!isAssigned(block, place) && std::ranges::all_of(rows, namesSite)) {
            id->second = place;
            return;
        }
    }
}

void guessNodeColumns(Block& block, bool lacksSupplies) {
    auto& columns = block.columns;
    const auto hasAmounts = [&] { return columns.contains(Column::Supply) || columns.contains(Column::Demand); };
    if (!columns.contains(Column::Id) && !isAssigned(block, 0))
        columns[Column::Id] = 0;
    if (columns.contains(Column::Period)) {
        const std::size_t place = columns[Column::Period];
        const bool mayBeOther = isOneOf(headerKey(block.header()[place].text),
                                        "year date woche kw monat datum periode deliverydate duedate");
        if (block.isOfGraph || (mayBeOther && !(holdsPeriods(block, place) && repeatsByPeriod(block, place))))
            columns.erase(Column::Period);
    }
    const Column own = block.role == TableRole::Demands ? Column::Demand : Column::Supply;
    const auto capacity = capacityColumnOf(block.header());
    const auto amount = amountColumnOf(block.header());
    if (block.role != TableRole::Nodes) {
        // The role decides the sign, whatever the header says.
        if (const auto other = columns.extract(own == Column::Demand ? Column::Supply : Column::Demand))
            columns.emplace(own, other.mapped());
        if (amount)
            columns.emplace(own, *amount);
        for (std::size_t place = 1; place < block.header().cells.size() && block.periods.empty(); ++place)
            if (const std::string& header = block.header()[place].text;
                !capacity && !isAssigned(block, place) && !isTotalLabel(header) &&
                (own == Column::Demand ? isDemandEdge(header) : isSupplyEdge(header)))
                columns.emplace(own, place);
        if (const std::size_t last = block.header().cells.size() - 1;
            last == columns.size() && last == (columns.contains(Column::Period) ? 2U : 1U) && !hasAmounts() &&
            !capacity && !isAssigned(block, last) && block.periods.size() < 2 &&
            !namesArcValue(block.header()[last].text)) {
            columns[own] = last;
            block.periods.clear();
        }
    }
    const auto kind = placeOfKey(block, "type kind role nodetype");
    const auto anyRow = [&](auto test) { return std::any_of(block.body().begin(), block.body().end(), test); };
    if (amount && kind && !hasAmounts() && anyRow([&](const Row& row) { return isDemandKind(row[*kind].text); })) {
        columns[Column::Supply] = *amount;
        if (!anyRow([&](const Row& row) { return row[*amount].text.starts_with('-'); }))
            block.signColumn = kind;
    }
    if (!capacity || block.isOfGraph)
        return;
    // A node's capacity is what it can supply only where nothing else is. settleCapacities() has the last word.
    if (block.role == TableRole::Nodes ? lacksSupplies : !hasAmounts())
        columns.emplace(limitColumn(block, *capacity), *capacity);
    else if (allFilled(block, *capacity,
                       [](const std::string& text) { return standsForNumber(text) && text.front() != '-'; }))
        columns.emplace(Column::ThroughLimit, *capacity);
}

/// Whether there are demands, and no table gives a supply.
bool lacksSupplies(const std::vector<Block>& blocks) {
    bool anyDemand = false;
    for (const Block& block : blocks) {
        if (kindOf(block.role) != TableKind::Nodes)
            continue;
        const auto named = columnsNamedIn(block.header(), TableKind::Nodes);
        const auto isNegative = [&](const Row& row) { return row[named.at(Column::Demand)].text.starts_with('-'); };
        if (block.role == TableRole::Supplies || named.contains(Column::Supply) ||
            (named.contains(Column::Demand) && std::any_of(block.body().begin(), block.body().end(), isNegative)))
            return false;
        anyDemand |= block.role == TableRole::Demands || named.contains(Column::Demand);
    }
    return anyDemand;
}

[[noreturn]] void refuseChoice(const Block& block, const std::string& choice) {
    std::vector<std::string> names;
    for (const Cell& cell : block.header().cells)
        if (!cell.text.empty())
            names.push_back(inQuotes(cell.text));
    throw InputError(fmt::format("{}: no column is headed {}; there are {}", block.table.placeOf(block.header()),
                                 inQuotes(choice), nameList(names, 2 * kMostNamesListed)));
}

/// False if the block has no such header.
bool applyChoice(Block& block, Column column, const std::string& choice, const std::map<Column, std::string>& all) {
    const std::optional<std::size_t> place = choice.empty() ? std::nullopt : placeOfChoice(block.header(), choice);
    if (!place && !choice.empty())
        return false;
    if (column == Column::Supply && place != amountColumnOf(block.header()))
        block.signColumn.reset();
    block.columns.erase(column);
    if (!place)
        return true;
    // A guess gives way, but a travel time or a capacity can be a cost as well.
    const bool isCost = column == Column::Cost1 || column == Column::Cost2;
    std::erase_if(block.columns, [&](const auto& other) {
        return other.second == *place && !all.contains(other.first) &&
               !(isCost && (other.first == Column::Transit || other.first == Column::Capacity));
    });
    std::erase_if(block.periods, [&](const PeriodColumn& period) { return period.place == *place; });
    block.columns[column] = *place;
    return true;
}

void guessColumns(Block& block, TableKind kind, bool withoutSupplies) {
    block.columns = columnsNamedIn(block.header(), kind);
    block.periods = periodColumnsOf(block.header(), kind);
    std::erase_if(block.columns, [&](const auto& column) { // "capacity (t=3)" is no plain capacity.
        return std::any_of(block.periods.begin(), block.periods.end(),
                           [&](const PeriodColumn& period) { return period.place == column.second; });
    });
    const std::optional<ArcField> field = fieldOf(block.role);
    if (kind == TableKind::Arcs)
        guessArcColumns(block);
    else
        guessNodeColumns(block, withoutSupplies);
    for (const auto& [column, place] : block.knownColumns) {
        block.columns.erase(column);
        if (place && kind == attributeOf(column).kind)
            block.columns[column] = *place;
    }
    if (field)
        keepOneValue(block, *field);
    const bool hasAmounts = block.columns.contains(Column::Supply) || block.columns.contains(Column::Demand);
    for (PeriodColumn& period : block.periods) {
        if (field)
            period.meaning = columnOf(*field);
        else if (kind == TableKind::Nodes && !period.meaning && !hasAmounts && !block.isOfGraph)
            period.meaning = block.role == TableRole::Demands ? Column::Demand : Column::Supply;
    }
    // One column with a number in its name, or several beside a plain one, are more likely something else.
    std::map<std::optional<Column>, std::size_t> counts;
    for (const PeriodColumn& period : block.periods)
        ++counts[period.meaning];
    std::erase_if(block.periods, [&](const PeriodColumn& period) {
        return !period.meaning || block.columns.contains(*period.meaning) ||
               (block.role == TableRole::Arcs && counts[period.meaning] < 2);
    });
}

} // namespace

void assignColumns(std::vector<Block>& blocks, const ImportOptions& options) {
    const bool withoutSupplies = lacksSupplies(blocks);
    for (Block& block : blocks)
        if (const std::optional<TableKind> kind = kindOf(block.role); kind && !block.isMatrix)
            guessColumns(block, *kind, withoutSupplies);
    for (Block& block : blocks)
        findIdOnArcs(block, blocks);
    for (const auto& [column, choice] : options.columns) {
        const Block* candidate = nullptr;
        bool isFound = false;
        for (Block& block : blocks) {
            const std::optional<TableKind> kind = block.isMatrix ? std::nullopt : kindOf(block.role);
            const auto known = kind ? allColumnsOf(*kind) : std::span<const Column>();
            if (std::find(known.begin(), known.end(), column) == known.end())
                continue;
            candidate = candidate ? candidate : &block;
            isFound |= applyChoice(block, column, choice, options.columns);
        }
        if (!isFound && candidate)
            refuseChoice(*candidate, choice);
        if (!isFound && !choice.empty())
            throw InputError(fmt::format("no table is used that could have a column for {}", toString(column)));
    }
    for (Block& block : blocks)
        if (const auto own = options.tables.find(block.name); own != options.tables.end())
            for (const auto& [column, choice] : own->second.columns)
                if (!applyChoice(block, column, choice, own->second.columns))
                    refuseChoice(block, choice);
    settleDates(blocks);
}

bool isForEachPeriod(std::string_view header) {
    std::string spelt;
    for (const char letter : header)
        spelt += letter == '/' ? " per " : std::string(1, letter);
    const std::vector<std::string> words = wordsIn(spelt);
    const auto isRate = [](const std::string& word, const std::string& next) {
        return isOneOf(word, "per pro je") && (isPeriodWord(next) || isOneOf(next, "days weeks months"));
    };
    return std::ranges::adjacent_find(words, isRate) != words.end() || rateUnitIn(header);
}

std::optional<std::size_t> placeOfChoice(const Row& header, const std::string& choice) {
    const std::vector<Cell>& cells = header.cells;
    const auto find = [&](auto simplify) -> std::optional<std::size_t> {
        const std::string wanted = simplify(choice);
        for (std::size_t place = 0; place < cells.size() && !wanted.empty(); ++place)
            if (simplify(cells[place].text) == wanted)
                return place;
        return std::nullopt;
    };
    if (const auto found = find([](const std::string& text) { return lowerCased(composed(text)); }))
        return found;
    std::size_t number = 0;
    if (choice.starts_with('#'))
        std::from_chars(choice.data() + 1, choice.data() + choice.size(), number);
    return number >= 1 && number <= cells.size() ? std::optional(number - 1) : find(headerKey);
}

std::optional<std::string> choiceOf(const std::string& block, Column column, const ImportOptions& options) {
    if (const auto own = options.tables.find(block);
        own != options.tables.end() && own->second.columns.contains(column))
        return own->second.columns.at(column);
    return options.columns.contains(column) ? std::optional(options.columns.at(column)) : std::nullopt;
}

bool isChosen(const Block& block, Column column, const ImportOptions& options) {
    return choiceOf(block.name, column, options).has_value();
}

std::optional<Way> wayOf(std::string_view header, std::string_view text) {
    const std::string key = headerKey(header), word = headerKey(text);
    const bool asksBoth = isOneOf(key, "twoway bidirectional undirected both");
    const std::optional<Decimal> number = Decimal::parse(text);
    if (number ? *number == -1 : isOneOf(word, "reverse backward"))
        return Way::Backward;
    if (isOneOf(word, "undirected mutual twoway both bidirectional"))
        return Way::Both;
    if (isOneOf(word, "directed oneway forward"))
        return Way::Forward;
    if (number ? *number == 1 : isOneOf(word, "true yes y t x ja wahr"))
        return asksBoth ? Way::Both : Way::Forward;
    if (number ? *number == 0 : isOneOf(word, "false no n f nein falsch"))
        return asksBoth ? Way::Forward : Way::Both;
    if (isMissing(text)) // OpenStreetMap marks only the streets that are one-way.
        return key == "oneway" ? Way::Both : Way::Forward;
    return std::nullopt;
}

bool hasMapCoordinates(const Block& block) {
    return placeOfKey(block, "osmid easting") || (placeOfKey(block, "nodeid") && placeOfKey(block, "xcoord"));
}

} // namespace flowfront
