#pragma once

// Travel times and rates as they were before they were rounded to whole steps and whole units.
//
// No solver reads them: an arc's `transit` and `capacity` alone define the problem. They are kept so that a new step
// or horizon is derived from the truth and not from an earlier rounding; see retiming.h.

#include "solver/model/numbers.h"
#include "solver/model/profile.h"

#include <map>
#include <optional>

namespace flowfront {

/// How a rate becomes a capacity for each step. None keeps six decimal places. Spread carries the fraction over from
/// step to step, so that 2.5 becomes 2, 3, 2, 3.
enum class Rounding { Down, Nearest, Up, None, Spread };

/// How travel times become whole steps. Up rounds each arc by itself, so the errors add up along a route. Routes lets
/// them cancel: from every node, the least time to the nearest demand is within one step of the true one.
enum class TimeRounding { Up, Routes };

/// The rules by which a network's true values become its transit times and capacities.
struct StepRounding {
    TimeRounding times = TimeRounding::Up;
    Rounding capacities = Rounding::Down;
    friend bool operator==(const StepRounding&, const StepRounding&) = default;
};

/// A step function whose changes need not fall on whole steps: the value from each time on, starting at time 0.
template <class Value>
using TrueProfile = std::map<Fraction, Value>;

/// An arc's travel time in steps, by the time of entering.
struct TrueTransit {
    TrueProfile<Fraction> steps{};
    /// The transit that was derived from `steps`. An arc with any other transit has been edited since, and its
    /// TrueTransit is no longer valid.
    Profile<Time> rounded{};
    friend bool operator==(const TrueTransit&, const TrueTransit&) = default;
};

/// An arc's rate before rounding: the most that may enter in one step, or empty where that is unlimited. It is valid
/// only while rounding it still gives the arc's capacity, apart from closures.
using TrueCapacity = TrueProfile<std::optional<Fraction>>;

} // namespace flowfront
