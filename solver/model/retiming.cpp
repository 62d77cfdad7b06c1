#include "solver/model/retiming.h"

#include "solver/model/error.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

/// Of a rescaled value that was not whole before.
constexpr int kRescaledPlaces = 6;

Time stepsUntil(Time time, const Fraction& ratio, bool roundsUp = true) {
    const Fraction steps = Fraction(time) / ratio;
    if (steps > kMaxTime)
        throw InputError(fmt::format("the time {} would pass the limit of {} steps", time, kMaxTime));
    return static_cast<Time>((roundsUp ? ceilDivide<Wide> : floorDivide<Wide>)(steps.numerator(), steps.denominator()));
}

template <class Value, class Convert>
void convertValues(Profile<Value>& profile, const Fraction& ratio, Convert convert) {
    Profile<Value> result;
    profile.forEachStretch(kMaxTime, [&](Time first, Time, const Value& value) {
        result.setFrom(stepsUntil(first, ratio), convert(value));
    });
    profile = std::move(result);
}

/// Multiplies rates, and keeps count of those that it had to round.
class RateScaler {
public:
    explicit RateScaler(const Fraction& factor) : factor_(factor) {}

    Decimal operator()(const Decimal& rate, bool staysWhole = true) {
        const int places = staysWhole && rate.isWhole() ? 0 : std::max(kRescaledPlaces, rate.places());
        const Fraction units = Fraction(rate) * factor_ * Fraction(powerOfTen(places), 1);
        const Decimal result = Decimal::scaled(floorDivide(units.numerator(), units.denominator()), places);
        rounded_ += units.denominator() != 1 ? 1 : 0;
        closed_ += result == 0 && rate != 0 ? 1 : 0;
        return result;
    }
    Capacity operator()(const Capacity& rate) { return rate ? Capacity((*this)(*rate)) : rate; }

    void scale(Network& network) {
        for (Arc& arc : network.arcs) {
            if (isWaitingLoop(arc))
                continue;
            convertValues(arc.capacity, 1, std::ref(*this));
            convertValues(arc.lower, 1, std::ref(*this));
        }
        for (Node& node : network.nodes)
            node.throughLimit = (*this)(node.throughLimit);
    }
    std::string note() const {
        return fmt::format("Capacities were multiplied by {}{}{}.", factor_.toString(),
                           rounded_ > 0 ? fmt::format(", and {} of them rounded down", rounded_) : "",
                           closed_ > 0 ? fmt::format("; {} became 0", closed_) : "");
    }

private:
    Fraction factor_;
    std::size_t rounded_ = 0;
    std::size_t closed_ = 0;
};

void rescaleWindow(SupplyTerm& term, const Fraction& ratio) {
    if (term.to)
        term.to = stepsUntil(*term.to, ratio, term.from == term.to && term.amount > 0);
    if (term.from) // A window that is shorter than a step keeps one time.
        term.from = std::min(stepsUntil(*term.from, ratio), term.to.value_or(kMaxTime));
}

void requirePositive(const Fraction& steps) {
    if (steps <= 0)
        throw std::invalid_argument("a number of steps to rescale by must be more than 0");
}

template <class Work>
std::vector<std::string> refusingOverflow(Work work) {
    try {
        return work();
    } catch (const std::overflow_error&) {
        throw InputError("a rescaled value would pass the limit of 38 digits");
    }
}

} // namespace

std::vector<std::string> setHorizon(Network& network, std::optional<Time> horizon) {
    const bool wasStatic = !std::exchange(network.horizon, horizon);
    if (!horizon && std::exchange(network.timeObjective, std::nullopt))
        return {"A static network has no elapsed time, so that objective is the arcs' cost again."};
    if (!horizon || !wasStatic || !network.capacitySpan)
        return {};
    const Decimal span = *std::exchange(network.capacitySpan, std::nullopt);
    if (span <= 0)
        throw InputError(fmt::format("the capacities are for {} steps, but must be for more than 0", span.toString()));
    std::vector<std::string> notes = spreadCapacities(network, Fraction(span));
    notes.front().insert(0, fmt::format("The capacities were for {} steps, and are now for one. ", span.toString()));
    if (network.objectives[0] == kTravelTimeName) {
        network.timeObjective = Objective::First;
        notes.emplace_back("The first objective is now elapsed time, waiting included.");
    }
    return notes;
}

std::vector<std::string> spreadCapacities(Network& network, const Fraction& steps) {
    requirePositive(steps);
    return refusingOverflow([&]() -> std::vector<std::string> {
        RateScaler rates(Fraction(1) / steps);
        rates.scale(network);
        return {rates.note()};
    });
}

std::vector<std::string> rescaleSteps(Network& network, const Fraction& ratio) {
    requirePositive(ratio);
    return refusingOverflow([&] {
        std::vector<std::string> notes;
        RateScaler rates(ratio), waitingCosts(ratio);
        if (network.horizon) {
            rates.scale(network);
            notes.push_back(rates.note());
            network.horizon = stepsUntil(*network.horizon, ratio);
        } else if (network.capacitySpan) {
            network.capacitySpan = RateScaler(Fraction(1) / ratio)(*network.capacitySpan, false);
            if (*network.capacitySpan == 0)
                throw InputError("the step is too long: the capacities would be for less than a millionth of it");
        }
        const auto same = [](const auto& value) { return value; };
        std::size_t lengthened = 0;
        for (Arc& arc : network.arcs) {
            const bool waits = isWaitingLoop(arc);
            convertValues(arc.transit, ratio, [&](Time transit) {
                lengthened += !waits && (Fraction(transit) / ratio).denominator() != 1 ? 1 : 0;
                return waits ? transit : stepsUntil(transit, ratio);
            });
            convertValues(arc.capacity, ratio, same);
            convertValues(arc.lower, ratio, same);
            for (Profile<Decimal>* costs : {&arc.cost1, &arc.cost2})
                convertValues(*costs, ratio,
                              [&](const Decimal& cost) { return waits ? waitingCosts(cost, false) : cost; });
        }
        for (Node& node : network.nodes)
            for (SupplyTerm& term : node.supply)
                rescaleWindow(term, ratio);
        notes.push_back(
            fmt::format("Times were divided by {}{}.", ratio.toString(),
                        lengthened > 0 ? fmt::format(", and {} transit times rounded up", lengthened) : ""));
        return notes;
    });
}

} // namespace flowfront
