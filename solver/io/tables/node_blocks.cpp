#include "solver/io/tables/node_blocks.h"

#include "solver/io/import/doubts.h"
#include "solver/io/tables/attributes.h"
#include "solver/io/tables/block_columns.h"
#include "solver/io/tables/coordinates.h"
#include "solver/io/tables/site_columns.h"
#include "solver/model/rounding/rate_rounding.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

double parseCoordinate(const std::string& text, std::optional<DecimalMark> mark) {
    return text.empty() ? 0 : readCoordinate(parseNumber(text, mark).toString());
}

/// Degrees have no thousands, so either mark is a decimal one.
double parseDegrees(std::string text, std::optional<DecimalMark> /*mark*/) {
    std::replace(text.begin(), text.end(), ',', '.');
    const bool isNegative = text.ends_with('S') || text.ends_with('W');
    if (isNegative || text.ends_with('N') || text.ends_with('E'))
        text = std::string(trimmed(text.substr(0, text.size() - 1)));
    if (constexpr std::string_view kSign = "°"; text.ends_with(kSign))
        text.resize(text.size() - kSign.size());
    if (text.empty())
        throw InputError("a longitude and a latitude go together");
    return (isNegative ? -1 : 1) * parseCoordinate(text, DecimalMark::Point);
}

bool isByPeriod(const Block& block) {
    return !block.periods.empty() || block.columns.contains(Column::Period);
}

class NodeListReader {
public:
    NodeListReader(const Block& block, Reading& reading)
        : block_(block), reading_(reading), cells_(block, reading),
          isMap_((block.isOfGraph && reading.blocks.isMap) || hasMapCoordinates(block)) {
        if (!cells_.has(Column::Id) ||
            (block.columns.size() == 1 && block.periods.empty() && !block.file.empty() &&
             block.header().cells.size() > 1 && !isChosen(block, Column::Id, reading.options) &&
             !columnNamed(cells_.headerAt(cells_.placeOf(Column::Id)), TableKind::Nodes)))
            throw InputError(block.table.placeOf(block.header()) +
                                 ": expected a header like id,supply,x,y; or choose the columns, starting with the id",
                             Setting::IdColumn);
    }

    /// `supplied` has, by node, whether the blocks before this one may be added to.
    void read(std::vector<bool>& supplied, SiteReader& sites) {
        std::map<std::pair<NodeId, std::optional<Period>>, std::size_t> lines;
        const bool givesAmounts =
            !block_.periods.empty() ||
            std::any_of(kAmounts.begin(), kAmounts.end(), [&](Column column) { return cells_.has(column); });
        for (const Row* row : cells_.rows()) {
            const NodeId id = cells_.node(*row, cells_.placeOf(Column::Id));
            Node& node = reading_.network.node(id);
            const std::optional<Period> period = cells_.period(*row);
            const auto entry = lines.insert({{id, period}, row->line});
            if (!entry.second && !isOrder(*row))
                throw InputError(fmt::format(
                    "{}: the node {} is already in line {}; separate several supplies in one cell with semicolons",
                    block_.table.placeOf(*row), inQuotes(node.id), entry.first->second));
            supplied.resize(reading_.network.nodes.size());
            if (givesAmounts && !supplied[id.index()])
                std::erase_if(node.supply, [](const SupplyTerm& term) { return !term.isStock; });
            supplied[id.index()] = supplied[id.index()] || givesAmounts;
            for (const Column column : kAmounts)
                if (cells_.has(column))
                    addTerms(*row, cells_.placeOf(column), column, period, node);
            for (const PeriodColumn& column : block_.periods)
                addTerms(*row, column.place, *column.meaning, column.period, node);
            if (!entry.second)
                addUpOrders(*row, node);
            recordSite(*row, id);
            readPlace(*row, id);
            sites.read(cells_, *row, id, period);
            readOptionalAttributes(*row, id);
        }
        if (isMap_)
            takeAsMap(reading_.network, placed_, block_.isOfGraph ? reading_.blocks.isInDegrees : std::nullopt);
        else
            dropSouthUpPositions();
        noteGuesses();
        doubtGuesses();
        for (std::string& header : cells_.unusedHeaders(true))
            reading_.likelySupplies.push_back(std::move(header));
        cells_.finish();
    }

private:
    static constexpr std::array kAmounts{Column::Supply, Column::Demand, Column::SupplyLimit, Column::SupplyRate,
                                         Column::DemandLimit};

    bool hasDemandSign(const Row& row, Column column) const {
        return column == Column::Demand || column == Column::DemandLimit ||
               (column == Column::Supply && block_.signColumn && isDemandKind(row[*block_.signColumn].text));
    }

    /// Calls visit(place, meaning) for each cell of the row that gives an amount.
    template <class Visit>
    void forEachAmount(const Row& row, Visit visit) const {
        for (const Column column : kAmounts)
            if (!isMissing(row[cells_.placeOf(column)].text))
                visit(cells_.placeOf(column), column);
        for (const PeriodColumn& column : block_.periods)
            if (!isMissing(row[column.place].text))
                visit(column.place, *column.meaning);
    }

    /// Whether the row gives nothing but demand, so that a customer may have several of them.
    bool isOrder(const Row& row) const {
        bool any = block_.role == TableRole::Demands, all = !block_.isOfGraph;
        forEachAmount(row, [&](std::size_t place, Column column) {
            any = true;
            all &=
                hasDemandSign(row, column) && (block_.role == TableRole::Demands || !row[place].text.starts_with('-'));
        });
        return any && all;
    }

    void addUpOrders(const Row& row, Node& node) {
        std::vector<SupplyTerm> sums;
        std::map<std::tuple<std::optional<Time>, std::optional<Time>, bool>, std::size_t> places;
        for (const SupplyTerm& term : node.supply) {
            const std::size_t place = term.amount > 0 || term.isExit
                                          ? sums.size()
                                          : places.insert({{term.from, term.to, term.upTo}, sums.size()}).first->second;
            if (place == sums.size())
                sums.push_back(term);
            else
                sums[place].amount = sums[place].amount + term.amount;
        }
        node.supply = std::move(sums);
        cells_.remark(row, 0, "A further order of a customer, in {1}, was added to its demand.");
        bool hasReturn = false;
        forEachAmount(row, [&](std::size_t place, Column) { hasReturn |= row[place].text.starts_with('-'); });
        const std::string& first = (*cells_.rows().front())[cells_.placeOf(Column::Demand)].text;
        if (hasReturn && isNumeric(first) && !first.starts_with('-'))
            cells_.doubt(
                row, 0,
                "The negative order in {1} was added like any other; if it is a return, subtract it in the file.");
    }

    /// Keeps what settleSites() needs.
    void recordSite(const Row& row, NodeId id) {
        if (block_.isOfGraph)
            return;
        forEachAmount(row, [&](std::size_t place, Column column) {
            SiteFacts::Sides& sides = reading_.sites.sides[id];
            const bool isDemand = hasDemandSign(row, column);
            if (!isDemand && row[place].text.starts_with('-'))
                return;
            const Block* earlier = std::exchange(isDemand ? sides.demand : sides.supply, &block_);
            if (earlier && earlier != &block_ && earlier->file.empty() == block_.file.empty() &&
                !block_.isOfConstraints && row[place].text != "0" && !(isByPeriod(*earlier) && isByPeriod(block_)))
                cells_.doubt(row, 0, "Another table gives the site in {1} an amount too, and the two were added up.");
        });
        for (const Column column : {Column::SupplyLimit, Column::SupplyRate, Column::ThroughLimit}) {
            const std::size_t place = cells_.placeOf(column);
            const std::string &text = row[place].text, &header = cells_.headerAt(place);
            if (place != capacityPlace_ || isChosen(block_, column, reading_.options) ||
                !(isMissing(text) || isNumeric(text)))
                continue;
            const auto amount = isMissing(text) ? std::nullopt : std::optional(cells_.read(row, place, parseNumber));
            reading_.sites.capacities.push_back(
                {id, amount, header, kindOfSite(row), column != Column::ThroughLimit, isForEachPeriod(header)});
        }
    }

    /// By a column of kinds, the header of the names, the table's title, or the site's own name.
    std::optional<SiteKind> kindOfSite(const Row& row) const {
        const std::size_t id = cells_.placeOf(Column::Id);
        for (std::size_t place = 0; place < block_.header().cells.size(); ++place)
            if (const auto kind =
                    hasWord(cells_.headerAt(place), "type kind role typ") ? siteKindIn(row[place].text) : std::nullopt)
                return kind;
        for (const std::string& text : {cells_.headerAt(id), block_.title, row[id].text})
            if (const std::optional<SiteKind> kind = siteKindIn(text))
                return kind;
        return std::nullopt;
    }

    /// A constraint's amount replaces the same one from another table.
    void dropRepeated(const Row& row, std::size_t place, const SupplyTerm& term, Node& node) const {
        const auto isAlike = [&](const SupplyTerm& other) {
            return !other.isStock && (other.amount > 0) == (term.amount > 0);
        };
        for (const SupplyTerm& other : node.supply)
            if (isAlike(other) && other.amount != term.amount)
                throw InputError(
                    cells_.placed(row, place,
                                  fmt::format("another table gives {} the supply {}; leave one of the two out",
                                              inQuotes(node.id), formatSupply({other}))),
                    Setting::Tables);
        std::erase_if(node.supply, isAlike);
    }

    /// A sign left of an amount says whether that is a limit. Under "supply", a negative amount is a net outflow.
    void applyRelation(const Row& row, std::size_t place, SupplyTerm& term, bool isNetOutflow, const Node& node) {
        const std::optional<Relation> relation = place > 0 ? relationOf(row[place - 1].text) : std::nullopt;
        if (!relation || term.isExit)
            return;
        if (relation == Relation::AtLeast && (term.amount > 0 || isNetOutflow))
            throw InputError(cells_.placed(row, place,
                                           "a supply cannot be \"at least\" so much; give supplies as positive "
                                           "amounts with <= or =, and demands with >= or ="));
        term.upTo = relation == Relation::AtMost && !isNetOutflow;
        if (relation != Relation::Equal && !term.upTo)
            reading_.sites.openDemands.insert(*reading_.nodes.find(node.id));
    }

    void readOptionalAttributes(const Row& row, NodeId node) {
        for (const auto& column : block_.columns)
            if (const AttributeInfo& attribute = attributeOf(column.first);
                attribute.isOptional && !attribute.isOfSite && attribute.setText && !isMissing(row[column.second].text))
                cells_.read(row, column.second, [&](std::string_view text, std::optional<DecimalMark> mark) {
                    attribute.setText(reading_.network, node.index(), text, mark);
                });
    }

    void addTerms(const Row& row, std::size_t place, Column column, std::optional<Period> period, Node& node) {
        if (isMissing(row[place].text))
            return;
        if (row[place].shown == Cell::Shown::Clock)
            throw InputError(
                cells_.placed(row, place, "the cell is a clock time, not an amount; format it as a number"));
        for (SupplyTerm term : cells_.read(row, place, parseSupply)) {
            // A table of demands may write them with either sign; NetworkX's column "demand" has supplies in it too.
            const bool isDemand = hasDemandSign(row, column);
            if (isDemand && !term.isExit && !(block_.role == TableRole::Demands && term.amount < 0))
                term.amount = -term.amount;
            term.upTo |= column != Column::Supply && column != Column::Demand;
            if (block_.isOfConstraints)
                dropRepeated(row, place, term, node);
            applyRelation(row, place, term, !isDemand && term.amount < 0, node);
            if (period && !term.from && !term.to)
                term.from = term.to = reading_.timeline.timeOf(*period);
            if (column == Column::SupplyRate && !term.from && !term.to && reading_.network.horizon)
                addEachStep(term, place, row, node);
            else
                node.supply.push_back(term);
        }
    }

    /// A rate for another time than one step, such as a day's in a plan by weeks, is converted.
    void addEachStep(SupplyTerm term, std::size_t place, const Row& row, Node& node) {
        const std::optional<TimeUnit> unit = rateUnitIn(cells_.headerAt(place));
        if (const auto factor = unit && reading_.network.step ? stepsIn(*reading_.network.step, {1, *unit}) : 1;
            factor != 1) {
            if (!factor)
                throw InputError(cells_.placed(
                    row, place, "months have no fixed number of days; give the capacity for one period of the plan"));
            term.amount = decimalAtMost(Fraction(term.amount) * *factor);
            cells_.remark(
                row, place,
                "The column {0} was converted to the length of a period, counting every day and hour, in {1}.");
        }
        const Time horizon = *reading_.network.horizon;
        if (termCount_ += horizon + 1; termCount_ > kMaxTableCells)
            throw InputError(fmt::format("with the horizon {}, the supplies for each step pass the limit of {}",
                                         horizon, kMaxTableCells));
        requireMemory(2 * termCount_ * sizeof(SupplyTerm), "a supply for each step of the horizon");
        for (Time time = 0; time <= horizon; ++time) {
            term.from = term.to = time;
            node.supply.push_back(term);
        }
    }

    void readPlace(const Row& row, NodeId id) {
        Node& node = reading_.network.node(id);
        const auto isGiven = [&](Column a, Column b) {
            return !isMissing(row[cells_.placeOf(a)].text) || !isMissing(row[cells_.placeOf(b)].text);
        };
        const std::size_t east = cells_.placeOf(Column::Longitude), north = cells_.placeOf(Column::Latitude);
        if (cells_.has(Column::Longitude) && cells_.has(Column::Latitude) &&
            isGiven(Column::Longitude, Column::Latitude)) {
            node.location = {cells_.read(row, east, parseDegrees), cells_.read(row, north, parseDegrees)};
            node.position.reset();
            if (!node.location->isValid())
                throw InputError(cells_.placed(
                    row, north,
                    fmt::format(
                        "longitude {} and latitude {} are no place on the earth; swap the two columns, or choose "
                        "them as x and y",
                        node.location->longitude, node.location->latitude)));
        }
        if (isGiven(Column::X, Column::Y) && !(isMap_ && node.location)) {
            node.position = {cells_.read(row, cells_.placeOf(Column::X), parseCoordinate),
                             cells_.read(row, cells_.placeOf(Column::Y), parseCoordinate)};
            placed_.push_back(id);
        }
    }

    /// Where y rises with the latitude, x and y are a map's own projection, and no drawing.
    void dropSouthUpPositions() {
        std::vector<std::pair<double, double>> heights;
        for (const NodeId id : placed_)
            if (const Node& node = reading_.network.node(id); node.location && node.position)
                heights.emplace_back(node.location->latitude, node.position->y);
        std::sort(heights.begin(), heights.end());
        // Each is compared with one far to its north, since a projection may tilt near neighbours.
        const std::size_t half = heights.size() / 2, offset = heights.size() - half;
        for (std::size_t index = 0; index < half; ++index)
            if (heights[index + offset].first <= heights[index].first ||
                heights[index + offset].second <= heights[index].second)
                return;
        for (const NodeId id : placed_)
            if (Node& node = reading_.network.node(id); node.location && half > 0)
                node.position.reset();
    }

    void noteGuesses() const {
        const auto note = [&](Column column, const char* meaning) {
            if (cells_.has(column))
                reading_.notes.push_back(
                    fmt::format("The column {} {}.", inQuotes(cells_.headerAt(cells_.placeOf(column))), meaning));
        };
        for (const Column column : {Column::Supply, Column::Demand})
            if (columnNamed(cells_.headerAt(cells_.placeOf(column)), TableKind::Nodes) != column &&
                !isChosen(block_, column, reading_.options))
                note(column, column == Column::Supply ? "holds the supplies" : "holds the demands");
        if (block_.signColumn && cells_.has(Column::Supply))
            reading_.notes.push_back(fmt::format("The column {} says which amounts are demands.",
                                                 inQuotes(cells_.headerAt(*block_.signColumn))));
        note(Column::SupplyLimit, "is the most that a node can supply");
        note(Column::SupplyRate, "is the most that a node can supply in each time step");
        note(Column::DemandLimit, "is the most that a node can take");
        note(Column::Holding, reading_.network.horizon ? "lets flow wait at its nodes, at that cost1 for each step"
                                                       : "has no effect without a horizon");
        for (const Column column : {Column::StorageLimit, Column::Holding2})
            if (!reading_.network.horizon)
                note(column, "has no effect without a horizon");
    }

    void doubtGuesses() const {
        std::vector<ImportDoubt>& doubts = reading_.loaded.doubts;
        const std::string name = inQuotes(block_.name);
        const auto isBare = [&](const PeriodColumn& column) {
            return column.meaning == Column::Supply && !hasWord(cells_.headerAt(column.place), "supply balance");
        };
        const auto hasSign = [](const Row* row) {
            return std::ranges::any_of(
                row->cells, [](const Cell& cell) { return cell.text.starts_with('-') && isNumeric(cell.text); });
        };
        if (block_.role == TableRole::Nodes && std::ranges::any_of(block_.periods, isBare) &&
            std::ranges::none_of(cells_.rows(), hasSign) && !reading_.options.tables.contains(block_.name))
            doubts.push_back(roleDoubt(name + " does not say what its amounts are, so its sites became supplies.",
                                       block_.name, TableRole::Demands));
        const std::string& rate = cells_.headerAt(cells_.placeOf(Column::ThroughLimit));
        const std::optional<TimeStep>& step = reading_.network.step;
        if (const auto unit = rateUnitIn(rate); unit && step &&
                                                cells_.placeOf(Column::ThroughLimit) != capacityPlace_ &&
                                                stepsIn({1, *unit}, *step) != Fraction(1))
            doubts.push_back({fmt::format("{} was read as the most for each period, but a period is {}.",
                                          inQuotes(rate), durationName(step, 1))});
        for (std::size_t place = 0; place < block_.header().cells.size() && !cells_.rows().empty(); ++place) {
            const auto differs = [&](const Row* row) { return (*row)[place].text != (*cells_.rows()[0])[place].text; };
            if (isOneOf(headerKey(cells_.headerAt(place)),
                        "product sku item article commodity artikel produkt scenario") &&
                place != cells_.placeOf(Column::Id) && std::ranges::any_of(cells_.rows(), differs))
                doubts.push_back({fmt::format("The amounts of {} differ in {}, but a plan is for one kind of goods, so "
                                              "they were all read as that.",
                                              name, inQuotes(cells_.headerAt(place)))});
        }
    }

    const Block& block_;
    Reading& reading_;
    BlockReader cells_;
    std::optional<std::size_t> capacityPlace_ = capacityColumnOf(block_.header());
    bool isMap_;
    std::vector<NodeId> placed_;
    std::size_t termCount_ = 0;
};

} // namespace

std::vector<Arc> readNodeBlocks(Reading& reading) {
    SiteReader sites(reading);
    for (const bool ofOpenedFile : {true, false}) {
        std::vector<bool> supplied;
        for (const Block& block : reading.blocks.list)
            if (kindOf(block.role) == TableKind::Nodes && block.file.empty() == ofOpenedFile)
                namingBlock(block, [&] { NodeListReader(block, reading).read(supplied, sites); });
    }
    return sites.finish();
}

} // namespace flowfront
