#include "app/document/arc_values.h"

#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"
#include "solver/model/rounding/true_profile.h"

namespace flowfront::app {
namespace {

bool isSpread(const Network& network, const Arc& arc, ArcField field) {
    return field == ArcField::Capacity && network.horizon && roundingOf(network).capacities == Rounding::Spread &&
           !holdsStock(arc);
}

Capacity rateAsDecimal(const std::optional<Fraction>& rate) {
    return rate ? Capacity(decimalAtMost(*rate)) : std::nullopt;
}

} // namespace

FieldProfile valuesShown(const Network& network, const Arc& arc, ArcField field) {
    if (!arc.trueCapacity || !isSpread(network, arc, field))
        return fieldInForce(network, arc, field);
    const auto leastPart = [](const auto& parts) {
        std::optional<Fraction> least;
        for (const auto& part : parts)
            if (part.value && (!least || *part.value < *least))
                least = part.value;
        return least;
    };
    return byWholeSteps(trueCapacityOf(network, arc), leastPart).mapped(rateAsDecimal);
}

void setValuesShown(const Network& network, Arc& arc, ArcField field, const FieldProfile& values) {
    if (!isSpread(network, arc, field))
        return setField(arc, field, values);
    if (values == valuesShown(network, arc, field))
        return;
    // A rate such as 25/3 stays exact while other parts of its profile are edited.
    std::map<Capacity, std::optional<Fraction>> exactRates;
    for (const auto& [time, rate] : trueCapacityOf(network, arc))
        exactRates.emplace(rateAsDecimal(rate), rate);
    setTrueCapacity(network, arc, asTrueProfile(values, [&](const Capacity& value) -> std::optional<Fraction> {
                        if (const auto known = exactRates.find(value); known != exactRates.end())
                            return known->second;
                        return value ? std::optional(Fraction(*value)) : std::nullopt;
                    }));
}

std::string describeTrueValue(const Network& network, const Arc& arc, ArcField field, Time time) {
    if (field == ArcField::Transit && trueTransitAt(arc, time) != arc.transit.at(time))
        return "truly " + roundedDurationName(network.step, trueTransitAt(arc, time));
    if (field != ArcField::Capacity || !arc.trueCapacity)
        return {};
    const TrueCapacity rates = trueCapacityOf(network, arc);
    const Capacity rate = rateAsDecimal(std::prev(rates.upper_bound(time))->second);
    if (!rate || rate == arc.capacity.at(time))
        return {};
    return isSpread(network, arc, field) ? "spread over the steps in whole units" : "truly " + rate->toString();
}

} // namespace flowfront::app
