#include "solver/model/rounding/rate_rounding.h"

#include "solver/model/retiming.h"
#include "solver/model/rounding/true_profile.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

using Rate = std::optional<Fraction>;

/// The decimal places of a value that is not made whole, and the most that it may have to stay exact.
constexpr int kRoundedPlaces = 6, kMostExactPlaces = 12;
/// No expansion that can be solved has more arc copies than this.
constexpr std::int64_t kMostSpreadSteps = 30'000'000;

TrueCapacity exactly(const Profile<Capacity>& capacity) {
    return asTrueProfile(capacity, [](const Capacity& value) { return value ? Rate(Fraction(*value)) : Rate(); });
}

bool hasDecimals(const Profile<Capacity>& capacity) {
    bool any = false;
    capacity.forEachStretch(kMaxTime, [&](Time, Time, const Capacity& value) { any |= value && !value->isWhole(); });
    return any;
}

/// A step is closed if any part of it is. Otherwise it has the mean rate, or the least where a part is unlimited or
/// the arc holds a stock.
Profile<Rate> ratesByStep(const TrueCapacity& rate, bool isStock) {
    return byWholeSteps(rate, [isStock](const std::vector<StepPart<Rate>>& parts) {
        Rate least;
        Fraction mean;
        bool takesLeast = isStock;
        for (const StepPart<Rate>& part : parts) {
            takesLeast |= !part.value || *part.value == 0;
            if (part.value) {
                least = std::min(least.value_or(*part.value), *part.value);
                mean = mean + part.share * *part.value;
            }
        }
        return takesLeast ? least : mean;
    });
}

Decimal roundedRate(const Fraction& rate, Rounding rule) {
    const int places = rule == Rounding::None ? kRoundedPlaces : 0;
    const Fraction units = rate * Fraction(powerOfTen(places), 1);
    const bool toNearest = rule == Rounding::Nearest || rule == Rounding::None;
    return Decimal::scaled(
        rule == Rounding::Up ? ceilingOf(units) : floorOf(toNearest ? units + Fraction(1, 2) : units), places);
}

/// Step t gets floor((t + 1)·rate) − floor(t·rate). That depends on t alone, so a closure or a longer horizon leaves
/// the other steps as they are.
void spreadOver(Time first, Time last, const Fraction& rate, Profile<Capacity>& capacity) {
    const Wide whole = floorOf(rate), denominator = rate.denominator(), rest = rate.numerator() % denominator;
    const Capacity low = Decimal::scaled(whole, 0), high = Decimal::scaled(whole + 1, 0);
    const Fraction before = Fraction(rest, denominator) * first;
    Wide carried = before.numerator() % before.denominator() * (denominator / before.denominator());
    for (Time time = first; time <= last; ++time) {
        const bool isDue = carried >= denominator - rest;
        carried += isDue ? rest - denominator : rest;
        capacity.setFrom(time, isDue ? high : low);
    }
    capacity.setFrom(last + 1, low);
}

/// How one arc's rate is rounded.
struct RateRule {
    Rounding rounding;
    std::optional<Time> spreadUntil; ///< After this time, and without one, a spread rate is rounded down.
    bool keepsDecimals;
    bool isStock;

    RateRule(const Network& network, const Arc& arc)
        : rounding(roundingOf(network).capacities), spreadUntil(network.horizon),
          keepsDecimals(rounding != Rounding::None && hasDecimals(arc.capacity)), isStock(holdsStock(arc)) {}

    Profile<Capacity> capacityOf(const TrueCapacity& rate) const {
        Profile<Capacity> capacity;
        ratesByStep(rate, isStock).forEachStretch(kMaxTime, [&](Time first, Time last, const Rate& value) {
            capacity.setFrom(first, !value          ? Capacity()
                                    : keepsDecimals ? decimalAtMost(*value)
                                                    : roundedRate(*value, rounding));
            if (value && value->denominator() != 1 && rounding == Rounding::Spread && !keepsDecimals &&
                first <= spreadUntil)
                spreadOver(first, std::min(last, *spreadUntil), *value, capacity);
        });
        return capacity;
    }

    void apply(Arc& arc, TrueCapacity rate) const {
        arc.capacity = capacityOf(rate);
        const bool isExact = arc.capacity.changes().size() + 1 == rate.size() && exactly(arc.capacity) == rate;
        arc.trueCapacity = isExact ? std::nullopt : std::optional(std::move(rate));
    }
};

/// Whether two profiles differ at any time from `first` to `last`, where `value` is that of one of them throughout.
bool differsWithin(const Profile<Capacity>& profile, Time first, Time last, const Capacity& value) {
    const auto next = std::ranges::upper_bound(profile.changes(), first, {}, &Profile<Capacity>::Change::time);
    return profile.at(first) != value || (next != profile.changes().end() && next->time <= last);
}

void close(TrueCapacity& rate, Time first, Time last) {
    const Fraction end = last + 1;
    const Rate after = std::prev(rate.upper_bound(end))->second;
    rate.erase(rate.lower_bound(first), last == kMaxTime ? rate.end() : rate.upper_bound(end));
    if (rate.empty() || first == 0 || std::prev(rate.upper_bound(first))->second != Rate(0))
        rate[first] = 0;
    if (last < kMaxTime && after != Rate(0))
        rate[end] = after;
}

} // namespace

Decimal decimalAtMost(const Fraction& value) {
    const int places = powerOfTen(kMostExactPlaces) % value.denominator() == 0 ? kMostExactPlaces : kRoundedPlaces;
    return value.denominator() == 1 ? Decimal::scaled(value.numerator(), 0)
                                    : Decimal::scaled(floorOf(value * Fraction(powerOfTen(places), 1)), places);
}

TrueCapacity multiplied(TrueCapacity rate, const Fraction& factor) {
    for (auto& entry : rate)
        if (entry.second)
            entry.second = *entry.second * factor;
    return rate;
}

TrueCapacity trueCapacityOf(const Network& network, const Arc& arc) {
    if (!arc.trueCapacity)
        return exactly(arc.capacity);
    TrueCapacity rate = *arc.trueCapacity;
    const Profile<Capacity> derived = RateRule(network, arc).capacityOf(rate);
    if (derived == arc.capacity)
        return rate;
    bool wasEdited = false;
    arc.capacity.forEachStretch(kMaxTime, [&](Time first, Time last, const Capacity& value) {
        if (wasEdited || !differsWithin(derived, first, last, value))
            return;
        wasEdited = value != Capacity(0);
        close(rate, first, last);
    });
    return wasEdited ? exactly(arc.capacity) : rate;
}

void setTrueCapacity(const Network& network, Arc& arc, const TrueCapacity& rate) {
    if (!rate.contains(0) || rate.begin()->first < 0)
        throw std::invalid_argument("a rate starts at time 0");
    requireSpreadWithinLimits(network, 1);
    RateRule rule(network, arc);
    rule.keepsDecimals = false;
    rule.apply(arc, rate);
}

void replaceTrueCapacity(const Network& network, Arc& arc, const TrueCapacity& rate) {
    RateRule(network, arc).apply(arc, rate);
}

void requireSpreadWithinLimits(const Network& network, std::size_t arcCount) {
    if (roundingOf(network).capacities != Rounding::Spread || !network.horizon)
        return;
    const std::int64_t steps = static_cast<std::int64_t>(arcCount) * *network.horizon;
    if (steps > kMostSpreadSteps)
        throw InputError(fmt::format("with the horizon {} the network expands to {} arc copies; the limit is {}",
                                     *network.horizon, steps, kMostSpreadSteps));
    if (arcCount > 1)
        requireMemory(steps * sizeof(Profile<Capacity>::Change),
                      fmt::format("with the horizon {} the spreading of the capacities", *network.horizon));
}

void foldSpreadRates(Network& network) {
    for (Arc& arc : network.arcs) {
        if (arc.trueTransit && arc.trueTransit->rounded != arc.transit)
            arc.trueTransit.reset();
        if (!arc.trueCapacity)
            continue;
        RateRule rule(network, arc);
        rule.spreadUntil.reset();
        rule.apply(arc, trueCapacityOf(network, arc));
    }
}

void unfoldSpreadRates(Network& network) {
    requireSpreadWithinLimits(
        network, std::ranges::count_if(network.arcs, [](const Arc& arc) { return arc.trueCapacity.has_value(); }));
    for (Arc& arc : network.arcs)
        if (arc.trueCapacity)
            replaceTrueCapacity(network, arc, *arc.trueCapacity);
}

std::optional<std::string> describeRateRounding(const Network& network) {
    const Rounding rounding = roundingOf(network).capacities;
    const bool isSpread = rounding == Rounding::Spread && network.horizon;
    std::size_t count = 0, closed = 0;
    double largest = 0, largestShare = 0;
    for (const Arc& arc : network.arcs) {
        const Rate rate = arc.trueCapacity ? trueCapacityOf(network, arc).begin()->second : Rate();
        if (!rate || !arc.capacity.initial() || Fraction(*arc.capacity.initial()) == *rate)
            continue;
        const double change = std::abs(arc.capacity.initial()->toDouble() - rate->toDouble());
        ++count;
        closed += arc.capacity == Profile<Capacity>(Decimal(0)) ? 1 : 0;
        largest = std::max(largest, change);
        largestShare = std::max(largestShare, change / rate->toDouble());
    }
    if (count == 0)
        return std::nullopt;
    const std::string zeros = closed > 0 ? fmt::format("; {} became 0", closed) : "";
    if (isSpread)
        return fmt::format("{} of the capacities are no whole number in a step, and were spread over the steps, as "
                           "2.5 is by 2, 3, 2, 3{}.",
                           count, closed > 0 ? zeros + " up to this horizon" : "");
    if (rounding == Rounding::None)
        return fmt::format("{} of the capacities were rounded to {} decimal places{}.", count, kRoundedPlaces, zeros);
    return fmt::format("{} of the capacities were rounded {}, by at most {:.2g}{}. That changes what an arc, and so a "
                       "route, can carry by up to {:.3g}%.",
                       count,
                       rounding == Rounding::Nearest ? "to the nearest whole number"
                       : rounding == Rounding::Up    ? "up"
                                                     : "down",
                       largest, zeros, 100 * largestShare);
}

} // namespace flowfront
