#include "solver/expand/scaled_network.h"

#include "solver/expand/lowering.h"
#include "solver/model/error.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// The most digits that a scaled number may have, before and after the point together.
constexpr int kScaledDigits = 18;

/// One number of a network, with a way to say where it stands.
struct NumberSite {
    enum class Role { Amount, Cost };

    const Decimal& value;
    Role role;
    const char* field;
    std::size_t owner; ///< A node for a supply, else an arc.

    std::string describe(const Network& network) const {
        if (field == std::string_view("supply"))
            return fmt::format("the supply {} of node \"{}\"", value.toString(), network.nodes[owner].id);
        return fmt::format("the {} {} of arcs[{}] ({})", field, value.toString(), owner, network.arcName(ArcId(owner)));
    }
};

template <class Visit>
void forEachNumber(const Network& network, Visit visit) {
    using Role = NumberSite::Role;
    const Time horizon = network.horizon.value_or(0);
    for (std::size_t node = 0; node < network.nodes.size(); ++node)
        for (const SupplyTerm& term : network.nodes[node].supply)
            visit(NumberSite{term.amount, Role::Amount, "supply", node});
    for (std::size_t index = 0; index < network.arcs.size(); ++index) {
        const Arc& arc = network.arcs[index];
        const auto as = [&](Role role, const char* field) {
            return [&visit, role, field, index](Time, Time, const Capacity& value) {
                if (value)
                    visit(NumberSite{*value, role, field, index});
            };
        };
        arc.lower.forEachStretch(horizon, as(Role::Amount, "lower bound"));
        arc.capacity.forEachStretch(horizon, as(Role::Amount, "capacity"));
        arc.cost1.forEachStretch(horizon, as(Role::Cost, "cost1"));
        arc.cost2.forEachStretch(horizon, as(Role::Cost, "cost2"));
    }
}

void checkStructure(const Network& network) {
    if (network.horizon && (*network.horizon < 0 || *network.horizon > kMaxTime))
        throw InputError(fmt::format("the horizon {} is outside the limits 0 to {}", *network.horizon, kMaxTime));
    for (const ArcId id : network.arcIds()) {
        const Arc& arc = network.arc(id);
        if (std::max(arc.from, arc.to).index() >= network.nodes.size())
            throw InputError(fmt::format("arcs[{}] names a node that does not exist", id.index()));
        arc.transit.forEachStretch(kMaxTime, [&](Time, Time, Time transit) {
            if (transit < 0 || transit > kMaxTime)
                throw InputError(fmt::format("the transit {} of arcs[{}] ({}) is outside the limits 0 to {}", transit,
                                             id.index(), network.arcName(id), kMaxTime));
        });
    }
}

/// The first number of that role with so many places: it is what makes the others too large.
std::string finestNumber(const Network& network, NumberSite::Role role, int places) {
    std::string found;
    forEachNumber(network, [&](const NumberSite& site) {
        if (found.empty() && site.role == role && site.value.places() == places)
            found = site.describe(network);
    });
    return found;
}

Scale chooseScale(const Network& network) {
    Scale scale;
    forEachNumber(network, [&](const NumberSite& site) {
        int& places = site.role == NumberSite::Role::Cost ? scale.costPlaces : scale.amountPlaces;
        places = std::max(places, site.value.places());
        if (places > kScaledDigits)
            throw InputError(fmt::format(
                "{} has more decimal places than the limit of {}; round it, or choose fewer decimals when importing",
                site.describe(network), kScaledDigits));
    });
    forEachNumber(network, [&](const NumberSite& site) {
        const bool isCost = site.role == NumberSite::Role::Cost;
        const int places = isCost ? scale.costPlaces : scale.amountPlaces;
        const auto units = site.value.unitsAt(places);
        if (!units || magnitude(*units) > (isCost ? kMaxPathCost : kMaxFlow))
            throw InputError(fmt::format(
                "{} is too large: the limit is 10^{}{}", site.describe(network), kScaledDigits - places,
                places == 0
                    ? ""
                    : fmt::format(", as {} has {} decimal places; round it, or choose fewer decimals when importing",
                                  finestNumber(network, site.role, places), places)));
        if (!isCost && *units < 0 && site.field != std::string_view("supply"))
            throw InputError(site.describe(network) + " is negative");
    });
    return scale;
}

template <class Value>
Profile<std::int64_t> scaleProfile(const Profile<Value>& profile, Time horizon, int places) {
    Profile<std::int64_t> result;
    profile.forEachStretch(horizon, [&](Time first, Time, const Capacity& value) {
        result.setFrom(first, value ? static_cast<std::int64_t>(*value->unitsAt(places)) : kUnlimited);
    });
    return result;
}

void addTerms(const Network& network, ScaledNetwork& scaled) {
    for (const NodeId id : network.nodeIds()) {
        std::uint32_t position = 0;
        for (const SupplyTerm& term : network.node(id).supply) {
            const auto amount = static_cast<Amount>(*term.amount.unitsAt(scaled.scale.amountPlaces));
            const Time from = scaled.overTime ? std::max(term.from.value_or(0), 0) : 0;
            const Time to = scaled.overTime ? std::min(term.to.value_or(kMaxTime), scaled.horizon) : 0;
            if (amount != 0)
                scaled.terms.push_back({id, position, amount, from, to, term.upTo});
            ++position;
        }
    }
}

void checkSize(ScaledNetwork& scaled) {
    const std::int64_t nodeCopies = static_cast<std::int64_t>(scaled.nodeCount) * (scaled.horizon + 1);
    for (const ScaledArc& arc : scaled.arcs)
        arc.transit.forEachStretch(scaled.horizon, [&](Time first, Time last, Time transit) {
            scaled.copyCount += std::max(0, std::min(last, scaled.horizon - transit) - first + 1);
        });
    // A window's links are as many as its node's copies, so they get an allowance of their own.
    std::int64_t windowLinks = 0;
    for (const ScaledTerm& term : scaled.terms)
        windowLinks += std::max(0, term.to - term.from);
    const auto refuseIfOver = [&](std::int64_t count, const char* what) {
        if (count > kMaxCopies)
            throw InputError(fmt::format("with the horizon {} the network expands to {} {}; the limit is {}",
                                         scaled.horizon, count, what, kMaxCopies));
    };
    refuseIfOver(scaled.copyCount, "arc copies");
    refuseIfOver(nodeCopies, "node copies");
    refuseIfOver(windowLinks, "times in supply windows");
    requireMemory(kBytesPerCopy * (scaled.copyCount + nodeCopies + windowLinks),
                  fmt::format("with the horizon {} the expansion", scaled.horizon));
    scaled.copyCount += windowLinks;
}

void boundValues(ScaledNetwork& scaled) {
    Wide costSum = 0, lowerSum = 0, capacitySum = 0, supplySum = 0, demandSum = 0;
    Cost largest = 0, least1 = 0;
    const auto length = [](Time first, Time last) { return Wide{last - first + 1}; };
    for (const ScaledArc& arc : scaled.arcs) {
        Cost dearest = 0;
        const auto noteCost = [&](Time, Time, Cost cost) {
            dearest = std::max(dearest, std::abs(cost));
            scaled.hasNegativeCost |= cost < 0;
        };
        arc.cost1.forEachStretch(scaled.horizon, noteCost);
        arc.cost2.forEachStretch(scaled.horizon, noteCost);
        arc.cost1.forEachStretch(scaled.horizon, [&](Time, Time, Cost cost) { least1 = std::min(least1, cost); });
        costSum += dearest * length(0, scaled.horizon);
        largest = std::max(largest, dearest);
        arc.lower.forEachStretch(scaled.horizon,
                                 [&](Time a, Time b, Amount lower) { lowerSum += lower * length(a, b); });
        arc.capacity.forEachStretch(scaled.horizon, [&](Time a, Time b, Amount capacity) {
            capacitySum += isUnlimited(capacity) ? 0 : capacity * length(a, b);
        });
    }
    for (const ScaledTerm& term : scaled.terms)
        (term.amount > 0 ? supplySum : demandSum) += std::abs(term.amount);

    const Wide pathCost = std::min(costSum, Wide{largest} * scaled.nodeCount * length(0, scaled.horizon));
    if (pathCost > kMaxPathCost)
        throw InputError(fmt::format("the costs are too large or have too many decimal places: a path could cost {}, "
                                     "and with {} decimal places the limit is 10^{}",
                                     scaled.scale.cost(pathCost).toString(), scaled.scale.costPlaces,
                                     kScaledDigits - scaled.scale.costPlaces));
    // Flow goes round a cycle unforced only where that pays, and then no further than capacities let it.
    const Wide flow = std::max(supplySum, demandSum) + lowerSum + (scaled.hasNegativeCost ? capacitySum : 0);
    if (flow > kMaxFlow)
        throw InputError(fmt::format("the amounts are too large or have too many decimal places: {} units could "
                                     "flow, and with {} decimal places the limit is 10^{}",
                                     scaled.scale.amount(flow).toString(), scaled.scale.amountPlaces,
                                     kScaledDigits - scaled.scale.amountPlaces));
    scaled.pathCostBound = static_cast<Cost>(pathCost);
    scaled.flowBound = static_cast<Amount>(flow);
    scaled.mostCost1 = pathCost * flow;
    scaled.leastCost1 = least1 < 0 ? -scaled.mostCost1 : 0;
}

} // namespace

ScaledNetwork scaleNetwork(const Network& network) {
    if (!isPlain(network))
        return scaleNetwork(Lowering(network).plain());
    checkStructure(network);
    ScaledNetwork scaled;
    scaled.overTime = network.horizon.has_value();
    scaled.horizon = network.horizon.value_or(0);
    scaled.nodeCount = network.nodes.size();
    scaled.scale = chooseScale(network);
    const auto amounts = [&](const auto& profile) {
        return scaleProfile(profile, scaled.horizon, scaled.scale.amountPlaces);
    };
    const auto costs = [&](const auto& profile) {
        return scaleProfile(profile, scaled.horizon, scaled.scale.costPlaces);
    };
    scaled.arcs.reserve(network.arcs.size());
    for (const Arc& arc : network.arcs)
        scaled.arcs.push_back({arc.from, arc.to, scaled.overTime ? arc.transit : Profile<Time>(0), amounts(arc.lower),
                               amounts(arc.capacity), costs(arc.cost1), costs(arc.cost2)});
    addTerms(network, scaled);
    checkSize(scaled);
    boundValues(scaled);
    return scaled;
}

void requireWholeAmounts(const Network& network, const ScaledNetwork& scaled) {
    if (scaled.scale.amountPlaces == 0)
        return;
    if (!isPlain(network))
        return requireWholeAmounts(Lowering(network, Lowering::Names::Owners).plain(), scaled);
    forEachNumber(network, [&](const NumberSite& site) {
        if (site.role == NumberSite::Role::Amount && !site.value.isWhole())
            throw InputError("integer flows need whole amounts, but " + site.describe(network) +
                             " is fractional; ask for the extreme points, or use a smaller unit");
    });
}

} // namespace flowfront
