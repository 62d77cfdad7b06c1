#include "solver/io/tables/site_columns.h"

#include "solver/io/tables/site_attributes.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// The columns of storage, and the value of the waiting loop that each is.
constexpr auto kStorageColumns = std::to_array<std::pair<Column, ArcField>>({{Column::StorageLimit, ArcField::Capacity},
                                                                             {Column::Holding, ArcField::Cost1},
                                                                             {Column::Holding2, ArcField::Cost2}});
constexpr std::array kSiteCostColumns{Column::ProductionCost1, Column::ProductionCost2, Column::ShortageCost1,
                                      Column::ShortageCost2};

/// The first value holds from time 0.
FieldProfile joined(const std::map<Time, FieldProfile>& values) {
    FieldProfile profile = values.begin()->second;
    for (auto entry = std::next(values.begin()); entry != values.end(); ++entry)
        profile.setFrom(entry->first, entry->second.initial());
    return profile;
}

} // namespace

void SiteReader::read(BlockReader& cells, const Row& row, NodeId id, std::optional<Period> period) {
    const Time time = period ? reading_.timeline.timeOf(*period) : 0;
    const auto isGiven = [&](Column column) { return !isMissing(row[cells.placeOf(column)].text); };
    const auto readValues = [&](Column column, ArcField field) {
        values_[id][column][time] = cells.read(row, cells.placeOf(column), [field](const std::string& text, auto mark) {
            Arc checked;
            setField(checked, field, parseField(text, field, mark));
            return fieldOf(checked, field);
        });
    };
    bool stores = false;
    for (const auto& [column, field] : kStorageColumns) {
        if (isGiven(column)) {
            readValues(column, field);
            stores = true;
        }
    }
    for (const Column column : kSiteCostColumns)
        if (isGiven(column))
            readValues(column, ArcField::Cost1);
    if (isGiven(Column::OpeningStock)) {
        const Time first = std::min(reading_.timeline.first().value_or(0), reading_.network.horizon.value_or(0));
        for (SupplyTerm term : cells.read(row, cells.placeOf(Column::OpeningStock), parseSupply)) {
            if (term.amount < 0 || term.upTo)
                throw InputError(
                    cells.placed(row, cells.placeOf(Column::OpeningStock), "a stock is an amount, 0 or more"));
            if (period && time != first) {
                cells.remark(row, cells.placeOf(Column::OpeningStock),
                             "The column {0} was read for the first period only, and not in {1}; the plan decides "
                             "later stocks.");
                continue;
            }
            term.from = term.to = term.from.value_or(first);
            term.isStock = hasStock_ = true;
            reading_.network.node(id).supply.push_back(term);
        }
        stores = true;
    }
    if (stores && isStore_.insert(id).second)
        stores_.push_back(id);
}

std::vector<Arc> SiteReader::finish() {
    Network& network = reading_.network;
    std::vector<std::string> idle;
    for (const auto& [id, columns] : values_) {
        Node& node = network.node(id);
        for (const Column column : kSiteCostColumns)
            if (columns.contains(column))
                setSiteCost(node, column, formatField(joined(columns.at(column))), DecimalMark::Point);
        if (node.productionCost && !node.produces() && !reading_.options.source)
            idle.push_back(inQuotes(node.id));
    }
    if (!idle.empty())
        reading_.notes.push_back(
            "A production cost has no effect at a site without a supply or a capacity: " + nameList(idle) + ".");
    if (hasStock_)
        reading_.notes.emplace_back(
            "Opening stock is at its site in the first period, pays no production cost, and may be "
            "left over at the end.");
    std::vector<Arc> loops;
    for (const NodeId id : network.horizon ? stores_ : std::vector<NodeId>()) {
        Arc& loop = loops.emplace_back(Arc{id, id});
        for (const auto& [column, field] : kStorageColumns)
            if (values_[id].contains(column))
                setField(loop, field, joined(values_[id][column]));
    }
    placeSuppliesInStorage(loops);
    return loops;
}

/// With a window over all times, such a supply would appear only when it leaves, and never pay for holding.
void SiteReader::placeSuppliesInStorage(const std::vector<Arc>& loops) {
    const Time first = std::min(reading_.timeline.first().value_or(0), reading_.network.horizon.value_or(0));
    bool any = false;
    for (const Arc& loop : loops) {
        for (SupplyTerm& term : reading_.network.node(loop.from).supply) {
            if (term.amount > 0 && !term.upTo && !term.from && !term.to) {
                term.from = term.to = first;
                any = true;
            }
        }
    }
    if (any)
        reading_.notes.push_back(fmt::format(
            "A supply without a period, at a node that holds stock, is there from time {} and pays for holding.",
            first));
}

} // namespace flowfront
