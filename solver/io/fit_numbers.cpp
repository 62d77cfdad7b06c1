#include "solver/io/fit_numbers.h"

#include "solver/expand/scaled_network.h"
#include "solver/model/error.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace flowfront {
namespace {

/// Nobody types a fraction with so many digits; a double has 15 to 17.
constexpr int kComputedDigits = 12;
/// Supplies count as balanced if they miss by less than both of these: a share of their total, and an amount.
constexpr double kBalanceShare = 1e-13, kBalanceAmount = 1e-6;

bool looksComputed(const Decimal& value) {
    return value.places() == Decimal::kMaxPlaces || // It had more, and was cut.
           (!value.isWhole() && magnitude(value.units()) >= powerOfTen(kComputedDigits - 1));
}

template <class Value, class Visit>
void forEachValue(const Profile<Value>& profile, Visit visit) {
    profile.forEachStretch(kMaxTime, [&](Time, Time, const Capacity& value) {
        if (value)
            visit(*value);
    });
}

/// What decides how many places the costs, or the amounts, of a network can have.
struct Digits {
    int places = 0;
    bool anyComputed = false;
    double largest = 0;
    /// Of a path's cost or of the flow, as scaleNetwork bounds them.
    double sum = 0;

    void add(const Decimal& value) {
        places = std::max(places, value.places());
        anyComputed |= looksComputed(value);
        largest = std::max(largest, std::abs(value.toDouble()));
    }
    /// Negative if not even whole numbers fit.
    int placesThatFit() const {
        constexpr double kMargin = 1 + 1e-9; // For the error of these doubles, and for values that round up.
        return static_cast<int>(
            std::floor(kMostDecimals - std::log10(std::max({largest * kMargin, sum * kMargin, 1.0}))));
    }
    bool needsRounding() const { return anyComputed && placesThatFit() >= 0 && places > placesThatFit(); }
};

struct NetworkDigits {
    Digits costs;
    Digits amounts;
};

template <class Visit>
void forEachUnitCosts(const Node& node, Visit visit) {
    for (const Indirect<UnitCosts>* costs : {&node.productionCost, &node.shortageCost})
        if (*costs)
            visit(**costs);
}

NetworkDigits digitsOf(const Network& network) {
    NetworkDigits digits;
    const Time horizon = network.horizon.value_or(0);
    double supply = 0, demand = 0, lower = 0, capacity = 0;
    bool anyNegativeCost = false;
    for (const Node& node : network.nodes) {
        for (const SupplyTerm& term : node.supply) {
            digits.amounts.add(term.amount);
            (term.amount > 0 ? supply : demand) += std::abs(term.amount.toDouble());
        }
    }
    const auto addAmounts = [&](const auto& profile, double& sum) {
        profile.forEachStretch(horizon, [&](Time first, Time last, const Capacity& value) {
            digits.amounts.add(value.value_or(0));
            sum += value.value_or(0).toDouble() * (last - first + 1.0);
        });
    };
    const auto addCosts = [&](const auto& priced) {
        double dearest = 0;
        for (const auto* costs : {&priced.cost1, &priced.cost2})
            costs->forEachStretch(horizon, [&](Time, Time, const Decimal& cost) {
                digits.costs.add(cost);
                dearest = std::max(dearest, std::abs(cost.toDouble()));
                anyNegativeCost |= cost.units() < 0;
            });
        digits.costs.sum += dearest;
    };
    for (const Node& node : network.nodes) {
        addAmounts(Profile<Capacity>(node.throughLimit), capacity);
        forEachUnitCosts(node, addCosts);
    }
    for (const Arc& arc : network.arcs) {
        addCosts(arc);
        addAmounts(arc.lower, lower);
        addAmounts(arc.capacity, capacity);
    }
    digits.costs.sum =
        (horizon + 1.0) * std::min(digits.costs.sum, digits.costs.largest * static_cast<double>(network.nodes.size()));
    digits.amounts.sum = std::max(supply, demand) + lower + (anyNegativeCost ? capacity : 0);
    return digits;
}

/// A quick look, which spares most networks the rest.
bool hasComputedValues(const Network& network) {
    bool any = false;
    const auto look = [&](const Decimal& value) { any |= looksComputed(value); };
    for (const Node& node : network.nodes) {
        look(node.throughLimit.value_or(0));
        forEachUnitCosts(
            node, [&](const UnitCosts& costs) { forEachValue(costs.cost1, look), forEachValue(costs.cost2, look); });
        for (const SupplyTerm& term : node.supply)
            look(term.amount);
    }
    for (const Arc& arc : network.arcs) {
        forEachValue(arc.capacity, look);
        for (const auto* profile : {&arc.lower, &arc.cost1, &arc.cost2})
            forEachValue(*profile, look);
    }
    return any;
}

bool isSolvedExactly(const Network& network) {
    try {
        scaleNetwork(network);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

void liftHugeCapacities(Network& network, Notes& notes) {
    std::optional<Decimal> example;
    // 10^18 itself fits beside whole amounts, and then stays as it is.
    std::optional<bool> hasFractions;
    const auto isHuge = [&](const Decimal& value) {
        if (value == kMaxFlow && !hasFractions)
            hasFractions = digitsOf(network).amounts.places > 0;
        return value.units() >= kMaxFlow && (value == kMaxFlow ? *hasFractions : value > kMaxFlow);
    };
    for (Arc& arc : network.arcs) {
        bool any = false;
        forEachValue(arc.capacity, [&](const Decimal& value) {
            if (isHuge(value))
                any = true, example = value;
        });
        if (any)
            arc.capacity = arc.capacity.mapped(
                [&](const Capacity& value) { return value && isHuge(*value) ? Capacity() : value; });
    }
    for (Node& node : network.nodes)
        if (node.throughLimit && isHuge(*node.throughLimit))
            example = std::exchange(node.throughLimit, std::nullopt);
    if (example)
        notes.push_back("Capacities too large to be solved, such as " + example->toString() +
                        ", were read as unlimited.");
}

/// Rounds to a number of places, and keeps what there is to tell.
struct PlaceRounder {
    int places = Decimal::kMaxPlaces;
    std::size_t count = 0;
    Decimal example{};

    Decimal operator()(const Decimal& value) {
        if (value.places() > places && count++ == 0)
            example = value;
        return value.rounded(places);
    }
    Capacity operator()(const Capacity& value) { return value ? Capacity((*this)(*value)) : value; }
    std::string told(const char* what) const {
        return fmt::format("{} {}{} to {} decimal places ({} became {})", count, what, count == 1 ? "" : "s", places,
                           example.toString(), example.rounded(places).toString());
    }
};

void roundNumbers(Network& network, PlaceRounder& costs, PlaceRounder& amounts) {
    for (Node& node : network.nodes) {
        for (SupplyTerm& term : node.supply)
            term.amount = amounts(term.amount);
        node.throughLimit = amounts(node.throughLimit);
        for (Indirect<UnitCosts>* own : {&node.productionCost, &node.shortageCost})
            if (*own)
                **own = {(*own)->cost1.mapped(std::ref(costs)), (*own)->cost2.mapped(std::ref(costs))};
    }
    for (Arc& arc : network.arcs) {
        arc.lower = arc.lower.mapped(std::ref(amounts));
        arc.capacity = arc.capacity.mapped(std::ref(amounts));
        arc.cost1 = arc.cost1.mapped(std::ref(costs));
        arc.cost2 = arc.cost2.mapped(std::ref(costs));
    }
}

/// The supply or demand that should take up what rounding leaves over: the largest with decimals. Null unless the
/// supplies are meant to balance, which limits are not.
std::pair<const Node*, SupplyTerm*> balancingTerm(Network& network) {
    std::pair<const Node*, SupplyTerm*> largest;
    long double net = 0, total = 0, size = 0;
    for (Node& node : network.nodes) {
        for (SupplyTerm& term : node.supply) {
            if (term.upTo || node.hasSiteValues())
                return {};
            const long double amount = term.amount.toDouble();
            net += amount, total += std::abs(amount);
            if (!term.amount.isWhole() && std::abs(amount) > size)
                largest = {&node, &term}, size = std::abs(amount);
        }
    }
    return std::abs(net) <= std::min<long double>(kBalanceShare * total, kBalanceAmount) ? largest
                                                                                         : decltype(largest)();
}

void balance(const Network& network, const Node& node, SupplyTerm& term, Notes& notes) {
    try {
        Decimal net;
        for (const Node& each : network.nodes)
            for (const SupplyTerm& other : each.supply)
                net = net + other.amount;
        if (net == 0)
            return;
        term.amount = term.amount - net;
        notes.push_back(fmt::format("Supplies and demands missed each other by {:.2g} through rounding, and were "
                                    "balanced at {}, which now has {}.",
                                    std::abs(net.toDouble()), inQuotes(node.id), term.amount.toString()));
    } catch (const std::overflow_error&) {
        return; // Such amounts are past the limits, which solving will say.
    }
}

} // namespace

void fitNumbers(Network& network, std::optional<int> decimals, Notes& notes) {
    if (decimals && (*decimals < 0 || *decimals > kMostDecimals))
        throw InputError(fmt::format("the number of decimals must be from 0 to {}", kMostDecimals));
    liftHugeCapacities(network, notes);
    if (!decimals && !hasComputedValues(network))
        return;
    const auto [node, term] = balancingTerm(network);
    const NetworkDigits digits = digitsOf(network);
    const bool mustRound =
        (digits.costs.needsRounding() || digits.amounts.needsRounding()) && !isSolvedExactly(network);
    if (decimals || mustRound) {
        const auto rounderFor = [&](const Digits& some) {
            const int asked = decimals.value_or(Decimal::kMaxPlaces);
            return PlaceRounder{mustRound && some.needsRounding() ? std::min(asked, some.placesThatFit()) : asked};
        };
        PlaceRounder costs = rounderFor(digits.costs), amounts = rounderFor(digits.amounts);
        roundNumbers(network, costs, amounts);
        if (costs.count + amounts.count > 0)
            notes.push_back(fmt::format(
                "Rounded {}{}{}{}.", costs.count > 0 ? costs.told("cost") : "",
                costs.count > 0 && amounts.count > 0 ? " and " : "", amounts.count > 0 ? amounts.told("amount") : "",
                decimals ? "" : ", the most that can be solved exactly; fewer decimals can be chosen when importing"));
    }
    if (term)
        balance(network, *node, *term, notes);
}

} // namespace flowfront
