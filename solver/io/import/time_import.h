#pragma once

// From a file's own units of time to the network's steps.
//
// A reader stores each travel time as a true transit, and leaves capacities as the file gives them. applyTime() then
// rounds both, once the supplies and demands are known, since rounding along routes depends on them.

#include "solver/io/formats.h"

namespace flowfront {

/// What the readers have found out about a file's times and rates.
struct SourceTimes {
    /// The file gives travel times in a unit of its own, which were divided by the length of a step.
    bool hasTravelTimes = false;
    /// The travel times were computed from lengths and speeds. Such networks are rounded along routes, with spread
    /// rates.
    bool areComputed = false;
    /// The file says what a step is, and gives its values by those steps.
    bool hasOwnStep = false;
    /// The unit of the file's travel times, where the file tells it.
    std::optional<TimeUnit> statedUnit{};
    /// Neither the file nor the options give the unit of the travel times, so it was taken to be minutes.
    bool assumesMinutes = false;
    /// The time that the capacities are for, where that is not one step.
    std::optional<TimeUnit> capacityUnit{};
    /// The capacities of a static network are rounded too.
    bool roundsStaticCapacities = false;
};

/// The unit that a header names, as "Travel time (min)" and "duration_h" do.
std::optional<TimeUnit> timeUnitIn(std::string_view header);
/// The unit after a slash or "per", as in "Capacity (veh/h)" and "capacity per week".
std::optional<TimeUnit> rateUnitIn(std::string_view header);

/// Whether the options give the length of a step.
inline bool givesStepLength(const ImportOptions& options) {
    return options.roundsTransits || options.timeStep != 1;
}

/// For a road network, which always has a unit of time: the options with both units filled in. `statedUnit` is what the
/// file says its travel times are in.
ImportOptions withRoadUnits(ImportOptions options, std::optional<TimeUnit> statedUnit, SourceTimes& times);

/// Converts a travel time in `unit` to steps that last `stepLength` in `stepUnit`. If either unit is missing, the two
/// are taken to be the same. Throws InputError if one is months or years and the other a shorter unit.
Fraction stepsOfTravelTime(const Decimal& time, std::optional<TimeUnit> unit, const Decimal& stepLength,
                           std::optional<TimeUnit> stepUnit);
/// Gives the arc that travel time in steps, rounded up. Throws InputError past kMaxTime.
void setTravelTime(Arc& arc, const TrueProfile<Fraction>& steps);

/// Gives the network the options' step, horizon and elapsed time, and rounds its times and rates. Adds notes on what it
/// did, and records the options for time that make no difference to this file. Throws InputError.
void applyTime(const ImportOptions& options, const SourceTimes& times, LoadedNetwork& loaded);

} // namespace flowfront
