#include "solver/io/tables/arc_blocks.h"

#include "solver/io/tables/block_columns.h"
#include "solver/io/tables/block_roles.h"
#include "solver/io/tables/field_reader.h"
#include "solver/io/tables/matrix.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

using Ends = std::pair<NodeId, NodeId>;

/// "Minutes" from "cost1 (Minutes)", nothing from a plain "cost", and otherwise the whole header.
std::string objectiveNamedBy(const std::string& header, bool isChosen) {
    const std::size_t open = header.find_first_of("([");
    const std::string key = headerKey(header);
    if (isOneOf(key, "cost1 cost2") && open != std::string::npos && (header.ends_with(')') || header.ends_with(']')))
        return header.substr(open + 1, header.size() - open - 2);
    const bool isPlain = isOneOf(key, "cost1 cost2") ||
                         (!isChosen && isOneOf(key, "cost costs weight c1 c2 objective1 objective2 obj1 obj2 weight1 "
                                                    "weight2 firstcost secondcost value table sheet sheet1"));
    return isPlain && open == std::string::npos ? "" : header;
}

/// The rows that describe one arc: a single one, or one for each period in rising order.
struct ArcRows {
    Ends ends;
    std::vector<std::pair<Time, const Row*>> rows;

    const Row& first() const { return *rows.front().second; }
};

class ArcListReader {
public:
    ArcListReader(const Block& block, Reading& reading)
        : reading_(reading), cells_(block, reading), fields_(cells_, reading) {
        if (!cells_.has(Column::From) || !cells_.has(Column::To))
            throw InputError(block.table.placeOf(block.header()) +
                             ": no header names both ends of an arc; choose the columns for from and to, or use a "
                             "header like from,to,transit,lower,capacity,cost1,cost2");
        for (const PeriodColumn& period : block.periods)
            periods_[*period.meaning].emplace_back(reading.timeline.timeOf(period.period), period.place);
        for (auto& entry : periods_) {
            std::sort(entry.second.begin(), entry.second.end());
            const auto twin = std::adjacent_find(entry.second.begin(), entry.second.end(),
                                                 [](const auto& a, const auto& b) { return a.first == b.first; });
            if (twin != entry.second.end())
                throw InputError(cells_.placed(block.header(), twin->second, "another column is for the same period"));
        }
    }

    bool gives(ArcField field) const { return cells_.has(columnOf(field)) || periods_.contains(columnOf(field)); }
    BlockReader& cells() { return cells_; }

    void addArcs() {
        Network& network = reading_.network;
        const std::set<LinkKey> listed = listedWaysBack();
        network.arcs.reserve(network.arcs.size() + cells_.rows().size());
        std::size_t doubled = 0;
        forEachArc([&](const ArcRows& rows) {
            const Row& row = rows.first();
            const Values values = readValues(rows);
            const Way way = wayIn(row);
            Arc arc{.from = rows.ends.first, .to = rows.ends.second, .name = row[cells_.placeOf(Column::Name)].text};
            arc.street = streetIn(row);
            if (way == Way::Backward)
                std::swap(arc.from, arc.to);
            const ArcId id = network.addArc(std::move(arc));
            for (const auto& [field, value] : values)
                reading_.arcs.set(id, field, value);
            if ((reading_.options.twoWay || way == Way::Both) && rows.ends.first != rows.ends.second &&
                !listed.contains(cells_.block().keyOf(row, false)) && !cells_.block().hasWayBack(row)) {
                reading_.arcs.addWayBack();
                ++doubled;
            }
        });
        if (doubled > 0)
            reading_.notes.push_back(fmt::format("{} two-way link{} became two opposite arcs with the same values.",
                                                 doubled, doubled == 1 ? "" : "s each"));
        if (cells_.has(Column::Lanes))
            reading_.notes.push_back(fmt::format("Capacities are for each lane, and were multiplied by the column {}.",
                                                 inQuotes(cells_.headerAt(cells_.placeOf(Column::Lanes)))));
    }

    /// The first row for two ends sets all arcs between them, and each further one the next of those arcs.
    void setValues() {
        std::map<std::pair<Ends, std::string_view>, std::size_t> seen;
        forEachArc([&](const ArcRows& rows) {
            const std::string_view name = rows.first()[cells_.placeOf(Column::Name)].text;
            const std::vector<ArcId>& ids = reading_.arcs.between(rows.ends.first, rows.ends.second, name);
            const std::size_t count = seen[{rows.ends, name}]++;
            if (count >= ids.size())
                return cells_.doubt(rows.first(), 0, "There is no arc for the value in {1}, which was not used.");
            for (const auto& [field, value] : readValues(rows))
                for (const ArcId id : std::span(ids).subspan(count, count == 0 ? ids.size() : 1))
                    reading_.arcs.change(id, field, value);
        });
    }

private:
    using Values = std::vector<std::pair<ArcField, ArcValue>>;

    template <class Visit>
    void forEachArc(Visit visit) {
        std::vector<ArcRows> groups;
        std::map<std::pair<Ends, std::string_view>, std::size_t> places;
        ArcRows single{{}, {{}}};
        for (const Row* row : cells_.rows()) {
            single.ends = {cells_.node(*row, cells_.placeOf(Column::From)), {}};
            single.ends.second = cells_.node(*row, cells_.placeOf(Column::To));
            const std::optional<Period> period = cells_.period(*row);
            single.rows.front() = {period ? reading_.timeline.timeOf(*period) : 0, row};
            if (!cells_.has(Column::Period)) {
                visit(single);
                continue;
            }
            const auto entry = places.insert({{single.ends, (*row)[cells_.placeOf(Column::Name)].text}, groups.size()});
            if (entry.second)
                groups.push_back(single);
            else
                groups[entry.first->second].rows.push_back(single.rows.front());
        }
        for (ArcRows& group : groups) {
            std::sort(group.rows.begin(), group.rows.end());
            for (std::size_t index = 1; index < group.rows.size(); ++index)
                if (group.rows[index].first == group.rows[index - 1].first)
                    throw InputError(cells_.placed(*group.rows[index].second, cells_.placeOf(Column::Period),
                                                   "this arc already has a row for the period; give parallel arcs "
                                                   "different names"));
            visit(group);
        }
        if (cells_.has(Column::Period))
            reading_.notes.push_back(fmt::format("The rows of one arc are its values by {}; each holds until the next.",
                                                 inQuotes(cells_.headerAt(cells_.placeOf(Column::Period)))));
    }

    Values readValues(const ArcRows& rows) {
        Values values;
        values.reserve(kArcFields.size());
        for (const ArcField field : kArcFields)
            if (gives(field))
                values.emplace_back(field, readValue(rows, field));
        return values;
    }

    /// The first period's value holds from time 0, and each holds until the next that is not empty.
    ArcValue readValue(const ArcRows& rows, ArcField field) {
        ArcValue value;
        bool isFirst = true;
        const auto add = [&](Time time, const Row& row, std::size_t place) {
            if (!isFirst && row[place].text.empty())
                return;
            ArcValue read = fields_.read(row, place, field);
            const bool isClosed = read.isClosed.initial();
            if (field == ArcField::Capacity)
                multiplyByLanes(row, read.values);
            if (std::exchange(isFirst, false)) {
                value = std::move(read);
                return;
            }
            value.isDefault = false;
            value.isClosed.setFrom(time, isClosed);
            if (!isClosed)
                value.values.setFrom(time, read.values.initial());
            if (!read.trueSteps.empty()) {
                value.trueSteps.emplace(0, Fraction(value.values.initial().value()));
                value.trueSteps[time] = read.trueSteps.at(0);
            }
        };
        if (cells_.has(columnOf(field)))
            for (const auto& [time, row] : rows.rows)
                add(time, *row, cells_.placeOf(columnOf(field)));
        else
            for (const auto& [time, place] : periods_.at(columnOf(field)))
                add(time, rows.first(), place);
        return value;
    }

    void multiplyByLanes(const Row& row, FieldProfile& capacity) {
        if (!cells_.has(Column::Lanes))
            return;
        if (!capacity.initial())
            cells_.remark(row, cells_.placeOf(Column::Capacity), "The column {0} is empty in {1}, which is unlimited.");
        const Decimal lanes = cells_.read(row, cells_.placeOf(Column::Lanes), [](const std::string& text, auto mark) {
            const Decimal count = isMissing(text) ? 1 : parseNumber(text, mark);
            if (count < 0)
                throw InputError(text + " is negative");
            return count;
        });
        capacity = capacity.mapped([&](const Capacity& each) { return each ? Capacity(*each * lanes) : each; });
    }

    Way wayIn(const Row& row) const {
        if (!cells_.has(Column::Direction))
            return Way::Forward;
        const std::size_t place = cells_.placeOf(Column::Direction);
        if (const std::optional<Way> way = wayOf(cells_.headerAt(place), row[place].text))
            return *way;
        throw InputError(cells_.placed(row, place, inQuotes(row[place].text) + " is neither yes nor no"));
    }

    /// Its bends are the whole shape as it was drawn, until finishStreets() knows where the nodes are.
    Indirect<Street> streetIn(const Row& row) const {
        const Block& block = cells_.block();
        if (block.courses.empty())
            return {};
        const Course& course = block.courses[&row - block.body().data()];
        return Street{course.shape, course.metres, course.roadClass};
    }

    /// OSMnx lists a two-way street once for each direction, and marks both rows as not one-way. These are the ways
    /// back of such rows.
    std::set<LinkKey> listedWaysBack() const {
        std::set<LinkKey> ways;
        if (cells_.has(Column::Direction) && headerKey(cells_.headerAt(cells_.placeOf(Column::Direction))) == "oneway")
            for (const Row* row : cells_.rows())
                if (wayIn(*row) == Way::Both)
                    ways.insert(cells_.block().keyOf(*row, true));
        return ways;
    }

    Reading& reading_;
    BlockReader cells_;
    FieldReader fields_;
    std::map<Column, std::vector<std::pair<Time, std::size_t>>> periods_;
};

/// Reads the blocks one by one, and keeps what they gave together.
class ArcAssembler {
public:
    explicit ArcAssembler(Reading& reading) : reading_(reading) {}

    /// All arcs are made before any is given a further value. In each stage, the first table by its role makes them.
    void readAll() {
        constexpr std::array kRoles{TableRole::Arcs,     TableRole::Cost1,   TableRole::Cost2,
                                    TableRole::Capacity, TableRole::Transit, TableRole::Lower};
        std::set<std::size_t> stages;
        std::map<TableRole, std::vector<const Block*>> further;
        for (const TableRole role : kRoles) {
            for (const Block& block : reading_.blocks.list) {
                if (block.role != role)
                    continue;
                if (stages.insert(block.stage).second || role == TableRole::Arcs)
                    namingBlock(block, [&] { read(block, true); });
                else
                    further[role].push_back(&block);
                makers_.resize(reading_.network.arcs.size(), &block);
            }
        }
        for (const TableRole role : kRoles)
            if (further.contains(role))
                readFurther(further.at(role));
    }

    void finish() const {
        reading_.arcs.finish();
        for (const ArcField field : {ArcField::Cost1, ArcField::Cost2}) {
            if (given_.contains(field))
                continue;
            const std::string lack = fmt::format(
                "No column is headed {}, so it is 0 on every arc unless a column is chosen for it", toString(field));
            if (likelyCosts_.empty() || (field == ArcField::Cost2 && !given_.contains(ArcField::Cost1)))
                reading_.notes.push_back(lack + ".");
            else
                reading_.loaded.advise(lack + "; there are numbers in " + nameList(likelyCosts_) + ".",
                                       field == ArcField::Cost1 ? Setting::Cost1Column : Setting::Cost2Column);
        }
        // One unit for both, as under "cost1" and "cost2" in a row of units, does not tell them apart.
        if (auto& names = reading_.network.objectives;
            !names[0].empty() && names[0] == names[1] && !reading_.hasSettings)
            names = {"cost1 (" + names[0] + ")", "cost2 (" + names[1] + ")"};
        if (!reading_.network.horizon && takesTime_)
            reading_.notes.emplace_back(
                "No horizon is given, so the network is static and transit times have no effect.");
    }

private:
    /// Reads the tables that give one value to arcs that are there.
    void readFurther(const std::vector<const Block*>& blocks) {
        reading_.arcs.startChanges();
        for (const Block* block : blocks)
            namingBlock(*block, [&] { read(*block, false); });
        const Block& first = *blocks.front();
        if (first.role != TableRole::Cost1 && first.role != TableRole::Cost2)
            return;
        const ArcField field = *fieldOf(first.role);
        for (const ArcId id : reading_.network.arcIds()) {
            const Block& maker = *makers_[id.index()];
            if (reading_.arcs.isChanged(id) || maker.role == first.role || maker.columns.contains(columnOf(field)))
                continue;
            reading_.loaded.doubts.push_back(
                {fmt::format("{} gives no {} for some arcs, such as {}, so it is 0 there.", inQuotes(first.name),
                             toString(field), reading_.network.arcName(id))});
            return;
        }
    }

    void read(const Block& block, bool makesArcs) {
        const std::optional<ArcField> field = fieldOf(block.role);
        if (block.isMatrix)
            readMatrix(block, *field, makesArcs, reading_);
        else
            readList(block, makesArcs);
        if (field)
            given_.insert(*field);
        if (field != ArcField::Cost1 && field != ArcField::Cost2)
            return;
        // The title of a lone matrix more likely names the problem than its cost.
        const auto isCost = [&](const Block& other) {
            return other.stage == block.stage && (other.role == TableRole::Cost1 || other.role == TableRole::Cost2);
        };
        const bool sharesItsTitle = block.title == block.sheet && block.name != block.sheet;
        if (!sharesItsTitle && (block.role == TableRole::Cost2 ||
                                std::count_if(reading_.blocks.list.begin(), reading_.blocks.list.end(), isCost) > 1))
            nameObjective(*field, objectiveNamedBy(block.title, false), false);
    }

    void readList(const Block& block, bool makesArcs) {
        ArcListReader list(block, reading_);
        BlockReader& cells = list.cells();
        if (const auto field = fieldOf(block.role); field && !list.gives(*field))
            throw InputError(fmt::format("{}: no column holds the {}; choose one for it",
                                         block.table.placeOf(block.header()), toString(*field)),
                             Setting::Columns);
        if (makesArcs)
            list.addArcs();
        else
            list.setValues();
        for (const ArcField field : kArcFields) {
            if (list.gives(field))
                given_.insert(field);
            if (const Column column = columnOf(field); cells.has(column))
                nameObjective(
                    field,
                    objectiveNamedBy(cells.headerAt(cells.placeOf(column)), isChosen(block, column, reading_.options)),
                    true);
        }
        if (!reading_.times.capacityUnit)
            reading_.times.capacityUnit =
                block.capacityUnit ? block.capacityUnit : rateUnitIn(cells.headerAt(cells.placeOf(Column::Capacity)));
        const std::size_t transit = cells.placeOf(Column::Transit);
        const bool isCostToo = transit == cells.placeOf(Column::Cost1) || transit == cells.placeOf(Column::Cost2);
        if (cells.has(Column::Transit) && !isCostToo) {
            takesTime_ |= std::any_of(cells.rows().begin(), cells.rows().end(),
                                      [&](const Row* row) { return !isOneOf((*row)[transit].text, " 1"); });
            if (!reading_.network.horizon && headerKey(cells.headerAt(transit)) != "transit")
                likelyCosts_.push_back(inQuotes(cells.headerAt(transit)));
        }
        if (headerKey(cells.headerAt(transit)) == "time" && !isCostToo &&
            !isChosen(block, Column::Transit, reading_.options) && hasParallelArcs())
            reading_.loaded.advise(
                fmt::format("The column {} was read as the travel times of parallel arcs. If it says when "
                            "a row applies, choose it as the period.",
                            inQuotes(cells.headerAt(transit))),
                Setting::PeriodColumn);
        const std::size_t name = cells.placeOf(Column::Name);
        if (!cells.rows().empty() && std::all_of(cells.rows().begin(), cells.rows().end(),
                                                 [&](const Row* row) { return isNumeric((*row)[name].text); }))
            likelyCosts_.push_back(inQuotes(cells.headerAt(name)));
        for (std::string& header : cells.unusedHeaders(true))
            likelyCosts_.push_back(std::move(header));
        cells.finish();
    }

    bool hasParallelArcs() const {
        std::set<std::pair<Ends, std::string_view>> seen;
        return std::any_of(reading_.network.arcs.begin(), reading_.network.arcs.end(), [&](const Arc& arc) {
            return !seen.insert({{arc.from, arc.to}, arc.name}).second;
        });
    }

    void nameObjective(ArcField field, const std::string& name, bool overrules) {
        if (field != ArcField::Cost1 && field != ArcField::Cost2)
            return;
        if (std::string& objective = reading_.network.objectives[field == ArcField::Cost1 ? 0 : 1];
            !name.empty() && (overrules || objective.empty()))
            objective = name;
    }

    Reading& reading_;
    std::vector<const Block*> makers_; ///< By arc, the block that made it.
    bool takesTime_ = false;
    std::set<ArcField> given_;
    std::vector<std::string> likelyCosts_;
};

} // namespace

void readArcBlocks(Reading& reading) {
    ArcAssembler assembler(reading);
    for (const Block& block : reading.blocks.list)
        if (block.givesOnlyEdges)
            namingBlock(block, [&] { readMatrixEdges(block, reading); });
    assembler.readAll();
    assembler.finish();
}

} // namespace flowfront
