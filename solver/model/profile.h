#pragma once

#include "solver/model/ids.h"

#include <algorithm>
#include <vector>

namespace flowfront {

/// A step function of time. Changes are sorted, start after time 0, and each differs from the value before it,
/// so equal functions compare equal.
template <class Value>
class Profile {
public:
    /// The value from this time on, until the next change.
    struct Change {
        Time time = 0;
        Value value{};
        friend bool operator==(const Change&, const Change&) = default;
    };

    /// Constructs a profile that has one value at all times.
    Profile() = default;
    Profile(Value constant) : initial_(std::move(constant)) {}

    /// The value at time 0, and the changes after it.
    const Value& initial() const { return initial_; }
    const std::vector<Change>& changes() const { return changes_; }
    bool isConstant() const { return changes_.empty(); }

    /// The value at any time; before 0 it is the initial value. Logarithmic in the number of changes.
    const Value& at(Time time) const {
        if (changes_.empty())
            return initial_;
        const auto next = std::upper_bound(changes_.begin(), changes_.end(), time,
                                           [](Time t, const Change& change) { return t < change.time; });
        return next == changes_.begin() ? initial_ : std::prev(next)->value;
    }

    /// Sets the value for `time` and all later times. Calls in order of time build a profile in linear time.
    void setFrom(Time time, Value value) {
        while (!changes_.empty() && changes_.back().time >= time)
            changes_.pop_back();
        if (time <= 0)
            initial_ = std::move(value);
        else if (value != (changes_.empty() ? initial_ : changes_.back().value))
            changes_.push_back({time, std::move(value)});
    }

    /// Calls visit(first, last, value) for each stretch of constant value within 0..horizon.
    template <class Visit>
    void forEachStretch(Time horizon, Visit visit) const {
        Time first = 0;
        const Value* value = &initial_;
        for (const Change& change : changes_) {
            if (change.time > horizon)
                break;
            visit(first, change.time - 1, *value);
            first = change.time;
            value = &change.value;
        }
        visit(first, horizon, *value);
    }

    /// A copy of the profile with convert(value) in place of each value. `convert` is called in order of time.
    template <class Convert>
    auto mapped(Convert convert) const {
        Profile<std::decay_t<decltype(convert(initial_))>> result(convert(initial_));
        for (const Change& change : changes_)
            result.setFrom(change.time, convert(change.value));
        return result;
    }

    friend bool operator==(const Profile&, const Profile&) = default;

private:
    Value initial_{};
    std::vector<Change> changes_;
};

} // namespace flowfront
