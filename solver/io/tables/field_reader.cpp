#include "solver/io/tables/field_reader.h"

#include "solver/io/tables/attributes.h"
#include "solver/model/rounding/true_profile.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// The value of a street that OSMnx joined from segments: the least of their capacities, or the sum of their costs.
std::string joinedSegments(std::string list, ArcField field) {
    std::erase_if(list, [](char letter) { return letter == '[' || letter == ']' || letter == '\''; });
    std::optional<Decimal> joined;
    for (const std::string_view entry : splitAt(list, ',')) {
        const Decimal value = parseNumber(trimmed(entry));
        joined = !joined ? value : field == ArcField::Capacity ? std::min(*joined, value) : *joined + value;
    }
    return joined->toString();
}

} // namespace

FieldReader::FieldReader(BlockReader& cells, Reading& reading)
    : cells_(cells), reading_(reading),
      isOpenStreetMap_(std::any_of(cells.block().header().cells.begin(), cells.block().header().cells.end(),
                                   [](const Cell& cell) { return cell.text == "osmid"; })) {}

/// A list is by time step, unless it comes from a map, or has no time steps to be by and a header that is not ours.
bool FieldReader::listsSegments(std::size_t place) const {
    return isOpenStreetMap_ || (!reading_.network.horizon && !cells_.block().isMatrix &&
                                isOneOf(headerKey(cells_.headerAt(place)), "length traveltime distance"));
}

/// An empty first cost says that there is no route, as in a table of origins and destinations. But a row of a table
/// that has another value only leaves out a 0, and so does an edge of a graph, as NetworkX has it.
bool FieldReader::isUnpriced(const Row& row) const {
    const Block& block = cells_.block();
    if (!block.courses.empty())
        return true;
    const auto isEmpty = [&](ArcField field) { return row[cells_.placeOf(columnOf(field))].text.empty(); };
    return !block.isOfGraph && !block.isMatrix && block.periods.empty() && !cells_.has(Column::Period) &&
           row[cells_.placeOf(Column::From)].text != row[cells_.placeOf(Column::To)].text &&
           std::ranges::all_of(kArcFields, isEmpty);
}

/// A matrix gets one note for all its columns.
std::size_t FieldReader::remarkedColumn(std::size_t place) const {
    return cells_.block().isMatrix ? 0 : place;
}

/// The unit that the file gives to the travel time in that cell.
std::optional<TimeUnit> FieldReader::statedUnit(const Row& row, std::size_t place) const {
    const Block& block = cells_.block();
    if (clockMinutes(row[place].text))
        return TimeUnit::Minute;
    if (block.travelTimeUnit && (block.isMatrix || place == cells_.placeOf(Column::Transit)) &&
        place == block.computedColumn.value_or(place))
        return block.travelTimeUnit;
    if (isOpenStreetMap_ && cells_.headerAt(place) == "travel_time")
        return TimeUnit::Second;
    // The header of a matrix's column is a node's name, and tells no unit.
    return timeUnitIn(block.isMatrix ? block.title + " " + cells_.headerAt(0) : cells_.headerAt(place));
}

/// Without a horizon it has no effect, so it is kept only where it is plainly right.
FieldProfile FieldReader::unusedTransit(const Row& row, std::size_t place) {
    const std::optional<Decimal> plain = Decimal::parse(row[place].text);
    try {
        if (!plain || plain->isWhole())
            return parseField(row[place].text, ArcField::Transit,
                              row[place].isNumber ? std::optional(DecimalMark::Point) : std::nullopt);
    } catch (const InputError&) { // It is told below, like a fraction.
    }
    if (place != cells_.placeOf(Column::Cost1) && place != cells_.placeOf(Column::Cost2))
        cells_.remark(row, remarkedColumn(place),
                      "The column {0} is no whole number of steps in {1}; such an arc has the transit 1, unless a time "
                      "step is given.");
    return fieldOf(Arc{}, ArcField::Transit);
}

ArcValue FieldReader::read(const Row& row, std::size_t place, ArcField field) {
    const bool isCost = field == ArcField::Cost1 || field == ArcField::Cost2, isTransit = field == ArcField::Transit;
    const std::size_t column = remarkedColumn(place);
    if (isTransit && !reading_.network.horizon && !givesStepLength(reading_.options))
        return {.values = unusedTransit(row, place), .isDefault = isMissing(row[place].text)};
    return cells_.read(row, place, [&](const std::string& written, auto mark) -> ArcValue {
        if (isMissing(written)) {
            if (isCost && !written.empty())
                throw InputError(inQuotes(written) + " is not a number; give the cost, or remove the arc");
            if (field == ArcField::Cost1 && isUnpriced(row)) {
                cells_.remark(row, column,
                              "The column {0} is empty in {1}; such an arc cannot be used, and has capacity 0. Write 0 "
                              "if it is free.");
                return {fieldOf(Arc{}, field), true};
            }
            constexpr std::string_view kReadAsZero = "The column {0} is empty in {1}, which was read as 0.";
            if (field == ArcField::Cost1 && !cells_.block().isOfGraph)
                cells_.doubt(row, column, kReadAsZero);
            else if (isCost)
                cells_.remark(row, column, kReadAsZero);
            if (field == ArcField::Capacity && !written.empty())
                cells_.remark(row, column, "The column {0} has no number in {1}, which is unlimited.");
            if (isTransit && givesStepLength(reading_.options) && !cells_.has(Column::Period) &&
                !reading_.defaultTransit)
                cells_.remark(row, column, "The column {0} is empty in {1}; such an arc takes one step.");
            return {.values = fieldOf(Arc{}, field), .isDefault = true};
        }
        if ((isCost || isTransit) && isInfinite(written)) {
            cells_.remark(row, column,
                          "The column {0} is infinite in {1}; such an arc cannot be used, and has capacity 0.");
            return {fieldOf(Arc{}, field), true};
        }
        std::string text = written;
        if (const auto minutes = isCost || isTransit ? clockMinutes(text) : std::nullopt) {
            cells_.remark(row, column, "The column {0} holds hours and minutes in {1}, which were read as minutes.");
            text = minutes->toString(), mark = DecimalMark::Point;
        } else if (row[place].shown == Cell::Shown::Clock) {
            throw InputError("the cell is the clock time " + text + ", not a number; format it as a number");
        } else if (text.starts_with('[') && listsSegments(place)) {
            cells_.remark(row, column,
                          field == ArcField::Capacity
                              ? "The column {0} lists the segments of a street in {1}; the least was taken."
                              : "The column {0} lists the segments of a street in {1}; they were added up.");
            text = joinedSegments(text, field), mark = DecimalMark::Point;
        }
        if (isTransit && isNumeric(text))
            return readTransit(row, place, parseNumber(text, mark));
        FieldProfile values = parseField(text, field, mark);
        if (!values.isConstant() && !reading_.network.horizon && text.starts_with('['))
            cells_.remark(row, column,
                          "The column {0} holds a list in {1}; without a horizon only its first value counts.");
        return {std::move(values)};
    });
}

/// A travel time counts steps, unless the options give the length of a step, or both it and the step have a unit.
ArcValue FieldReader::readTransit(const Row& row, std::size_t place, const Decimal& time) {
    const ImportOptions& options = reading_.options;
    const std::optional<TimeStep>& own = reading_.network.step;
    const std::optional<TimeUnit> stated = statedUnit(row, place),
                                  unit = options.travelTimeUnit ? options.travelTimeUnit : stated;
    // A file that has a step of its own is first read by that, and then rescaled as a whole.
    const bool takesOwnStep = own && (reading_.times.hasOwnStep || !givesStepLength(options));
    const std::optional<TimeUnit> stepUnit = takesOwnStep ? own->unit : options.timeUnit;
    const bool isInSteps =
        !(unit && stepUnit) && (takesOwnStep || !givesStepLength(options)) && (time.isWhole() || !options.timeRounding);
    if (time < 0)
        throw InputError(time.toString() + " is negative");
    if (isInSteps && !time.isWhole())
        throw InputError(time.toString() + " is not a whole number of time steps; give the length of a step "
                                           "to have travel times rounded",
                         Setting::TimeStep);
    if (!reading_.times.statedUnit)
        reading_.times.statedUnit = stated;
    if (isInSteps)
        return {FieldProfile(Decimal(toTime(time)))};
    reading_.times.hasTravelTimes = true;
    const Fraction steps = stepsOfTravelTime(time, unit, takesOwnStep ? own->length : options.timeStep, stepUnit);
    return {FieldProfile(Decimal(toTime(Decimal::scaled(ceilingOf(steps), 0)))), false, {{0, steps}}};
}

} // namespace flowfront
