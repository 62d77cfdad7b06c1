#include "solver/analysis/scenarios.h"

#include "solver/io/values.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

Decimal mandatoryAmountOf(const Network& network, bool supplies) {
    Decimal sum;
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            if (!term.upTo && (term.amount > 0) == supplies)
                sum = sum + (supplies ? term.amount : -term.amount);
    return sum;
}

void scaleMandatoryAmounts(Network& network, bool supplies, const Fraction& factor, int places) {
    std::vector<SupplyTerm*> terms;
    for (Node& node : network.nodes) {
        for (SupplyTerm& term : node.supply) {
            if (!term.upTo && term.amount != 0 && (term.amount > 0) == supplies) {
                terms.push_back(&term);
                places = std::max(places, term.amount.places());
            }
        }
    }
    const int sign = supplies ? 1 : -1;
    std::vector<std::pair<Fraction, SupplyTerm*>> remainders;
    Fraction unshared;
    for (SupplyTerm* term : terms) {
        const Fraction units = Fraction(term->amount) * factor * Fraction(sign * powerOfTen(places), 1);
        term->amount = Decimal::scaled(sign * (units.numerator() / units.denominator()), places);
        remainders.emplace_back(Fraction(units.numerator() % units.denominator(), units.denominator()), term);
        unshared = unshared + remainders.back().first;
    }
    std::stable_sort(remainders.begin(), remainders.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    for (auto next = remainders.begin(); unshared >= 1; ++next, unshared = unshared - 1)
        next->second->amount = next->second->amount + Decimal::scaled(sign, places);
}

} // namespace

std::vector<Decimal> sweepValues(const Decimal& from, const Decimal& to, const Decimal& step) {
    if (step <= 0 || to < from)
        throw InputError("a range needs a positive step, and an end no less than its start");
    std::vector<Decimal> values;
    for (Decimal value = from; value <= to; value = value + step) {
        if (values.size() == kMaxScenarios)
            throw InputError(fmt::format("the range has more values than the limit of {}", kMaxScenarios));
        values.push_back(value);
    }
    return values;
}

Decimal totalAmount(const Network& network) {
    return std::max(mandatoryAmountOf(network, true), mandatoryAmountOf(network, false));
}

Network variedNetwork(Network network, Varied varied, const Decimal& value) {
    if (varied == Varied::Horizon) {
        removeLayerEffects(network);
        setHorizon(network, toTime(value));
        applyLayers(network);
        return network;
    }
    const Decimal total = totalAmount(network);
    if (total == 0 || value < 0)
        throw InputError(value < 0 ? "an amount cannot be negative" : "the network has no supply or demand to scale");
    const Fraction factor = Fraction(value) / Fraction(total);
    for (const bool supplies : {true, false})
        scaleMandatoryAmounts(network, supplies, factor, value.places());
    for (PeopleFeature& people : network.layers.people)
        people.count = decimalAtMost(Fraction(people.count) * factor);
    applyLayers(network);
    return network;
}

} // namespace flowfront
