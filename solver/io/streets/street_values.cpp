#include "solver/io/streets/street_values.h"

#include "solver/io/formats/gmns.h"
#include "solver/io/streets/street_access.h"
#include "solver/io/streets/streets.h"
#include "solver/io/tables/block_columns.h"
#include "solver/map/layers.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

namespace flowfront {
namespace {

constexpr double kMetresInKm = 1000;

void put(Row& row, std::size_t place, Cell cell) {
    row.cells.resize(std::max(row.cells.size(), place + 1));
    row.cells[place] = std::move(cell);
}

Cell roundedCell(double value, int places) {
    return {Decimal::parse(fmt::format("{:.{}f}", value, places)).value_or(kMaxTime).toString(), true};
}

/// How many of `unit` make an hour. Throws InputError for months and years.
double inAnHour(const TimeStep& unit) {
    const std::optional<Fraction> count = stepsIn({1, TimeUnit::Hour}, unit);
    if (!count)
        throw InputError("streets cannot be timed in months or years", Setting::TimeUnit);
    return count->toDouble();
}

class StreetValues {
public:
    StreetValues(Block& links, StreetImport& streets, const ImportOptions& options)
        : links_(links), rows_(std::span(links.table.rows).subspan(1)), tags_(links.header()), streets_(streets),
          options_(options), access_(options), isCar_(access_.mode() == TravelMode::Car) {}

    void run() {
        dropStrayTags();
        readClasses();
        readNames();
        if (findTimeUnit()) {
            addTimes();
            addCapacities();
            addCosts();
        } else {
            assume(fmt::format("The column {} has no unit, so it counts steps, and no times or capacities were "
                               "computed from the streets.",
                               inQuotes(links_.header()[links_.columns.at(Column::Transit)].text)));
            if (!ownColumn(Column::Capacity))
                links_.columns.erase(Column::Capacity);
        }
        for (const std::string_view key : wordsOf(kStreetKeys))
            use(tags_.find({headerKey(key)}));
        use(links_.measuredColumn);
        for (const std::size_t place : links_.reservedColumns)
            use(place);
    }

private:
    void assume(std::string sentence) { streets_.source.assumptions.push_back(std::move(sentence)); }
    std::optional<std::size_t> use(std::optional<std::size_t> place) {
        if (place && std::ranges::count(links_.sourceColumns, *place) == 0)
            links_.sourceColumns.push_back(*place);
        return place;
    }
    /// The column of this meaning, if it is from the file.
    std::optional<std::size_t> ownColumn(Column column) const {
        const auto found = links_.columns.find(column);
        return found == links_.columns.end() || std::ranges::count(links_.reservedColumns, found->second) > 0
                   ? std::nullopt
                   : std::optional(found->second);
    }
    /// The reserved column with this header, which is added if need be.
    std::size_t computedColumn(std::string_view header) {
        for (const std::size_t place : links_.reservedColumns)
            if (links_.header()[place].text == header)
                return place;
        return links_.reservedColumns.emplace_back(addColumn(links_, header));
    }
    std::string share(std::size_t count) const {
        return count == rows_.size() ? "all" : fmt::format("{} of the {}", count, rows_.size());
    }

    /// An empty column gives no values, nor does the tag `duration` that a few ferries have. Times by car are not those
    /// of a walk.
    void dropStrayTags() {
        for (const Column column : {Column::Transit, Column::Capacity, Column::Lower}) {
            const std::optional<std::size_t> place = ownColumn(column);
            if (!place || isChosen(links_, column, options_))
                continue;
            const auto filled = std::ranges::count_if(rows_, [&](const Row& row) { return !row[*place].text.empty(); });
            const bool isByCar = column == Column::Transit && tags_.find({"speedkph", "maxspeed", "speedab"});
            const bool isRareTag =
                headerKey(links_.header()[*place].text) == "duration" && 2 * filled < std::ssize(rows_);
            if (filled == 0 || (isByCar && !isCar_) || isRareTag)
                links_.columns.erase(column);
        }
    }

    void readClasses() {
        use(classColumnOf(tags_));
        std::map<std::string, RoadClass> used;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const RoadClass& each = classes_.emplace_back(access_.classOf(tags_, rows_[index]));
            links_.courses[index].roadClass = each.name;
            used.emplace(each.name, each);
        }
        for (const RoadClass& known : access_.classes())
            if (used.erase(known.name) > 0)
                streets_.source.classes.push_back(known);
        std::vector<std::string> unknown;
        for (const auto& [name, values] : used) {
            streets_.source.classes.push_back(values);
            unknown.push_back(inQuotes(name));
        }
        const auto classless =
            static_cast<std::size_t>(std::ranges::count(classes_, kOtherRoadClass, &RoadClass::name));
        const RoadClass other = access_.classOf(tags_, {});
        const std::string values = fmt::format("the class \"{}\": {} km/h, and {} an hour each way", other.name,
                                               other.speed.toString(), (other.lanes * other.laneCapacity).toString());
        if (classless > 0)
            assume(fmt::format("No road class is given for {} arcs, so they have {}.", share(classless), values));
        if (!unknown.empty())
            assume(fmt::format("The table of road classes lacks {}, which got the values of {}.", nameList(unknown),
                               values));
    }

    void readNames() {
        if (isChosen(links_, Column::Name, options_))
            return;
        const std::optional<std::size_t> guessed = ownColumn(Column::Name);
        const std::size_t place = links_.columns[Column::Name] = guessed ? *guessed : addColumn(links_, "street");
        for (Row& row : rows_) {
            const std::size_t source =
                !isMissing(row[place].text)
                    ? place
                    : use(tags_.findFilled(row, {"fullname", "streetname", "roadname", "stname", "street", "ref"}))
                          .value_or(kMaxTableColumns);
            std::vector<std::string> names;
            for (const std::string& entry : entriesOf(row[source].text))
                for (const std::string_view name : splitAt(entry, ';'))
                    if (!trimmed(name).empty())
                        names.emplace_back(trimmed(name));
            put(row, place, {fmt::format("{}", fmt::join(names, kBetweenStreetNames))});
        }
    }

    /// The street's own speed or speed limit, in km/h.
    std::optional<double> ownSpeedOf(const Row& row) {
        const std::optional<std::size_t> place =
            isCar_ ? use(tags_.findFilled(row, {"speedkph", "speedab", "abspeed", "speed", "kmh", "speedmph", "mph",
                                                "maxspeedforward", "maxspeed", "speedlimit", "postedspeed"}))
                   : std::nullopt;
        if (!place)
            return std::nullopt;
        const std::string& header = links_.header()[*place].text;
        if (!mentions(header, "mph km kph maxspeed"))
            bareSpeedHeader_ = header;
        return lowestSpeedIn(row[*place].text, mentions(header, "mph") ? kKmInMile : 1);
    }

    double hoursOf(std::size_t index, std::optional<double> ownSpeed) const {
        constexpr double kSlowest = 0.01; // A graph that is taken as it is may have a class with the speed 0.
        return links_.courses[index].metres / kMetresInKm /
               ownSpeed.value_or(std::max(classes_[index].speed.toDouble(), kSlowest));
    }

    /// Sets the unit of the travel times. False if the file's own have none, and are left to count steps.
    bool findTimeUnit() {
        const std::optional<std::size_t> own = ownColumn(Column::Transit);
        streets_.hasOwnTimes = own.has_value();
        if (!own)
            return streets_.travelTimeUnit = TimeUnit::Minute, true;
        const std::string& header = links_.header()[*own].text;
        std::optional<TimeUnit>& unit = streets_.travelTimeUnit;
        unit = options_.travelTimeUnit ? options_.travelTimeUnit : timeUnitIn(header);
        if (!unit)
            unit =
                header == "travel_time" && tags_.find({"osmid", "speedkph"}) ? TimeUnit::Second : links_.travelTimeUnit;
        if (unit || !asksForStreets(options_))
            return unit.has_value();
        std::vector<double> ratios;
        for (std::size_t index = 0; index < rows_.size(); ++index)
            if (const auto time = parseLiteral(rows_[index][*own].text); time > 0 && links_.courses[index].metres > 0)
                ratios.push_back(time->toDouble() / hoursOf(index, ownSpeedOf(rows_[index])));
        const std::optional<TimeUnit> likely = unitOfRatios(std::move(ratios));
        unit = likely.value_or(TimeUnit::Minute);
        assume(fmt::format("The column {} does not say its unit, and was taken to be in {}s{}.", inQuotes(header),
                           toString(*unit),
                           likely ? ", which fits the lengths of the streets" : "; if it is not, all times are wrong"));
        return true;
    }

    void addTimes() {
        constexpr int kPlaces = 4, kPlacesOfLongUnits = 7;
        const std::optional<std::size_t> own = ownColumn(Column::Transit);
        const std::size_t place = links_.columns[Column::Transit] = own ? *own : computedColumn(kComputedTimeHeader);
        const TimeUnit unit = *streets_.travelTimeUnit;
        const double perHour = inAnHour({1, unit});
        std::size_t byLimit = 0, byClass = 0;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (!isMissing(rows_[index][place].text))
                continue;
            const std::optional<double> speed = ownSpeedOf(rows_[index]);
            ++(speed ? byLimit : byClass);
            put(rows_[index], place,
                roundedCell(hoursOf(index, speed) * perHour, unit > TimeUnit::Minute ? kPlacesOfLongUnits : kPlaces));
        }
        std::vector<std::string> sources;
        if (const std::size_t given = rows_.size() - byLimit - byClass; given > 0)
            sources.push_back(fmt::format("the column {}, in {}s, on {} arcs", inQuotes(links_.header()[place].text),
                                          toString(unit), share(given)));
        if (byLimit > 0)
            sources.push_back(fmt::format("the street's own speed limit on {} arcs", share(byLimit)));
        if (byClass > 0)
            sources.push_back(fmt::format("the speed of the road class on {} arcs", share(byClass)));
        assume(fmt::format("Travel is {}. Times follow from {}. Junctions cause no delay, and every turn is allowed.",
                           manner(access_.mode()), nameList(sources)));
        if (byLimit > 0 && !bareSpeedHeader_.empty())
            assume(fmt::format("The speeds in the column {} were taken as km/h. If they are in miles, put \"mph\" in "
                               "its name.",
                               inQuotes(bareSpeedHeader_)));
    }

    /// The lanes in the row's direction. An odd lane of a two-way street is for turning, and counts for neither.
    std::optional<double> ownLanesOf(std::size_t index) {
        const Row& row = rows_[index];
        const auto countIn = [&](std::optional<std::size_t> place) {
            return place ? lowestCountIn(row[*use(place)].text) : std::nullopt;
        };
        const std::optional<std::size_t> chosen =
            isChosen(links_, Column::Lanes, options_) ? ownColumn(Column::Lanes) : std::nullopt;
        if (!isCar_)
            return countIn(chosen);
        if (const auto oneWay = countIn(tags_.findFilled(row, {"lanesforward", "lanesab", "ablanes"}));
            oneWay && !chosen)
            return oneWay;
        const std::optional<double> all = countIn(chosen ? chosen : tags_.findFilled(row, {"lanes", "numlanes"}));
        if (!all || !links_.courses[index].isTwoWay)
            return all;
        const std::optional<double> back = countIn(tags_.findFilled(row, {"lanesbackward"}));
        return std::max(1.0, back ? *all - *back : std::floor(*all / 2));
    }

    /// The share of an hour that the file's own capacities are for.
    double hoursOfOwnCapacities(const std::string& header) {
        streets_.capacityUnit = rateUnitIn(header).value_or(TimeUnit::Hour);
        if (options_.isCapacityPeriodChosen || options_.capacityPeriod != ImportOptions().capacityPeriod)
            return 1 / inAnHour({options_.capacityPeriod, options_.timeUnit.value_or(TimeUnit::Minute)});
        return 1 / inAnHour({1, streets_.capacityUnit});
    }

    void addCapacities() {
        constexpr int kPlaces = 3;
        const std::optional<std::size_t> own = ownColumn(Column::Capacity);
        const std::size_t place = links_.columns[Column::Capacity] =
            own ? *own : computedColumn(kComputedCapacityHeader);
        const std::string header = links_.header()[place].text;
        const double hours = own ? hoursOfOwnCapacities(header) : 1;
        const bool isPerLane = own && links_.columns.contains(Column::Lanes);
        streets_.hasOwnCapacities = own.has_value();
        std::size_t byLanes = 0, byClass = 0;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const std::optional<double> ownLanes = ownLanesOf(index);
            const double lanes = ownLanes.value_or(classes_[index].lanes.toDouble());
            const std::string& given = rows_[index][place].text;
            if (isMissing(given)) {
                ++(ownLanes ? byLanes : byClass);
                put(rows_[index], place, roundedCell(lanes * classes_[index].laneCapacity.toDouble() * hours, kPlaces));
            } else if (const auto each = isPerLane && !isInfinite(given) ? parseLiteral(given) : std::nullopt) {
                put(rows_[index], place, roundedCell(lanes * each->toDouble(), kPlaces));
            }
        }
        links_.columns.erase(Column::Lanes);
        std::vector<std::string> sources;
        if (const std::size_t given = rows_.size() - byLanes - byClass; given > 0)
            sources.push_back(fmt::format("the column {}{} on {} arcs", inQuotes(header),
                                          isPerLane ? " times the lanes" : "", share(given)));
        if (byLanes > 0)
            sources.push_back(fmt::format("the street's own lanes on {} arcs", share(byLanes)));
        if (byClass > 0)
            sources.push_back(fmt::format("the road class on {} arcs", share(byClass)));
        assume(fmt::format("Capacities count {}{} in each direction, and follow from {}.",
                           isCar_ ? "vehicles" : "people", hours == 1 ? " an hour" : "", nameList(sources)));
    }

    void addCosts() {
        constexpr int kPlaces = 3;
        const auto lacks = [&](Column column) {
            return !links_.columns.contains(column) && !isChosen(links_, column, options_);
        };
        streets_.isTimeFirstCost = lacks(Column::Cost1);
        if (streets_.isTimeFirstCost)
            links_.columns[Column::Cost1] = links_.columns.at(Column::Transit);
        // Layers make the first objective elapsed time, whatever the file's own cost is.
        if (!lacks(Column::Cost2) || !(streets_.isTimeFirstCost || options_.people || options_.exitLayer))
            return;
        streets_.isDistanceSecondCost = true;
        use(tags_.find({"length"}));
        const std::size_t place = links_.columns[Column::Cost2] = addColumn(links_, kDistanceName);
        for (std::size_t index = 0; index < rows_.size(); ++index)
            put(rows_[index], place, roundedCell(links_.courses[index].metres / kMetresInKm, kPlaces));
    }

    Block& links_;
    std::span<Row> rows_;
    TagColumns tags_;
    StreetImport& streets_;
    const ImportOptions& options_;
    StreetAccess access_;
    bool isCar_;
    std::vector<RoadClass> classes_; // By row.
    std::string bareSpeedHeader_;    // Of a column of speeds that names no unit.
};

} // namespace

std::size_t addColumn(Block& block, std::string_view header) {
    std::vector<Cell>& cells = block.table.rows.front().cells;
    const bool isTaken =
        std::ranges::any_of(cells, [&](const Cell& cell) { return lowerCased(cell.text) == lowerCased(header); });
    if (isTaken)
        return addColumn(block, "computed " + std::string(header));
    cells.push_back({std::string(header)});
    return cells.size() - 1;
}

void addStreetValues(Block& links, StreetImport& streets, const ImportOptions& options) {
    StreetValues(links, streets, options).run();
}

} // namespace flowfront
