#include "solver/model/retiming.h"

#include "solver/model/rounding/rate_rounding.h"
#include "solver/model/rounding/route_rounding.h"
#include "solver/model/rounding/true_profile.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

/// The true values of all arcs, by ArcId. They must be read before the rules, the horizon or the step change, since
/// those decide whether they still count.
std::vector<TrueCapacity> trueCapacitiesOf(const Network& network) {
    std::vector<TrueCapacity> rates;
    rates.reserve(network.arcs.size());
    for (const Arc& arc : network.arcs)
        rates.push_back(trueCapacityOf(network, arc));
    return rates;
}

std::vector<TrueProfile<Fraction>> trueTransitsOf(const Network& network) {
    std::vector<TrueProfile<Fraction>> times;
    times.reserve(network.arcs.size());
    std::ranges::transform(network.arcs, std::back_inserter(times), trueTransitOf);
    return times;
}

void roundCapacities(Network& network, const std::vector<TrueCapacity>& rates) {
    const auto isFractional = [](const TrueCapacity& rate) {
        return std::ranges::any_of(rate,
                                   [](const auto& entry) { return entry.second && entry.second->denominator() != 1; });
    };
    requireSpreadWithinLimits(network, std::ranges::count_if(rates, isFractional));
    for (const ArcId id : network.arcIds())
        replaceTrueCapacity(network, network.arc(id), rates[id.index()]);
}

TrueProfile<Fraction> inLongerSteps(const Profile<Decimal>& values, const Fraction& ratio) {
    return withLongerSteps(asTrueProfile(values, [](const Decimal& value) { return Fraction(value); }), ratio);
}

/// Multiplies what is given for each step: capacities, lower bounds and through limits, but no stocks. `rates` holds
/// the true capacities, and is rounded into the arcs. Returns sentences on it.
std::vector<std::string> multiplyRates(Network& network, std::vector<TrueCapacity> rates, const Fraction& factor) {
    std::size_t rounded = 0, closed = 0;
    const auto scaled = [&](const Decimal& value, bool mayBecomeZero) {
        const Fraction exact = Fraction(value) * factor;
        const bool staysWhole = value.isWhole() && (mayBecomeZero || exact >= 1);
        const Decimal result = decimalAtMost(staysWhole ? Fraction(floorOf(exact), 1) : exact);
        rounded += Fraction(result) != exact ? 1 : 0;
        closed += result == 0 && value != 0 ? 1 : 0;
        return result;
    };
    for (const ArcId id : network.arcIds()) {
        if (Arc& arc = network.arc(id); !holdsStock(arc)) {
            rates[id.index()] = multiplied(std::move(rates[id.index()]), factor);
            arc.lower = arc.lower.mapped([&](const Decimal& lower) { return scaled(lower, true); });
        }
    }
    // A through limit is the same in every step, so it cannot be spread; it keeps its fraction rather than close.
    for (Node& node : network.nodes)
        if (node.throughLimit)
            node.throughLimit = scaled(*node.throughLimit, roundingOf(network).capacities == Rounding::Down);
    roundCapacities(network, rates);

    std::vector<std::string> notes{fmt::format("Capacities were multiplied by {}.", factor.toString())};
    if (const std::optional<std::string> rounding = describeRateRounding(network))
        notes.front() += " " + *rounding;
    if (rounded > 0)
        notes.front() += fmt::format(" {} of the through limits and lower bounds were rounded down{}.", rounded,
                                     closed > 0 ? fmt::format("; {} became 0", closed) : "");
    return notes;
}

/// Moves the changes of an arc's costs and lower bound to the new steps. Returns whether one fell within a step.
bool rescaleOtherValues(Arc& arc, const Fraction& ratio) {
    bool isWithinStep = false;
    const auto rescale = [&](Profile<Decimal>& values, auto combine, const Fraction& factor) {
        if (values.isConstant() && factor == 1)
            return;
        const auto noting = [&](const std::vector<StepPart<Fraction>>& parts) {
            isWithinStep = true;
            return combine(parts);
        };
        values = byWholeSteps(inLongerSteps(values, ratio), noting).mapped([&](const Fraction& value) {
            return decimalAtMost(value * factor);
        });
    };
    for (Profile<Decimal>* costs : {&arc.cost1, &arc.cost2}) {
        if (holdsStock(arc)) // Waiting is paid for the whole length of the step.
            rescale(*costs, meanOfParts, ratio);
        else
            rescale(*costs, greatestPart<Fraction>, 1);
    }
    // The least, so that flow is never forced into a step that a closure now reaches.
    rescale(
        arc.lower, [](const auto& parts) { return std::ranges::min(parts, {}, &StepPart<Fraction>::value).value; }, 1);
    return isWithinStep;
}

/// A site's costs move as those of an arc that takes no time do.
void rescaleUnitCosts(UnitCosts& costs, const Fraction& ratio) {
    Arc holder{.transit = 0, .cost1 = costs.cost1, .cost2 = costs.cost2};
    rescaleOtherValues(holder, ratio);
    costs = {holder.cost1, holder.cost2};
}

/// A window shrinks to the whole steps within it, and keeps one. Returns whether that moved either end.
bool rescaleWindow(SupplyTerm& term, const Fraction& ratio) {
    const Fraction from = Fraction(term.from.value_or(0)) / ratio, to = Fraction(term.to.value_or(0)) / ratio;
    if (term.to)
        term.to = checkedSteps(term.from == term.to && term.amount > 0 ? ceilingOf(to) : floorOf(to));
    if (term.from)
        term.from = std::min(checkedSteps(ceilingOf(from)), term.to.value_or(kMaxTime));
    return from.denominator() != 1 || to.denominator() != 1;
}

std::string describeTimes(const Network& network, const Fraction& ratio, std::size_t movedArcs,
                          std::size_t movedWindows) {
    const auto count = [&](auto test) { return std::ranges::count_if(network.arcs, test); };
    const auto rounded = count([](const Arc& arc) { return arc.trueTransit.has_value(); });
    const auto moved = count([](const Arc& arc) {
        return arc.trueCapacity &&
               std::ranges::any_of(*arc.trueCapacity, [](const auto& entry) { return entry.first.denominator() != 1; });
    });
    std::string text = ratio < 1 ? "Times were multiplied by " + (Fraction(1) / ratio).toString()
                                 : "Times were divided by " + ratio.toString();
    if (rounded > 0)
        text += fmt::format(", and {} transit times rounded {}", rounded,
                            roundingOf(network).times == TimeRounding::Up ? "up" : "along the routes");
    text += ".";
    if (moved > 0)
        text += fmt::format(" On {} of the arcs the capacity changes within a step; a step that is closed in part is "
                            "closed throughout.",
                            moved);
    if (movedArcs > 0)
        text += fmt::format(" On {} of the arcs a cost or a lower bound changes within a step, which now has one value "
                            "for all of it.",
                            movedArcs);
    if (movedWindows > 0)
        text += fmt::format(" {} of the supplies' and demands' windows moved to whole steps.", movedWindows);
    return text;
}

void requirePositive(const Fraction& steps) {
    if (steps <= 0)
        throw std::invalid_argument("a number of steps to rescale by must be more than 0");
}

template <class Work>
auto refusingOverflow(Work work) {
    try {
        return work();
    } catch (const std::overflow_error&) {
        throw InputError("a rescaled value would pass the limit of 38 digits");
    }
}

} // namespace

std::vector<std::string> setHorizon(Network& network, std::optional<Time> horizon) {
    const bool wasStatic = !network.horizon, isSpread = roundingOf(network).capacities == Rounding::Spread;
    if (horizon && wasStatic && network.capacitySpan) {
        const Decimal span = *std::exchange(network.capacitySpan, std::nullopt);
        if (span <= 0)
            throw InputError(
                fmt::format("the capacities are for {} steps, but must be for more than 0", span.toString()));
        std::vector<std::string> notes = refusingOverflow([&] {
            std::vector<TrueCapacity> rates = trueCapacitiesOf(network);
            network.horizon = horizon;
            return multiplyRates(network, std::move(rates), Fraction(1) / Fraction(span));
        });
        notes.front().insert(0,
                             fmt::format("The capacities were for {} steps, and are now for one. ", span.toString()));
        if (network.objectives[0] == kTravelTimeName) {
            network.timeObjective = Objective::First;
            notes.emplace_back("The first objective is now elapsed time, waiting included.");
        }
        return notes;
    }
    if (isSpread && horizon != network.horizon) {
        refusingOverflow([&] {
            foldSpreadRates(network);
            network.horizon = horizon;
            unfoldSpreadRates(network);
        });
    }
    network.horizon = horizon;
    if (!horizon && std::exchange(network.timeObjective, std::nullopt))
        return {"A static network has no elapsed time, so that objective is the arcs' cost again."};
    return {};
}

std::vector<std::string> spreadCapacities(Network& network, const Fraction& steps) {
    requirePositive(steps);
    return refusingOverflow([&] { return multiplyRates(network, trueCapacitiesOf(network), Fraction(1) / steps); });
}

std::vector<std::string> rescaleSteps(Network& network, const Fraction& ratio) {
    requirePositive(ratio);
    return refusingOverflow([&] {
        std::vector<TrueCapacity> rates = trueCapacitiesOf(network);
        std::vector<TrueProfile<Fraction>> times = trueTransitsOf(network);
        std::size_t movedArcs = 0, movedWindows = 0;
        for (const ArcId id : network.arcIds()) {
            rates[id.index()] = withLongerSteps(rates[id.index()], ratio);
            movedArcs += rescaleOtherValues(network.arc(id), ratio) ? 1 : 0;
            if (holdsStock(network.arc(id)))
                continue;
            times[id.index()] = withLongerSteps(times[id.index()], ratio);
            for (auto& entry : times[id.index()])
                entry.second = entry.second / ratio;
        }
        for (Node& node : network.nodes) {
            for (SupplyTerm& term : node.supply)
                movedWindows += rescaleWindow(term, ratio) ? 1 : 0;
            for (Indirect<UnitCosts>* costs : {&node.productionCost, &node.shortageCost})
                if (*costs)
                    rescaleUnitCosts(**costs, ratio);
        }

        std::vector<std::string> notes;
        if (network.horizon) {
            network.horizon = checkedSteps(ceilingOf(Fraction(*network.horizon) / ratio));
            notes = multiplyRates(network, std::move(rates), ratio);
        } else {
            roundCapacities(network, rates);
            if (network.capacitySpan)
                network.capacitySpan = decimalAtMost(Fraction(*network.capacitySpan) / ratio);
            if (network.capacitySpan && *network.capacitySpan < Decimal::scaled(1, 6))
                throw InputError("the step is too long: the capacities would be for less than a millionth of it");
        }
        roundTravelTimes(network, times);
        notes.push_back(describeTimes(network, ratio, movedArcs, movedWindows));
        return notes;
    });
}

std::vector<std::string> changeStep(Network& network, const TimeStep& step) {
    checkTimeStep(step);
    const std::optional<Fraction> ratio = stepsIn(step, network.step.value_or(step));
    if (!ratio)
        throw InputError("months and years have no fixed number of days, so nothing can be rescaled between them");
    network.step = step;
    return *ratio == 1 ? std::vector<std::string>() : rescaleSteps(network, *ratio);
}

void setRounding(Network& network, const StepRounding& rounding) {
    refusingOverflow([&] {
        const std::vector<TrueCapacity> rates = trueCapacitiesOf(network);
        // Decimals that only the rule None left are no sign that flow need not be whole.
        for (Arc& arc : network.arcs)
            if (roundingOf(network).capacities == Rounding::None)
                arc.capacity = {};
        network.rounding = rounding;
        roundCapacities(network, rates);
        roundTravelTimes(network, trueTransitsOf(network));
    });
}

} // namespace flowfront
