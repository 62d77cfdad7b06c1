#include "solver/io/import/time_import.h"

#include "solver/io/tables/attributes.h"
#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"
#include "solver/model/rounding/route_rounding.h"
#include "solver/model/rounding/true_profile.h"

#include <fmt/format.h>

#include <cstring>

namespace flowfront {
namespace {

/// Beyond these places, the digits of a travel time are left over from floating point: the 3.0000000000000004 of a
/// computed 3 must not take a fourth step.
constexpr int kMeantTimePlaces = 9;
/// A time from another unit is whole if it misses by less than a step over this, as 0.016666667 hours miss a minute.
constexpr std::int64_t kWholeWithin = 100'000;
/// The decimal places of the span that a static network's capacities are for.
constexpr int kSpanPlaces = 9;

/// The runs of ASCII letters, in lower case, with each slash as the word "per".
std::vector<std::string> lowerWordsOf(std::string_view header) {
    std::string spaced;
    for (const char letter : lowerCased(withPlainBrackets(header)))
        spaced +=
            letter == '/' ? " per " : std::string(1, (letter >= 'a' && letter <= 'z') || letter < 0 ? letter : ' ');
    const std::vector<std::string_view> words = wordsOf(spaced);
    return {words.begin(), words.end()};
}

std::optional<TimeUnit> unitNamed(const std::string& word) {
    return isOneOf(word, "sec secs") ? TimeUnit::Second
           : isOneOf(word, "hr hrs") ? TimeUnit::Hour
                                     : parseTimeUnit(word);
}

bool choosesCapacityRounding(const ImportOptions& options) {
    return options.isCapacityRoundingChosen || options.capacityRounding != ImportOptions().capacityRounding;
}

bool hasTrueValues(const Network& network) {
    return std::ranges::any_of(network.arcs, [](const Arc& arc) { return arc.trueTransit || arc.trueCapacity; });
}

/// The work of applyTime(), in the order in which each part needs the one before.
class TimeImporter {
public:
    TimeImporter(const ImportOptions& options, const SourceTimes& times, LoadedNetwork& loaded)
        : options_(options), times_(times), loaded_(loaded), network_(loaded.network) {}

    void run() {
        // A file whose values are by its own steps is rescaled only if it knows its true values, or is asked to be.
        rescales_ =
            times_.hasOwnStep && givesStepLength(options_) &&
            (options_.timeRounding || network_.rounding || hasTrueValues(network_) || loaded_.format != Format::Json);
        chooseRounding();
        chooseStep();
        if (options_.horizon)
            addNotes(setHorizon(network_, options_.horizon));
        scaleCapacities();
        if (options_.timeObjective)
            network_.timeObjective = options_.timeObjective;
        noteTravelTimes();
        findIdleOptions();
    }

private:
    void addNotes(const Notes& notes) { loaded_.notes.insert(loaded_.notes.end(), notes.begin(), notes.end()); }

    void chooseRounding() {
        StepRounding rules = network_.rounding.value_or(
            times_.areComputed ? StepRounding{TimeRounding::Routes, Rounding::Spread} : StepRounding{});
        rules.times = options_.timeRounding.value_or(rules.times);
        if (choosesCapacityRounding(options_))
            rules.capacities = options_.capacityRounding;
        const bool isChosen = options_.timeRounding || choosesCapacityRounding(options_) || times_.areComputed,
                   movesDemands =
                       options_.sink || !options_.exits.empty() || !options_.moreFiles.empty() || options_.nodesFile;
        const bool hasSomethingToRound = times_.hasTravelTimes || times_.capacityUnit || network_.capacitySpan ||
                                         rescales_ || hasTrueValues(network_);
        if (hasSomethingToRound && (isChosen || (movesDemands && rules.times == TimeRounding::Routes)))
            setRounding(network_, rules);
    }

    void chooseStep() {
        const std::optional<TimeStep> before = network_.step;
        if (before && before->unit == options_.timeUnit && !givesStepLength(options_))
            loaded_.idleOptions[Setting::TimeUnit] =
                "the file's step of " + formatTimeStep(*before) + " is in that unit already";
        if (options_.timeUnit || rescales_) {
            TimeStep step = before.value_or(TimeStep());
            step.unit = options_.timeUnit.value_or(step.unit);
            if (givesStepLength(options_))
                step.length = options_.timeStep;
            if ((step.unit < TimeUnit::Day) != (before.value_or(step).unit < TimeUnit::Day) && !isNumeric(step.start))
                step.start.clear(); // A clock time cannot start days, nor a date minutes.
            if (rescales_)
                addNotes(changeStep(network_, step));
            else if (before && stepsIn(step, *before) != Fraction(1) && !times_.hasTravelTimes)
                addNotes({fmt::format("The file's step of {} is now called {}. Its times and capacities were not "
                                      "rescaled, and still count steps.",
                                      formatTimeStep(*before), formatTimeStep(step))});
            network_.step = step;
        }
        if (options_.startTime && !network_.step)
            throw InputError("a start needs a unit of time", Setting::TimeUnit);
        if (options_.startTime)
            network_.step->start = *options_.startTime;
        if (network_.step)
            checkTimeStep(*network_.step);
    }

    /// How many steps the capacities are for; empty if that cannot be told.
    std::optional<Fraction> capacitySteps() const {
        if (options_.isCapacityPeriodChosen || options_.capacityPeriod != ImportOptions().capacityPeriod)
            return Fraction(options_.capacityPeriod) /
                   Fraction(network_.step ? network_.step->length : options_.timeStep);
        if (!network_.step && !times_.statedUnit)
            return std::nullopt;
        return stepsIn({1, *times_.capacityUnit},
                       network_.step ? *network_.step : TimeStep{options_.timeStep, *times_.statedUnit});
    }

    void scaleCapacities() {
        if (!times_.capacityUnit)
            return;
        const std::optional<Fraction> steps = capacitySteps();
        if (!steps && network_.horizon)
            loaded_.advise(
                fmt::format("The capacities are for each {0}, so a step was taken to be one {0}. If it is not, "
                            "give its length and its unit of time.",
                            toString(*times_.capacityUnit)),
                Setting::TimeUnit);
        if (!steps || (*steps == 1 && !times_.roundsStaticCapacities))
            return;
        if (!network_.horizon)
            network_.capacitySpan = Decimal::parse(roundedAmount(*steps, kSpanPlaces));
        if (!network_.horizon && !times_.roundsStaticCapacities)
            return;
        const Fraction factor = network_.horizon ? Fraction(1) / *steps : 1;
        requireSpreadWithinLimits(network_, network_.arcs.size());
        for (Arc& arc : network_.arcs)
            if (!holdsStock(arc))
                setTrueCapacity(network_, arc, multiplied(trueCapacityOf(network_, arc), factor));
        if (network_.horizon)
            addNotes(
                {fmt::format("The capacities were taken as for {} steps{}, and multiplied by {}.", formatAmount(*steps),
                             network_.step ? " of " + formatTimeStep({network_.step->length, network_.step->unit}) : "",
                             factor.toString())});
        if (const std::optional<std::string> rounded = describeRateRounding(network_))
            addNotes({*rounded});
    }

    void noteTravelTimes() {
        loaded_.assumesTimeUnit = times_.assumesMinutes;
        loaded_.travelTimeUnit = times_.statedUnit;
        if (!network_.horizon)
            return;
        if (times_.assumesMinutes)
            loaded_.advise(
                "The file does not say what unit its travel times are in, so they were taken as minutes. If they "
                "are not, all times and capacities are wrong; give the unit.",
                Setting::TravelTimeUnit);
        if (!times_.hasTravelTimes && !rescales_ && !options_.timeRounding)
            return;
        if (times_.hasTravelTimes && hasRoundedTimes(network_))
            addNotes({fmt::format(
                "{} of the transit times were rounded {}.",
                std::ranges::count_if(network_.arcs, [](const Arc& arc) { return arc.trueTransit.has_value(); }),
                roundingOf(network_).times == TimeRounding::Up
                    ? "up, each by itself, so that the errors add up along a route"
                    : "up or down, so that the errors cancel along a route")});
        if (const std::optional<std::string> effect = describeRouteRounding(network_))
            addNotes({*effect});
    }

    void findIdleOptions() {
        const auto idle = [&](Setting option, bool holds, const char* reason) {
            if (holds)
                loaded_.idleOptions.emplace(option, reason);
        };
        constexpr const char* kNoTravelTimes = "the file has no travel times in a unit of their own";
        const bool roundsTimes = times_.hasTravelTimes || rescales_ || hasRoundedTimes(network_);
        idle(Setting::TimeStep, !times_.hasTravelTimes && !rescales_ && !options_.timeUnit,
             times_.hasOwnStep ? "the file's values are by its own steps, and are rescaled only if a rule for rounding "
                                 "times is chosen"
                               : kNoTravelTimes);
        idle(Setting::TravelTimeUnit, !times_.hasTravelTimes, kNoTravelTimes);
        idle(Setting::TimeRounding, !roundsTimes, "the file has no travel times that have to be rounded");
        idle(Setting::CapacityPeriod, !times_.capacityUnit,
             "the file's capacities are for one step; a header like \"capacity per hour\" would say otherwise");
        idle(Setting::CapacityRounding, !times_.capacityUnit && !rescales_ && !network_.rounding,
             "the file has no capacities that have to be rounded");
        for (const Setting option :
             {Setting::TimeStep, Setting::TravelTimeUnit, Setting::TimeRounding, Setting::CapacityPeriod})
            idle(option, !network_.horizon, "the network is static until it is given a horizon");
    }

    const ImportOptions& options_;
    const SourceTimes& times_;
    LoadedNetwork& loaded_;
    Network& network_;
    bool rescales_ = false;
};

} // namespace

std::optional<TimeUnit> timeUnitIn(std::string_view header) {
    const std::vector<std::string> words = lowerWordsOf(header);
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        // A single letter is a unit only at the end, and "min" before another word is a minimum.
        if (word != words.rbegin() && (word->size() == 1 || (*word == "min" && word + 1 == words.rend())))
            continue;
        for (const char* prefix : {"", "time", "traveltime", "duration"}) // As in "TravelTimeMin".
            if (const auto unit =
                    word->starts_with(prefix) ? unitNamed(word->substr(std::strlen(prefix))) : std::nullopt;
                unit && !isOneOf(*word, "times traveltimes durations"))
                return unit;
    }
    return std::nullopt;
}

std::optional<TimeUnit> rateUnitIn(std::string_view header) {
    const std::vector<std::string> words = lowerWordsOf(header);
    for (std::size_t index = 0; index < words.size(); ++index) {
        if (isOneOf(words[index], "vph vphpl hourly"))
            return TimeUnit::Hour;
        if (isOneOf(words[index], "daily weekly monthly"))
            return words[index] == "daily"    ? TimeUnit::Day
                   : words[index] == "weekly" ? TimeUnit::Week
                                              : TimeUnit::Month;
        if (index > 0 && words[index - 1] == "per" && unitNamed(words[index]))
            return unitNamed(words[index]);
    }
    return std::nullopt;
}

ImportOptions withRoadUnits(ImportOptions options, std::optional<TimeUnit> statedUnit, SourceTimes& times) {
    times.statedUnit = statedUnit;
    times.capacityUnit = TimeUnit::Hour;
    if (!options.travelTimeUnit)
        options.travelTimeUnit = statedUnit ? statedUnit : options.timeUnit;
    times.assumesMinutes = !options.travelTimeUnit;
    options.travelTimeUnit = options.travelTimeUnit.value_or(TimeUnit::Minute);
    options.timeUnit = options.timeUnit.value_or(*options.travelTimeUnit);
    return options;
}

Fraction stepsOfTravelTime(const Decimal& time, std::optional<TimeUnit> unit, const Decimal& stepLength,
                           std::optional<TimeUnit> stepUnit) {
    const Decimal meant = time.rounded(kMeantTimePlaces);
    if (!unit || !stepUnit || unit == stepUnit)
        return Fraction(meant) / Fraction(stepLength);
    const std::optional<Fraction> steps = stepsIn({meant, *unit}, {stepLength, *stepUnit});
    if (!steps)
        throw InputError(
            fmt::format("travel times in {}s cannot be counted in steps of {}s, since months and years have "
                        "no fixed number of days; give them in {}s",
                        toString(*unit), toString(*stepUnit), toString(*stepUnit)));
    const Fraction whole(floorOf(*steps + Fraction(1, 2)), 1), miss = (*steps - whole) * kWholeWithin;
    return whole > 0 && miss > -1 && miss < 1 ? whole : *steps;
}

void setTravelTime(Arc& arc, const TrueProfile<Fraction>& steps) {
    bool isWhole = true;
    for (const auto& [time, value] : steps) {
        arc.transit.setFrom(checkedSteps(floorOf(time)), toTime(Decimal::scaled(ceilingOf(value), 0)));
        isWhole &= value.denominator() == 1;
    }
    arc.trueTransit.reset();
    if (!isWhole)
        arc.trueTransit = {steps, arc.transit};
}

void applyTime(const ImportOptions& options, const SourceTimes& times, LoadedNetwork& loaded) {
    try {
        TimeImporter(options, times, loaded).run();
    } catch (const std::overflow_error&) {
        throw InputError("a time or a capacity would pass the limit of 38 digits in steps of this length");
    }
}

} // namespace flowfront
