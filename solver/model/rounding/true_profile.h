#pragma once

// Conversions between a Profile, which changes at whole steps, and a TrueProfile, which may change within one.

#include "solver/model/error.h"
#include "solver/model/network.h"

namespace flowfront {

/// The greatest whole number that is not above the value.
inline Wide floorOf(const Fraction& value) {
    return floorDivide(value.numerator(), value.denominator());
}
/// The least whole number that is not below the value.
inline Wide ceilingOf(const Fraction& value) {
    return ceilDivide(value.numerator(), value.denominator());
}

/// A whole number of steps as a Time. Throws InputError past kMaxTime.
inline Time checkedSteps(Wide steps) {
    if (steps > kMaxTime)
        throw InputError("the time " + toString(steps) + " would pass the limit of " + toString(Wide{kMaxTime}) +
                         " steps");
    return static_cast<Time>(steps);
}

/// Converts a Profile to a TrueProfile, with convert(value) in place of each value.
template <class Value, class Convert>
auto asTrueProfile(const Profile<Value>& profile, Convert convert) {
    TrueProfile<decltype(convert(profile.initial()))> result;
    profile.forEachStretch(kMaxTime, [&](Time first, Time, const Value& value) {
        result.emplace_hint(result.end(), first, convert(value));
    });
    return result;
}

/// The profile on a time axis whose steps are `ratio` times as long.
template <class Value>
TrueProfile<Value> withLongerSteps(const TrueProfile<Value>& profile, const Fraction& ratio) {
    TrueProfile<Value> result;
    for (const auto& [time, value] : profile)
        result.emplace_hint(result.end(), time / ratio, value);
    return result;
}

/// A value that holds for a share of one step.
template <class Value>
struct StepPart {
    Fraction share;
    Value value;
};

/// Converts a TrueProfile to one value for each whole step. combine(parts) gives the value of a step within which the
/// profile changes.
template <class Value, class Combine>
Profile<Value> byWholeSteps(const TrueProfile<Value>& profile, Combine combine) {
    Profile<Value> result;
    for (auto change = profile.begin(); change != profile.end();) {
        const Time step = checkedSteps(floorOf(change->first));
        const Fraction end = step + 1;
        std::vector<StepPart<Value>> parts;
        if (change->first > step)
            parts.push_back({change->first - step, std::prev(change)->second});
        for (; change != profile.end() && change->first < end; ++change) {
            const auto next = std::next(change);
            parts.push_back(
                {(next == profile.end() ? end : std::min(next->first, end)) - change->first, change->second});
        }
        result.setFrom(step, parts.size() == 1 ? parts.front().value : combine(parts));
        result.setFrom(step + 1, parts.back().value);
    }
    return result;
}

/// For byWholeSteps(): the greatest value within the step.
template <class Value>
Value greatestPart(const std::vector<StepPart<Value>>& parts) {
    return std::ranges::max(parts, {}, &StepPart<Value>::value).value;
}

/// For byWholeSteps(): the mean value over the step.
inline Fraction meanOfParts(const std::vector<StepPart<Fraction>>& parts) {
    Fraction mean;
    for (const StepPart<Fraction>& part : parts)
        mean = mean + part.share * part.value;
    return mean;
}

} // namespace flowfront
